package csource

import (
	"math/big"
	"slices"
)

// precedence returns 0 for what is no binary operator.
func precedence(operator string) int {
	return 1 + slices.IndexFunc([][]string{
		{"||"}, {"&&"}, {"|"}, {"^"}, {"&"}, {"==", "!="}, {"<", "<=", ">", ">="}, {"<<", ">>"}, {"+", "-"}, {"*", "/", "%"},
	}, func(level []string) bool { return slices.Contains(level, operator) })
}

// apply returns the result of a binary operator.
func (e *evaluator) apply(op Token, a, b int64) int64 {
	switch op.Text {
	case "||":
		return truth(a != 0 || b != 0)
	case "&&":
		return truth(a != 0 && b != 0)
	case "|":
		return a | b
	case "^":
		return a ^ b
	case "&":
		return a & b
	case "==", "!=":
		return truth((a == b) == (op.Text == "=="))
	case "<", ">=":
		return truth((a < b) == (op.Text == "<"))
	case ">", "<=":
		return truth((a > b) == (op.Text == ">"))
	}
	value, err := calculate(op, a, b)
	e.fail(err)
	return value
}

// calculate returns the result of an operator that can overflow or be undefined.
func calculate(op Token, a, b int64) (int64, error) {
	switch {
	case (op.Text == "/" || op.Text == "%") && b == 0:
		return 0, errorAt(op, "the expression divides by zero")
	case (op.Text == "<<" || op.Text == ">>") && (b < 0 || b > 63):
		return 0, errorAt(op, "a shift by %d is outside 0 to 63", b)
	}
	x, y := big.NewInt(a), big.NewInt(b)
	switch op.Text {
	case "+":
		x.Add(x, y)
	case "-":
		x.Sub(x, y)
	case "*":
		x.Mul(x, y)
	case "/":
		x.Quo(x, y)
	case "%":
		x.Rem(x, y)
	case "<<":
		x.Lsh(x, uint(b))
	case ">>":
		x.Rsh(x, uint(b))
	}
	if !x.IsInt64() {
		return 0, errorAt(op, "%d %s %d does not fit in a signed 64-bit number", a, op.Text, b)
	}
	return x.Int64(), nil
}

func truth(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

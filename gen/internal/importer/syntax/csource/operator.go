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

// arithmetic holds the operators that give a number, which may not fit in 64 bits.
var arithmetic = map[string]func(result, x, y *big.Int) *big.Int{
	"+": (*big.Int).Add, "-": (*big.Int).Sub, "*": (*big.Int).Mul, "/": (*big.Int).Quo, "%": (*big.Int).Rem,
	"|": (*big.Int).Or, "^": (*big.Int).Xor, "&": (*big.Int).And,
	"<<": func(result, x, y *big.Int) *big.Int { return result.Lsh(x, uint(y.Int64())) },
	">>": func(result, x, y *big.Int) *big.Int { return result.Rsh(x, uint(y.Int64())) },
}

// apply returns the result of a binary operator.
func (e *evaluator) apply(op Token, a, b int64) int64 {
	switch op.Text {
	case "||":
		return truth(a != 0 || b != 0)
	case "&&":
		return truth(a != 0 && b != 0)
	case "==", "!=":
		return truth((a == b) == (op.Text == "=="))
	case "<", ">=":
		return truth((a < b) == (op.Text == "<"))
	case ">", "<=":
		return truth((a > b) == (op.Text == ">"))
	}
	var result big.Int
	switch {
	case (op.Text == "/" || op.Text == "%") && b == 0:
		e.fail(errorAt(op, "the expression divides by zero"))
	case (op.Text == "<<" || op.Text == ">>") && (b < 0 || b > 63):
		e.fail(errorAt(op, "a shift by %d is outside 0 to 63", b))
	case !arithmetic[op.Text](&result, big.NewInt(a), big.NewInt(b)).IsInt64():
		e.fail(errorAt(op, "%d %s %d does not fit in a signed 64-bit number", a, op.Text, b))
	}
	return result.Int64()
}

func truth(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

package csource

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// Lookup returns the value of a name in an expression, or an error such as that of [Unknown].
// Args is nil for a bare name, and holds the arguments of a call such as BIT(3).
type Lookup func(name Token, args [][]Token) (int64, error)

// Evaluate returns the value of a constant expression with C's operators, in signed 64-bit
// integers. A result that does not fit is an error. It does not expand macros, and it does not
// look up the names that &&, || or ?: skip. With a nil lookup, every name is unknown.
// An error is an [*Error], or comes from lookup.
func Evaluate(tokens []Token, lookup Lookup) (int64, error) {
	e := evaluator{tokens: tokens, lookup: lookup}
	value := e.conditional(true)
	if len(e.tokens) > 0 {
		e.unexpected("an operator")
	}
	if e.err != nil {
		return 0, e.err
	}
	return value, nil
}

// Integer returns the value of an integer constant of C, such as 40, 0x28, 0b101000 or 40UL.
// A leading zero makes it octal, so 050 is 40 too.
func Integer(t Token) (uint64, error) {
	text := strings.TrimRight(t.Text, "uUlL")
	n, err := strconv.ParseUint(text, 0, 64)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return 0, errorAt(t, "%.40s does not fit in 64 bits", t.Text)
	case err != nil && t.Kind == Number && strings.Trim(text, "0123456789") == "":
		return 0, errorAt(t, "%.40s is not a number: a leading zero makes it octal", t.Text)
	case err != nil || strings.ContainsAny(text, "_oO") || len(t.Text)-len(text) > 3:
		return 0, errorAt(t, "%.40s is not a whole number", t.Text)
	}
	return n, nil
}

// evaluator is a recursive-descent parser. Its methods take live, which is false in the part
// of an expression that is skipped. After an error, no tokens are left.
type evaluator struct {
	tokens []Token
	last   Token
	lookup Lookup
	depth  int
	err    error
}

func (e *evaluator) fail(err error) {
	if e.err == nil && err != nil {
		e.err, e.tokens = err, nil
	}
}

func (e *evaluator) unexpected(wanted string) {
	if len(e.tokens) == 0 {
		e.fail(errorAt(e.last, "the expression ends where %s should be", wanted))
	} else {
		e.fail(errorAt(e.tokens[0], "found %.40q where %s should be", e.tokens[0].Text, wanted))
	}
}

func (e *evaluator) peek() Token {
	if len(e.tokens) == 0 {
		return Token{}
	}
	return e.tokens[0]
}

func (e *evaluator) take() Token {
	e.last, e.tokens = e.tokens[0], e.tokens[1:]
	return e.last
}

func (e *evaluator) expect(text string) {
	if e.peek().Text == text {
		e.take()
	} else {
		e.unexpected(strconv.Quote(text))
	}
}

// nested calls a method one level deeper.
func (e *evaluator) nested(parse func(bool) int64, live bool) int64 {
	if e.depth++; e.depth > 2*maxDepth { // A level may have both a sign and a bracket.
		e.fail(errorAt(e.last, "the expression is nested more than %d deep", maxDepth))
	}
	value := parse(live)
	e.depth--
	return value
}

func (e *evaluator) conditional(live bool) int64 {
	condition := e.binary(1, live)
	if e.peek().Text != "?" {
		return condition
	}
	e.take()
	yes := e.nested(e.conditional, live && condition != 0)
	e.expect(":")
	no := e.nested(e.conditional, live && condition == 0)
	if condition != 0 {
		return yes
	}
	return no
}

// binary reads operands that are joined by operators of at least the given precedence.
func (e *evaluator) binary(lowest int, live bool) int64 {
	left := e.operand(live)
	for precedence(e.peek().Text) >= lowest {
		op := e.take()
		skipped := op.Text == "&&" && left == 0 || op.Text == "||" && left != 0
		right := e.binary(precedence(op.Text)+1, live && !skipped)
		if live {
			left = e.apply(op, left, right)
		}
	}
	return left
}

func (e *evaluator) operand(live bool) int64 {
	switch t := e.peek(); {
	case t.Kind == Number:
		n, err := Integer(e.take())
		if n > math.MaxInt64 {
			err = errorAt(t, "%.40s does not fit in a signed 64-bit number", t.Text)
		}
		e.fail(err)
		return int64(n)
	case t.Kind == Character:
		return int64(e.take().Unquote()[0])
	case t.Kind == Identifier:
		return e.name(live)
	case t.Text == "(":
		e.take()
		value := e.nested(e.conditional, live)
		e.expect(")")
		return value
	case t.Text == "+", t.Text == "-":
		return e.apply(e.take(), 0, e.nested(e.operand, live))
	case t.Text == "~":
		e.take()
		return ^e.nested(e.operand, live)
	case t.Text == "!":
		e.take()
		return truth(e.nested(e.operand, live) == 0)
	}
	e.unexpected("a number")
	return 0
}

// name reads a name or a call, and looks it up.
func (e *evaluator) name(live bool) int64 {
	name := e.take()
	var args [][]Token
	if e.peek().Text == "(" {
		var length int
		if args, length = Arguments(e.tokens); length == 0 {
			e.fail(errorAt(name, "the arguments of %.80s have no closing bracket", name.Text))
			return 0
		}
		e.tokens = e.tokens[length:]
	}
	if !live {
		return 0
	}
	if e.lookup == nil {
		e.fail(Unknown(name))
		return 0
	}
	value, err := e.lookup(name, args)
	e.fail(err)
	return value
}

package kernelc

import (
	"cmp"
	"fmt"
	"math"
	"math/bits"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/internal/english"
)

// maxExpression limits the tokens of one value. Many panels can share a value, so without
// a limit the time would not be linear in the size of the file.
const maxExpression = 400

func errorAt(at csource.Token, format string, args ...any) error {
	return &csource.Error{At: at, Message: fmt.Sprintf(format, args...)}
}

// evaluate returns the value of an expression. If onUnknown is set, it is called for each
// name without a known value, and that name counts as 0.
func (s *source) evaluate(v *value, onUnknown func(csource.Token)) (int64, error) {
	switch {
	case len(v.expression) == 0:
		return 0, errorAt(v.at, "a number is missing here")
	case len(v.expression) > maxExpression:
		return 0, errorAt(v.at, "the expression has %d tokens (at most %d)", len(v.expression), maxExpression)
	}
	var lookup csource.Lookup
	lookup = func(name csource.Token, args [][]csource.Token) (int64, error) {
		if n, ok := constants()[name.Text]; ok && args == nil {
			return n, nil
		}
		if len(args) == 1 && name.Text == "BIT" {
			return bit(name, args[0], lookup)
		}
		if len(args) == 2 && (name.Text == "DIV_ROUND_UP" || name.Text == "DIV_ROUND_CLOSEST") {
			return roundedQuotient(name, args, lookup)
		}
		if len(args) == 1 && len(args[0]) == 1 && name.Text == "ARRAY_SIZE" && s.byName[args[0][0].Text] != nil {
			return int64(len(s.byName[args[0][0].Text].elements())), nil
		}
		if onUnknown == nil {
			return 0, csource.Unknown(name)
		}
		onUnknown(name)
		return 0, nil
	}
	return csource.Evaluate(v.expression, lookup)
}

// bit evaluates the kernel's macro BIT.
func bit(macro csource.Token, argument []csource.Token, lookup csource.Lookup) (int64, error) {
	n, err := csource.Evaluate(argument, lookup)
	if err == nil && (n < 0 || n > 31) {
		err = errorAt(macro, "there is no bit %d in a 32-bit value", n)
	}
	return 1 << (n & 31), err
}

// roundedQuotient evaluates the kernel's macros DIV_ROUND_UP and DIV_ROUND_CLOSEST.
func roundedQuotient(macro csource.Token, args [][]csource.Token, lookup csource.Lookup) (int64, error) {
	dividend, dividendErr := csource.Evaluate(args[0], lookup)
	divisor, divisorErr := csource.Evaluate(args[1], lookup)
	switch err := cmp.Or(dividendErr, divisorErr); {
	case err != nil:
		return 0, err
	case dividend < 0 || divisor <= 0 || max(dividend, divisor) > math.MaxInt64/2:
		return 0, errorAt(macro, "%s cannot divide %d by %d", macro.Text, dividend, divisor)
	case macro.Text == "DIV_ROUND_UP":
		return (dividend + divisor - 1) / divisor, nil
	}
	return (dividend + divisor/2) / divisor, nil
}

// number returns the value of a member that is an unsigned number of up to 32 bits, or 0 if v is nil.
func (b *builder) number(v *value) int64 {
	if v == nil {
		return 0
	}
	n, err := b.evaluate(v, nil)
	if err == nil && (n < 0 || n > math.MaxUint32) {
		err = errorAt(v.at, "%d does not fit this member (0 to %d)", n, uint32(math.MaxUint32))
	}
	if err != nil {
		b.fail(err)
		return 0
	}
	return n
}

// constant is like [builder.number] for flags and enumerations. Other kernels have constants
// of their own, so an unknown name is only a warning, and counts as 0.
func (b *builder) constant(v *value) int64 {
	if v == nil {
		return 0
	}
	var unknown []string
	n, err := b.evaluate(v, func(name csource.Token) { unknown = append(unknown, fmt.Sprintf("%.60s", name.Text)) })
	if err != nil {
		b.fail(err)
		return 0
	}
	if unknown != nil {
		b.lose(v.at, "%s, which panelgen does not know", english.List(unknown))
	}
	return n
}

// loseFlags warns of flags that the spec cannot hold.
func (b *builder) loseFlags(at csource.Token, f family, flags int64) {
	var names []string
	for rest := uint64(flags); rest != 0; rest &= rest - 1 {
		if bit := bits.TrailingZeros64(rest); bit < len(f.names) {
			names = append(names, f.prefix+f.names[bit])
		} else {
			names = append(names, fmt.Sprintf("bit %d of %s*", bit, f.prefix))
		}
	}
	if names != nil {
		b.lose(at, "%s", english.List(names))
	}
}

// mentions reports whether a value's expression has a name with a prefix.
func (v *value) mentions(prefix string) bool {
	for _, t := range v.expression[:min(len(v.expression), maxExpression)] {
		if strings.HasPrefix(t.Text, prefix) {
			return true
		}
	}
	return false
}

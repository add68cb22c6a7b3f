package kernelc

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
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
	return csource.Evaluate(v.expression, func(name csource.Token, args [][]csource.Token) (int64, error) {
		n, isConstant := constants()[name.Text]
		switch {
		case isConstant && args == nil:
			return n, nil
		case len(args) == 1 && name.Text == "BIT", len(args) == 2 && (name.Text == "DIV_ROUND_UP" || name.Text == "DIV_ROUND_CLOSEST"):
			return s.evaluateMacro(name, args, onUnknown)
		case len(args) == 1 && len(args[0]) == 1 && name.Text == "ARRAY_SIZE" && s.byName[args[0][0].Text] != nil:
			return int64(len(s.byName[args[0][0].Text].elements())), nil
		case onUnknown == nil:
			return 0, csource.Unknown(name)
		}
		onUnknown(name)
		return 0, nil
	})
}

// evaluateMacro evaluates the kernel's macros BIT(a), DIV_ROUND_UP(a, b) and DIV_ROUND_CLOSEST(a, b).
func (s *source) evaluateMacro(macro csource.Token, args [][]csource.Token, onUnknown func(csource.Token)) (n int64, err error) {
	var numbers [2]int64
	for i, tokens := range args {
		if numbers[i], err = s.evaluate(argument(macro, tokens), onUnknown); err != nil {
			return 0, err
		}
	}
	switch a, b := numbers[0], numbers[1]; {
	case macro.Text == "BIT" && (a < 0 || a > 31):
		return 0, errorAt(macro, "there is no bit %d in a 32-bit value", a)
	case macro.Text == "BIT":
		return 1 << a, nil
	case a < 0 || b <= 0 || max(a, b) > math.MaxInt64/2:
		return 0, errorAt(macro, "%s cannot divide %d by %d", macro.Text, a, b)
	case macro.Text == "DIV_ROUND_UP":
		return (a + b - 1) / b, nil
	default:
		return (a + b/2) / b, nil
	}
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

// mentions reports whether a value's expression has a name with a prefix. The value may be nil.
func (v *value) mentions(prefix string) bool {
	return v != nil && slices.ContainsFunc(v.expression[:min(len(v.expression), maxExpression)], func(t csource.Token) bool { return strings.HasPrefix(t.Text, prefix) })
}

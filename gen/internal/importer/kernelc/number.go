package kernelc

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/ceval"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/internal/english"
)

func errorAt(at csource.Token, format string, args ...any) error {
	return &csource.Error{At: at, Message: fmt.Sprintf(format, args...)}
}

// unknown returns the error for a value that is no number.
func unknown(v *value) error {
	if v.get().Kind != ceval.Unknown {
		return errorAt(v.at(), "a number is missing here")
	}
	at := v.at()
	if strings.Contains(v.get().Name(), " ") {
		return errorAt(at, "this value is %s", v.get().Name())
	}
	at.Text = v.get().Name()
	return csource.Unknown(at)
}

// number returns the value of a member that is an unsigned number of up to 32 bits, or 0 if v is nil.
func (b *builder) number(v *value) int64 {
	if v == nil {
		return 0
	}
	switch n, ok := v.get().Number(); {
	case !ok:
		b.fail(unknown(v))
	case n < 0 || n > math.MaxUint32:
		b.fail(errorAt(v.at(), "%.0f does not fit this member (0 to %d)", n, uint32(math.MaxUint32)))
	default:
		return int64(n)
	}
	return 0
}

// constant is like [builder.number] for flags and enumerations. Other kernels have constants
// of their own, so an unknown name is only a warning, and counts as 0.
func (b *builder) constant(v *value) int64 {
	if v == nil || v.get().Kind != ceval.Unknown {
		return b.number(v)
	}
	n, tokens := v.get(), slices.Clone(v.get().Tokens())
	var names []string
	for len(names) < maxDiagnostics && n.Kind == ceval.Unknown && !slices.Contains(names, n.Name()) {
		names = append(names, n.Name())
		if i := slices.IndexFunc(tokens, func(t csource.Token) bool { return t.Text == n.Name() && t.Text == strings.ToUpper(t.Text) }); i >= 0 {
			tokens[i].Kind, tokens[i].Text = csource.Number, "0"
			n, _ = b.machine.EvalTokens(tokens)
		}
	}
	b.lose(v.at(), "%.200s, which panelgen does not know", english.List(names))
	if n.Kind != ceval.Integer {
		return 0
	}
	return n.N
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

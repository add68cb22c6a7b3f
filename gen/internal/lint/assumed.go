package lint

import (
	"path"
	"strings"
	"unicode"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// checkAssumed names the values that the spec's source does not give. The user of a library
// spec never opens its file, and so would miss the comments at those keys.
func checkAssumed(c *checker) {
	var names []string
	for _, a := range c.Assumed {
		names = append(names, string(a))
	}
	if names != nil {
		c.note("assumed", "the spec's source does not give these values, so they are assumed: %s", english.List(names)).
			help("compare them with the datasheet; state them in a spec that extends this one, or remove them from `assumed`")
	}
}

// checkMissing stops a spec whose import could not read all of its source.
func checkMissing(c *checker) {
	for i, what := range c.Missing {
		c.fail(diag.Path("missing").To(i), "the spec is partial: %s", what).
			help("add it to the spec, and remove this entry; a spec that extends this one writes `missing: []`")
	}
}

// checkID asks for an id if the file's name gives none that tells panels apart.
func checkID(c *checker) {
	stem := strings.TrimSuffix(c.Source, path.Ext(c.Source))
	isLost := func(r rune) bool { return r > unicode.MaxASCII && unicode.IsLetter(r) }
	if !c.spec.Has("id") && strings.ContainsFunc(stem, isLost) && power.Identifier(stem) == "" {
		c.fail("", "the file's name has no ASCII letter or digit to make an id from").
			help("add `id:` with a name for the panel's files and symbols, such as front_lcd")
	}
}

// checkDerivedMode finds a panel in sync mode whose mode had to be made up in the part that
// decides where the picture starts.
func checkDerivedMode(c *checker) {
	if c.Interface.TimingMode != panel.SyncMode || !c.spec.DerivedMode {
		return
	}
	for _, d := range timing.Directions() {
		l := d.Limits(c.WholeLimits())
		fromSync := l.BackPorch.Typical() != nil && (l.BackPorchIncludesSync || l.Sync.Typical() != nil)
		fromEnd := l.FrontPorch.Typical() != nil && timing.StatedBlankings(l, timing.Typ) != nil
		if !fromSync && !fromEnd {
			c.harm(diag.Path("limits").To(d), "in sync mode the panel counts from the %s sync pulse, but the table does not say how far, so a guess would shift the picture", d).
				help("add the typical `back-porch` and `sync`, or add `modes:`")
		}
	}
}

package settings

import (
	"cmp"

	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/internal/english"
)

// reportUnread names the settings of the link that the code states, and that import does not read.
func reportUnread(f *script.File) {
	var names []string
	var first csource.Token
	seen := map[string]bool{}
	check := func(t csource.Token) {
		if t.Kind == csource.Identifier && !seen[t.Text] {
			if seen[t.Text] = true; namesLinkSetting(script.WordsOf(t.Text)) {
				names, first = append(names, script.Short(t.Text)), cmp.Or(first, t)
			}
		}
	}
	for _, m := range f.Source.Macros {
		if len(m.Body) > 0 && !script.IsHexLiteral(m.Body[0]) { // A name for hex is that of a register or a bit.
			check(m.Name)
		}
	}
	for _, t := range f.Source.Tokens {
		if f.Source.Macro(t) == nil {
			check(t)
		}
	}
	if names != nil {
		f.Lostf(first, "set them under `interface`, or as a mode's `polarity`", "import does not read polarities, edges, offsets, formats and bus modes, and leaves out: %s", english.List(names))
	}
}

func namesLinkSetting(w script.Words) bool {
	return w.Has("pol", "polarity", "polarities", "edge", "burst", "vdo", "offset", "qspi", "8080") || w.Has("active") && w.Has("high", "low", "neg") ||
		w.Has("inv", "invert", "inverted", "idle") && w.Contains("sync", "clk", "color") ||
		w.Contains("syncpulsemode", "syncevent", "videomode", "cmdmode", "colororder", "contclock", "dscenable", "rgb888", "rgb666", "rgb565")
}

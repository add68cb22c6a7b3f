package importer

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
)

// unreadFormats holds what looks enough like one of the formats to be misread. A file is one if it has
// the word, which is quick to look for, and a line that matches the pattern.
var unreadFormats = []struct{ word, pattern, name string }{
	{"[lcd", `^\[lcd\d(_para)?\]`, "an Allwinner fex file"},
	{"disp", `^\[(boot_disp|disp|disp_init)\]`, "an Allwinner fex file"},
	{"[hdmi_para]", `^\[hdmi_para\]`, "an Allwinner fex file"},
	{"basic_setting", `\bbasic_setting\s*=\s*<`, "Amlogic's description of a panel"},
}

// refuseUnreadFormat returns an error for a text in one of [unreadFormats].
func refuseUnreadFormat(name string, data []byte) []diag.Diagnostic {
	for _, f := range unreadFormats {
		if !bytes.Contains(data, []byte(f.word)) || bytes.IndexByte(data, 0) >= 0 {
			continue
		}
		text, pattern := found.NewText(name, data), regexp.MustCompile(f.pattern)
		if line := slices.IndexFunc(text.Lines, pattern.MatchString); line >= 0 {
			return []diag.Diagnostic{diag.Errorf("", "import", "this is %s, which import does not read", f.name).
				WithHelp("type its values into the spec that `panelgen init lcd.yaml` writes; a list of commands can be imported from a file of its own").At(text.At(line))}
		}
	}
	return nil
}

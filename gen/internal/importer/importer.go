// Package importer turns what people already have into specs: an EDID in any
// usual form, a datasheet's EDID table, or X11 modelines.
package importer

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/dump"
	"github.com/panelgen/panelgen/gen/internal/importer/modeline"
	"github.com/panelgen/panelgen/gen/internal/spec"
)

// MaxSize limits the size of an input. The largest EDID has 32 KiB, and a long log a few MiB.
const MaxSize = 8 << 20

// Spec is the text of one display's spec.
type Spec struct {
	// Label is what the input calls the display, if anything: an xrandr output or
	// the identifier of a Monitor section.
	Label string
	YAML  []byte
}

// Import returns a spec for each display in data, whose format it recognises by content.
// A display with an error gives no spec,
// and does not stop the others.
func Import(name string, data []byte) ([]Spec, []diag.Diagnostic) {
	if len(data) == 0 {
		return nil, []diag.Diagnostic{diag.Errorf("", "import", "the input is empty").
			WithHelp("in /sys/class/drm, a connector without a display has an empty edid file").At(diag.Position{File: name})}
	}
	dumps, list := dump.Read(name, data)
	if dumps == nil && list == nil {
		return importModelines(name, data)
	}
	var specs []Spec
	for _, d := range dumps {
		text, findings := specFromEDID(d.Bytes, filepath.Base(name))
		for _, f := range findings {
			list = append(list, f.At(d.At))
		}
		if !diag.AnyError(findings) {
			specs = append(specs, Spec{d.Output, text})
		}
	}
	return specs, list
}

func importModelines(name string, data []byte) (specs []Spec, list []diag.Diagnostic) {
	monitors, list := modeline.Read(name, data)
	if diag.Failed(list, false) {
		return nil, list
	}
	if len(monitors) == 0 {
		return nil, append(list, diag.Errorf("", "import", "found no EDID and no modeline").
			WithHelp("import reads binary, hex, Intel HEX, listings, the output of edid-decode and xrandr --verbose, a datasheet's EDID table, and modelines; "+
				"an EDID starts with 00 ff ff ff ff ff ff 00").At(diag.Position{File: name}))
	}
	for _, m := range monitors {
		draft := spec.Draft{Panel: m.Panel(), Comments: map[diag.Path]string{"": importedFrom(filepath.Base(name))}}
		if draft.Panel.Size.Width == 0 {
			draft.Comments["size"] = "An embedded panel needs a size too:\nsize: {width: … mm, height: … mm}"
		}
		text := spec.Write(draft)
		s, errs := spec.Parse("imported.yaml", text)
		if s != nil {
			specs = append(specs, Spec{m.Identifier, text})
			continue
		}
		for _, f := range errs {
			list = append(list, diag.Errorf("", "import", "these modelines make no valid spec: %s", f.Message).WithHelp("%s", f.Help).At(m.At))
		}
	}
	return specs, list
}

// importedFrom returns the comment at the top of a spec. It escapes and shortens the
// file name, so that the comment is one short line of printable characters.
func importedFrom(file string) string {
	quoted := fmt.Sprintf("%.200q", file)
	return "Imported from " + strings.ReplaceAll(quoted[1:len(quoted)-1], `\\`, `\`) + "."
}

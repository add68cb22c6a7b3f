// Package importer turns what people already have into specs. Each input format has a
// [found.Reader], and [Import] writes and checks the specs of the panels that it finds.
package importer

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/library/bundled"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/textfile"
)

// MaxSize limits the size of an input. The largest EDID has 32 KiB, and a long log a few MiB.
const MaxSize = 8 << 20

// maxSearchedAgain limits the files in which import looks for a second format, which costs as much as the first.
const maxSearchedAgain = 1 << 20

// Spec is the text of one display's spec.
type Spec struct {
	// Label is what the input calls the display, if anything, such as an xrandr output or
	// the identifier of a Monitor section.
	Label string
	YAML  []byte
	// ID is set if the label is the panel's maker and part number. It is then a name for the
	// spec that needs nothing else, such as auo_b101aw03.
	ID string
}

// ReadInput returns the bytes of an input that is within the size limit for its kind.
func ReadInput(r io.Reader) ([]byte, error) {
	start, err := io.ReadAll(io.LimitReader(r, pdfHeaderSize))
	if err != nil {
		return nil, textfile.Cause(err)
	}
	limit := MaxSize
	if isPDF(start) {
		limit = maxPDFSize
	}
	if len(start) < pdfHeaderSize { // A terminal would wait for a second end of the input.
		return start, nil
	}
	return textfile.ReadAll(io.MultiReader(bytes.NewReader(start), r), limit)
}

// Import returns a spec for each display in data, whose format it recognises by content.
// A display with an error gives no spec, and does not stop the others.
func Import(name string, data []byte) ([]Spec, []diag.Diagnostic) {
	return ImportWith(found.Input{Name: name, Data: data})
}

// ImportWith is [Import] with the macros and the folders of a source in the style of C.
func ImportWith(in found.Input) ([]Spec, []diag.Diagnostic) {
	name, data := in.Name, in.Data
	if len(data) == 0 {
		return nil, []diag.Diagnostic{diag.Errorf("", "import", "the input is empty").
			WithHelp("in /sys/class/drm, a connector without a display has an empty edid file").At(diag.Position{File: name})}
	}
	if isPDF(data) {
		return importPDF(name, data)
	}
	specs, list, recognised := importFormats(in)
	if !recognised {
		list = []diag.Diagnostic{unrecognised(data).At(diag.Position{File: name})}
	}
	return specs, list
}

// importFormats imports data in the first format that recognises it.
func importFormats(in found.Input) (specs []Spec, list []diag.Diagnostic, recognised bool) {
	name, data := in.Name, in.Data
	if list := refuseUnreadFormat(name, data); list != nil {
		return nil, list, true
	}
	for i, f := range formats {
		panels, list := f.read(in)
		if len(panels) == 0 && len(list) == 0 {
			continue
		}
		specs, list = specsOf(name, panels, list)
		if specs == nil && !diag.Failed(list, false) {
			list = append(list, diag.Errorf("", "import", "nothing in the file makes a spec").At(diag.Position{File: name}))
		}
		if len(data) <= maxSearchedAgain && !isPlainBlob(data) {
			list = append(list, otherContent(in, f, formats[i+1:])...)
		}
		return specs, list, true
	}
	return nil, nil, false
}

// isPlainBlob reports whether a file is a compiled device tree without an EDID, in which no other format can be.
func isPlainBlob(data []byte) bool {
	return bytes.Contains(data, []byte(dts.BlobMagic)) && !bytes.Contains(data, []byte("\x00\xff\xff\xff\xff\xff\xff\x00"))
}

// unrecognised returns the error for a file that is in none of the formats.
func unrecognised(data []byte) diag.Finding {
	f := diag.Errorf("", "import", "found no EDID and no modeline, and nothing else that import can read")
	if isDatasheet(data) {
		return f.WithHelp("if the datasheet has an EDID table, import the PDF itself, or its text from `pdftotext -layout`; or else %s", byHand(data))
	}
	var names []string
	for _, f := range formats {
		names = append(names, f.name)
	}
	return f.WithHelp("import reads %s, and PDFs; an EDID starts with 00 ff ff ff ff ff ff 00", strings.Join(names, ", "))
}

// isDatasheet reports whether a text has a heading that nearly every datasheet has.
func isDatasheet(data []byte) bool {
	return strings.Contains(strings.ToLower(found.PlainText(data)), "absolute max")
}

// specsOf returns the specs of the panels that have no error, and adds their diagnostics to list.
func specsOf(name string, panels []found.Panel, list []diag.Diagnostic) ([]Spec, []diag.Diagnostic) {
	var specs []Spec
	ofFile := missingEntries(name, list)
	for _, p := range panels {
		list = append(list, p.Diagnostics...)
		if diag.Failed(p.Diagnostics, false) {
			continue
		}
		text, findings := Write(filepath.Base(name), p, slices.Concat(ofFile, missingEntries(name, p.Diagnostics))...)
		for _, f := range findings {
			list = append(list, f.At(p.At))
		}
		if text != nil {
			specs = append(specs, Spec{Label: p.Label, YAML: text, ID: idOf(p)})
		}
	}
	return specs, list
}

// idOf returns the value of [Spec.ID]. The label of a monitor, whose link is unknown, is one that
// its user chose.
func idOf(p found.Panel) string {
	model := p.Draft.Panel
	if model == nil || model.Vendor == "" || model.Interface.Type == panel.Unknown || bundled.Key(p.Label) != bundled.Key(model.Vendor+model.Model) {
		return ""
	}
	return spec.DefaultID(fmt.Sprintf("%.80s.yaml", strings.ReplaceAll(p.Label, "/", "_")))
}

// Write returns the text of a panel's spec, after it has checked that the text loads. Source
// names the input in the first comment, and lost holds the entries of `missing`. The text is nil if
// a finding is an error.
func Write(source string, p found.Panel, lost ...string) ([]byte, []diag.Finding) {
	if p.YAML != nil {
		return withMissing(p.YAML, lost), nil
	}
	draft, model := p.Draft, *p.Draft.Panel
	model.Missing = lost
	model.Vendor = cmp.Or(model.Vendor, "unknown")
	model.Model = cmp.Or(model.Model, p.Label, strings.TrimSuffix(source, filepath.Ext(source)), "unknown")
	subject := "the panel"
	if p.Label != "" {
		subject = fmt.Sprintf("panel %.100q", p.Label)
	}

	// A partial spec does not load, so check a copy that has a stand-in for each missing value.
	whole, missing := withStandIns(model)
	draft.Panel = &whole
	s, list := spec.Parse("imported.yaml", spec.Write(draft))
	if s == nil {
		var findings []diag.Finding
		for _, d := range list {
			if d.Severity == diag.Error {
				findings = append(findings, diag.Errorf("", "import", "%s makes no valid spec: %s", subject, d.Message).WithHelp("%s", d.Help))
			}
		}
		return nil, findings
	}

	draft.Panel, draft.Comments = &model, map[diag.Path]string{}
	maps.Copy(draft.Comments, p.Draft.Comments)
	top := strings.TrimSpace(importedFrom(source) + "\n" + draft.Comments[""])
	waivers, findings := neededWaivers(s, p.Waivers, subject)
	draft.Waivers = slices.Concat(draft.Waivers, waivers)
	if len(missing) > 0 {
		comment, warning := describeMissing(subject, missing)
		top, findings = top+"\n"+comment, append(findings, warning)
	}
	if len(lost) > 0 {
		top += "\n" + missingComment
	}
	draft.Comments[""] = top
	return spec.Write(draft), findings
}

// importedFrom returns the comment at the top of a spec. It escapes and shortens the
// file name, so that the comment is one short line of printable characters.
func importedFrom(file string) string {
	quoted := fmt.Sprintf("%.200q", file)
	return "Imported from " + strings.ReplaceAll(quoted[1:len(quoted)-1], `\\`, `\`) + "."
}

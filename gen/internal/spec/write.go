package spec

import (
	"reflect"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/spec/edidspec"
	"github.com/panelgen/panelgen/gen/panel"
)

// Draft is everything that [Write] puts into a spec.
type Draft struct {
	Panel *panel.Panel
	// EDID is the edid section, or nil for an EDID that is derived from the panel.
	// Write ignores the bytes in Panel.EDID.
	EDID    *edidspec.Section
	Waivers []Waiver
	// Comments holds the text to write above a key or a list entry, without the #.
	// It is written even if the key has no value. The empty path is the top of the file.
	// A path names every key, even one that the short form hides: commands.init.list.0.
	Comments map[diag.Path]string
}

// Write returns the text of a spec that loads as the draft's panel. It leaves out
// the keys whose default gives the same value. It does not check the panel, so
// the caller should [Parse] the text.
func Write(d Draft) []byte {
	e := encoder{comments: d.Comments}
	return layOut(e.value(reflect.ValueOf(d.document()), Format(), "", ""))
}

// document is the inverse of [resolver.document]. Each section's file has a describe function
// beside its part of the resolver, so a new key of the format needs a line in both.
func (d Draft) document() document {
	p := d.Panel
	doc := document{
		Version: 1, ID: unlessDefault(p.ID, DefaultID(p.Source)), Vendor: p.Vendor, Model: p.Model,
		Compatible: unlessDefault(p.Compatible, defaultCompatible(p)), Description: p.Description,
		Controller: p.Controller, Size: describeSize(p.Size), Rotation: p.Rotation, Interface: describeLink(withoutControllerDefaults(p)),
		Modes: convertAll(p.Modes, describeMode), Limits: describeLimits(p), Color: describeColor(p.Color),
		Power: describePower(p.Power), Commands: describeCommands(p.Commands),
		Backlight: describeBacklight(p.Backlight), Connector: describeConnector(p.Connector),
		EDID: d.EDID, Board: describeBoard(p), Assumed: p.Assumed, Missing: p.Missing, Waive: d.Waivers,
	}
	if p.Controller != "" && p.Power.Controls != nil && doc.Power.Controls == nil {
		doc.Power.Controls = []control{}
	}
	doc.removeAssumedDefaults(p)
	return doc
}

// unlessDefault returns value, or the zero value, which is not written, if it equals the default.
func unlessDefault[T comparable](value, byDefault T) T {
	var zero T
	if value == byDefault {
		return zero
	}
	return value
}

// unlessTrue returns the value of a switch that is on by default.
func unlessTrue(on bool) *bool {
	if on {
		return nil
	}
	return new(false)
}

// wordIf returns the word if it applies, and otherwise the empty text, which is not written.
func wordIf(applies bool, word string) string {
	if applies {
		return word
	}
	return ""
}

// convertAll converts each entry of a list. An empty list gives nil, which is not written.
func convertAll[Model, Section any](list []Model, convert func(Model) Section) []Section {
	var out []Section
	for _, entry := range list {
		out = append(out, convert(entry))
	}
	return out
}

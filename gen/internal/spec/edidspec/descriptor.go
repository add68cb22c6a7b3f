package edidspec

import (
	"strings"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/internal/optional"
)

type descriptor struct {
	// A detailed timing, by the name of its mode.
	Mode *detailedTiming `yaml:"mode"`
	// The product name, in up to 13 characters.
	Name *text `yaml:"name"`
	// The serial number, in up to 13 characters.
	SerialText *text `yaml:"serial-text"`
	// Any text of up to 13 characters.
	Text *text `yaml:"text"`
	// The rates that the display accepts. Write {} to derive them all.
	RangeLimits *rangeLimits `yaml:"range-limits"`
	// An unused slot, written {}.
	Dummy *dummy `yaml:"dummy"`
	// Data that the manufacturer defines.
	Vendor *vendorDescriptor `yaml:"vendor"`
	// All 18 bytes of any other descriptor.
	Raw hexBytes `yaml:"raw"`
}

type text struct {
	// Printable ASCII. Quote it to keep spaces at its ends.
	Value string `yaml:"value" spec:"short"`
	// What follows the text in place of the line feed that should end it. Spaces fill the rest.
	Raw hexBytes `yaml:"raw"`
}

type dummy struct {
	// What a faulty one holds in place of zeros.
	Raw hexBytes `yaml:"raw"`
}

type vendorDescriptor struct {
	// The descriptor's tag, from 0 to 15.
	Tag int `yaml:"tag" spec:"short,required,max=15"`
	// Up to 13 bytes of data. Zeros fill the rest.
	Raw hexBytes `yaml:"raw"`
}

func (b *builder) descriptor(s descriptor, at diag.Path) edid.Descriptor {
	at = b.oneKey(at, "a descriptor", s)
	var d edid.Descriptor
	switch {
	case s.Mode != nil:
		d = b.detailedTiming(*s.Mode, at)
	case s.Name != nil:
		d = s.Name.build(edid.ProductName)
	case s.SerialText != nil:
		d = s.SerialText.build(edid.SerialNumber)
	case s.Text != nil:
		d = s.Text.build(edid.PlainText)
	case s.RangeLimits != nil:
		d = b.rangeLimits(s.RangeLimits, at)
	case s.Vendor != nil:
		d = &edid.VendorDescriptor{Tag: s.Vendor.Tag, Data: s.Vendor.Raw}
	case s.Raw != nil:
		d = &edid.RawDescriptor{Data: s.Raw}
	default:
		d = &edid.DummyDescriptor{Raw: optional.Or(s.Dummy, dummy{}).Raw}
	}
	return withOrigin(b, at, d)
}

func (b *builder) descriptors(list []descriptor, at diag.Path) []edid.Descriptor {
	var out []edid.Descriptor
	for i, s := range list {
		out = append(out, b.descriptor(s, at.To(i)))
	}
	return out
}

func (t *text) build(kind edid.TextKind) *edid.TextDescriptor {
	return &edid.TextDescriptor{Kind: kind, Text: t.Value, Raw: t.Raw}
}

// derivedName returns the model, shortened to what a descriptor can hold.
func (b *builder) derivedName() string {
	name := strings.Join(strings.FieldsFunc(b.panel.Model, func(c rune) bool { return c <= ' ' || c > '~' }), " ")
	name = strings.TrimSpace(name[:min(len(name), edid.MaxTextLength)])
	if name == "" {
		name = "panel"
	}
	if name != b.panel.Model {
		b.report(diag.Notef("model", ruleRange, "the EDID shortens the name to %q, since it holds %d characters of plain ASCII", name, edid.MaxTextLength).
			WithHelp("to choose the name, add `edid: {name: ...}`"))
	}
	return name
}

func (d *describer) descriptor(part edid.Descriptor) descriptor {
	switch p := part.(type) {
	case *edid.DetailedTiming:
		if t := d.detailedTiming(p); t != nil {
			return descriptor{Mode: t}
		}
	case *edid.TextDescriptor:
		t := &text{Value: p.Text, Raw: p.Raw}
		return map[edid.TextKind]descriptor{edid.ProductName: {Name: t}, edid.SerialNumber: {SerialText: t}, edid.PlainText: {Text: t}}[p.Kind]
	case *edid.RangeLimits:
		return descriptor{RangeLimits: describeRangeLimits(p, d.edid.Version)}
	case *edid.DummyDescriptor:
		return descriptor{Dummy: &dummy{Raw: p.Raw}}
	case *edid.VendorDescriptor:
		return descriptor{Vendor: &vendorDescriptor{Tag: p.Tag, Raw: p.Data}}
	}
	return descriptor{Raw: bytesOf(part)}
}

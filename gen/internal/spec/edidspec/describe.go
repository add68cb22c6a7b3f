package edidspec

import (
	"bytes"
	"strings"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

// Describe is the inverse of [Build]. It returns an edid section from which Build makes the given
// EDID again.
//
// Each timing in the section names the panel's mode that has the same values, so editing that mode
// changes the EDID. A timing that matches no mode is kept as raw bytes. The section depends on no
// other value of the panel.
func Describe(p *panel.Panel, e *edid.EDID) *Section {
	d := &describer{panel: p, edid: e, names: map[edid.Timing]string{}}
	for _, m := range p.Modes {
		d.names[timingOf(m, 1)] = m.Name
	}
	s := new(Section)
	s.describeBase(e)
	s.Descriptors = given(mapList(e.Descriptors[:], d.descriptor))
	for n := len(s.Descriptors); n > 0 && s.Descriptors[n-1].Dummy != nil && s.Descriptors[n-1].Dummy.Raw == nil; n-- {
		s.Descriptors = s.Descriptors[:n-1]
	}
	s.Extensions = given(d.extensions())
	s.ImageSize = d.image
	s.prune(p)
	return s
}

type describer struct {
	panel *panel.Panel
	edid  *edid.EDID
	names map[edid.Timing]string // of the modes
	image *imageSize             // of the first detailed timing, which becomes the section's
}

// bytesOf returns the bytes of a decoded part. It ignores the encoder's error, because a part that
// was decoded can always be encoded.
func bytesOf(part edid.Part) hexBytes {
	data, _ := edid.Marshal(part)
	return data
}

// prune removes the keys that only repeat a default. It tries the section without
// each of them and asks Build, so that the defaults are written in one place.
//
// A key stays if its default comes from the panel's vendor, model, size, colour or
// interface. Users replace those with the datasheet's values. The display's bytes must
// not change then, and lint needs both values to compare them. The version stays too,
// because its default would change when a mode is edited.
func (s *Section) prune(p *panel.Panel) {
	want, before := Build(p, s)
	edited := editedPanel(p)
	same := func() bool {
		got, findings := Build(p, s)
		if !bytes.Equal(got, want) || len(findings) > len(before) || diag.AnyError(findings) {
			return false
		}
		got, _ = Build(edited, s)
		return bytes.Equal(got, want)
	}
	if s.Week == 0 {
		drop(&s.Year, same)
	}
	drop(&s.ColorType, same)
	if f := s.Features; !drop(&s.Features, same) {
		for _, flag := range []**bool{&f.ContinuousFrequency, &f.PreferredNative, &f.SRGB} {
			drop(flag, same)
		}
	}
	drop(&s.Extensions, same)
	drop(&s.Descriptors, same)
	drop(&s.Established, same)
}

// editedPanel returns p with another model and another interface, as a user might edit it. Those
// two matter because the default descriptors depend on the model, and the default extensions on the
// interface.
func editedPanel(p *panel.Panel) *panel.Panel {
	edited := *p
	edited.Model = "A"
	if strings.HasPrefix(p.Model, edited.Model) {
		edited.Model = "B"
	}
	edited.Interface = panel.Interface{Type: panel.HDMI, BitsPerColor: 16}
	if p.Interface.Type == panel.HDMI {
		edited.Interface = panel.Interface{Type: panel.EDP, BitsPerColor: 6}
	}
	return &edited
}

// drop removes a key, and puts it back unless the EDID stays the same.
func drop[T any](key *T, same func() bool) bool {
	var absent T
	value := *key
	*key = absent
	if same() {
		return true
	}
	*key = value
	return false
}

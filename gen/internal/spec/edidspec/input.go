package edidspec

import (
	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

type input struct {
	// Digital: the bits of each colour, or 0 for undefined. Default: the interface's, from version 1.4 on.
	BitsPerColor *int `yaml:"bits-per-color" spec:"enum=0|6|8|10|12|14|16"`
	// Digital: the standard of the link. Before version 1.4, dvi stands for DFP 1.x. Default: the interface's type
	// from version 1.4 on, if it is one of these.
	Interface *word[edid.Interface] `yaml:"interface"`
	// Makes the input analog, as it is for an interface of type vga.
	Analog *analogInput `yaml:"analog"`
	// The byte of an input that uses a reserved code.
	Raw hexBytes `yaml:"raw"`
}

type analogInput struct {
	// The video level above blank and the sync level below it, in volts. Default: 0.7/0.3.
	Level word[edid.SignalLevel] `yaml:"level"`
	// The kinds of sync that the input takes, and whether black has a pedestal. Default: separate-sync.
	Features words[edid.AnalogFeatures] `yaml:"features"`
}

var digitalInterfaces = map[panel.InterfaceType]edid.Interface{
	panel.EDP: edid.InterfaceDisplayPort, panel.DisplayPort: edid.InterfaceDisplayPort,
	panel.HDMI: edid.InterfaceHDMIA, panel.DVI: edid.InterfaceDVI,
}

func (b *builder) input() edid.Input {
	in, at := optional.Or(b.section.Input, input{}), sectionPath.To("input")
	digital := in.BitsPerColor != nil || in.Interface != nil
	switch {
	case in.Raw != nil:
		b.refuseIf(digital || in.Analog != nil, at.To("raw"), "the other keys give the byte")
		return edid.Input{Raw: in.Raw}
	case in.Analog != nil || !digital && b.panel.Interface.Type == panel.VGA:
		b.refuseIf(digital, at.To("analog"), "the other keys make the input digital")
		a := optional.Or(in.Analog, analogInput{})
		analog := &edid.AnalogInput{Level: code(a.Level), Features: a.Features.bits()}
		if a.Features == nil {
			analog.Features = edid.AnalogSeparate
		}
		return edid.Input{Analog: analog}
	}
	var derived edid.Input
	if b.edid.Version.Minor >= 4 {
		derived = edid.Input{BitsPerColor: b.panel.Interface.BitsPerColor, Interface: digitalInterfaces[b.panel.Interface.Type]}
	}
	return edid.Input{
		BitsPerColor: optional.Or(in.BitsPerColor, derived.BitsPerColor),
		Interface:    code(optional.Or(in.Interface, wordOf(derived.Interface))),
	}
}

func describeInput(in edid.Input) *input {
	switch {
	case in.Raw != nil:
		return &input{Raw: in.Raw}
	case in.Analog != nil:
		a := &analogInput{Level: wordUnlessFirst(in.Analog.Level)}
		if in.Analog.Features != edid.AnalogSeparate {
			a.Features = given(wordsOf(in.Analog.Features))
		}
		return &input{Analog: a}
	}
	return &input{BitsPerColor: &in.BitsPerColor, Interface: new(wordOf(in.Interface))}
}

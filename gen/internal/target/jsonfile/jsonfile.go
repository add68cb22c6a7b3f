// Package jsonfile prepares the json target: a panel goes in, and its model comes
// out as JSON text.
package jsonfile

import (
	"encoding/json"

	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// Target declares the target.
var Target = target.Target{
	Name:      "json",
	Summary:   "the resolved model",
	EDID:      target.EmbedsEDID,
	OnlyShows: true,
	Prepare:   prepare,
}

// jsonPanel is the whole model, plus the values that Go programs get from its
// methods. A program that reads the JSON then need not compute them itself.
type jsonPanel struct {
	Generated string `json:"generated"`
	*panel.Panel
	Modes    []jsonMode   `json:"modes,omitempty"`
	PowerOn  []panel.Step `json:"power_on,omitempty"`
	PowerOff []panel.Step `json:"power_off,omitempty"`
}

type jsonMode struct {
	panel.Mode
	HorizontalTotal int              `json:"horizontal_total"`
	VerticalTotal   int              `json:"vertical_total"`
	Refresh         panel.Millihertz `json:"refresh_millihz"`
}

// prepare returns the JSON text of one panel as the view.
func prepare(in *target.Job) target.Output {
	p := in.Panel
	out := jsonPanel{Generated: in.Header, Panel: p}
	for _, m := range p.Modes {
		out.Modes = append(out.Modes, jsonMode{m, m.Horizontal.Total(), m.Vertical.Total(), m.Refresh()})
	}
	if p.Interface.Embedded() {
		out.PowerOn, out.PowerOff = p.PowerOn(), p.PowerOff()
	}
	text, err := json.MarshalIndent(out, "", "  ")
	if err != nil {
		in.Refuse("", "", "%v", err)
	}
	return target.Output{View: string(text)}
}

package devicetree

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file follows Allwinner's panel-dsi.c. Its node has Rockchip's link and sequences, but
// other supplies, pins and delays.

const allwinnerPanel = "allwinner,panel-dsi"

func (r *reader) hasAllwinnerDSC() bool {
	status, _ := r.text(r.node, "dsc,status")
	return status == "okay"
}

// readAllwinner reads DSC, and writes the steps of the driver's prepare and unprepare.
func (r *reader) readAllwinner() {
	hasDSC := r.readAllwinnerDSC()
	rails, pins := r.readAllwinnerRails(), r.readAllwinnerPins()
	afterRail, _ := r.milliseconds("power-delay-ms")
	afterPin, _ := r.milliseconds("enable-delay-ms")
	r.readBacklight()

	var up, down sequence
	for _, rail := range rails {
		up.do(panel.Enable, rail.name)
		up.wait(rail.startup + afterRail)
	}
	for _, pin := range pins {
		up.do(panel.Assert, pin)
		up.wait(afterPin)
	}
	down.do(panel.Disable, "backlight")
	down.do(panel.Disable, "video")
	down.doIf(r.commandList(sleepList) != nil, panel.Send, sleepList)
	down.doIf(hasDSC, panel.Send, "dsc-off")
	for _, pin := range slices.Backward(pins) {
		down.do(panel.Release, pin)
		down.wait(afterPin)
	}

	on, off := r.readAllwinnerReset()
	r.addReset(&up, &down, on, off)
	up.doIf(r.commandList(initList) != nil, panel.Send, initList)
	up.doIf(hasDSC, panel.Send, "dsc-on")
	up.do(panel.Enable, "video")
	up.do(panel.Enable, "backlight")
	// The driver takes AVDD and AVEE down in the order in which they came up.
	slices.Reverse(rails)
	if len(rails) > 1 && rails[0].name == "AVEE" && rails[1].name == "AVDD" {
		rails[0], rails[1] = rails[1], rails[0]
	}
	for _, rail := range rails {
		down.do(panel.Disable, rail.name)
		down.wait(afterRail)
	}
	down.wait(max(0, longestOffTime(rails)-afterRail))
	r.setSteps(up, down)
}

// readAllwinnerRails returns the rails in the driver's order: POWER0 and up, then AVDD and AVEE.
func (r *reader) readAllwinnerRails() []supply {
	r.ignore(r.node, "power-num")
	rails := r.readRockchipRails()
	place := func(rail string) string {
		if rail == "AVDD" || rail == "AVEE" {
			return "~" + rail
		}
		return rail
	}
	slices.SortFunc(rails, func(a, b supply) int { return strings.Compare(place(a.name), place(b.name)) })
	return rails
}

// readAllwinnerPins adds a control for enable0-gpios and each further one, and returns their names.
func (r *reader) readAllwinnerPins() (names []string) {
	const byDefault, most = 3, 7
	count, ok := r.number(r.node, "gpio-num")
	if !ok {
		count = byDefault
	}
	for i := range min(count, most) {
		if name := fmt.Sprint("enable", i); r.addControl(name, r.readGPIO(name)) {
			names = append(names, name)
		}
	}
	return names
}

// readAllwinnerReset returns the levels of the reset pin. The driver either follows two sequences,
// or writes 0 and 1 reset-num times. A GPIO that is declared active low inverts those values.
func (r *reader) readAllwinnerReset() (on, off []pulse) {
	const mostPulses = 16
	n, one := r.node, r.readGPIO("reset")
	on, off = r.readPulses(n.Property("reset-on-sequence")), r.readPulses(n.Property("reset-off-sequence"))
	wait, _ := r.milliseconds("reset-delay-ms")
	if count, _ := r.number(n, "reset-num"); count > mostPulses {
		r.report(n.Property("reset-num").At(), diag.Errorf("", rule, "reset-num is %d (at most %d)", count, mostPulses).WithHelp("one pulse is enough for most panels"))
	} else if count > 0 && (on == nil || off == nil) {
		on = append(slices.Repeat([]pulse{{panel.Low, wait}, {panel.High, wait}}, int(count)), on...)
		off = append(off, pulse{panel.Low, wait})
	}
	if one == "" {
		if on != nil {
			r.warnOfNoReset("reset-gpios")
		}
		return nil, nil
	}
	if on == nil {
		on = []pulse{{level: panel.High}} // as the driver sets it when it binds
	}
	for _, pulses := range [][]pulse{on, off} {
		for i := 0; i < len(pulses) && one == panel.Low; i++ {
			pulses[i].level = opposite(pulses[i].level)
		}
	}
	return on, off
}

// readAllwinnerDSC reads DSC, and adds the commands that the driver then sends by itself.
func (r *reader) readAllwinnerDSC() bool {
	if !r.hasAllwinnerDSC() {
		return false
	}
	n := r.node
	prediction, _ := r.number(n, "dsc,block-pred-enable")
	r.panel.Interface.DSC = &panel.DSC{
		MinorVersion: 1, SliceWidth: r.requireNumber(n, "dsc,slice-width"), SliceHeight: r.requireNumber(n, "dsc,slice-height"),
		BitsPerColor: r.requireNumber(n, "dsc,bits-per-component"), BitsPerPixel: 8, BlockPrediction: prediction != 0,
	}
	write := func(code byte, wait panel.Microseconds) panel.Command {
		return panel.Command{Kind: panel.DCSWrite, Data: []byte{code}, Wait: wait}
	}
	r.panel.Commands = append(r.panel.Commands,
		panel.CommandList{Name: "dsc-on", Commands: []panel.Command{
			{Kind: panel.CompressionMode, Data: []byte{1, 0}}, {Kind: panel.PictureParameterSet},
			write(dcs.ExitSleepMode, 120_000), write(dcs.SetDisplayOn, 20_000),
		}},
		panel.CommandList{Name: "dsc-off", Commands: []panel.Command{write(dcs.SetDisplayOff, 20_000), write(dcs.EnterSleepMode, 120_000)}})
	r.comment("commands.dsc-on", "With DSC, Allwinner's driver sends these two lists by itself.")
	return true
}

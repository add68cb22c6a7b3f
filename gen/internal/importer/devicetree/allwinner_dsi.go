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

func (r *reader) hasAllwinnerDSC() bool { return r.text(r.node, "dsc,status") == "okay" }

// readAllwinner reads DSC, and writes the steps of the driver's prepare and unprepare.
func (r *reader) readAllwinner() {
	if r.hasAllwinnerDSC() {
		r.readAllwinnerDSC()
	}
	railsOn, railsOff := r.readAllwinnerRails()
	pinsOn, pinsOff := r.readAllwinnerPins()
	r.readBacklight()
	resetOn, resetOff := r.readAllwinnerReset()
	start := []step{send(initList), send("dsc-on"), {panel.Enable, "video", 0}, {panel.Enable, "backlight", 0}}
	stop := []step{{panel.Disable, "backlight", 0}, {panel.Disable, "video", 0}, send(sleepList), send("dsc-off")}
	r.setSteps(slices.Concat(railsOn, pinsOn, resetOn, start), slices.Concat(stop, pinsOff, resetOff, railsOff))
}

// readAllwinnerRails adds the rails, and returns their steps. The order is POWER0 and up, then AVDD and AVEE.
func (r *reader) readAllwinnerRails() (on, off []step) {
	r.ignore(r.node, "power-num")
	rails := r.readRockchipRails()
	place := func(rail string) string {
		if rail == "AVDD" || rail == "AVEE" {
			return "~" + rail
		}
		return rail
	}
	slices.SortFunc(rails, func(a, b supply) int { return strings.Compare(place(a.name), place(b.name)) })
	wait := r.milliseconds(r.node, "power-delay-ms")
	on, off = supplySteps(rails, wait)
	// The driver disables AVDD and AVEE in the order in which it enabled them.
	if len(off) > 1 && off[0].name == "AVEE" && off[1].name == "AVDD" {
		off[0], off[1] = off[1], off[0]
	}
	off[len(off)-1].wait = max(wait, longestOffTime(rails))
	return on, off
}

// readAllwinnerPins adds a control for enable0-gpios and each further one, and returns their steps.
func (r *reader) readAllwinnerPins() (on, off []step) {
	const byDefault, most = 3, 7
	count, wait := byDefault, r.milliseconds(r.node, "enable-delay-ms")
	if r.flag(r.node, "gpio-num") {
		count = min(r.number(r.node, "gpio-num"), most)
	}
	for i := range count {
		if name := fmt.Sprint("enable", i); r.addControl(name, r.readGPIO(name)) {
			on, off = append(on, step{panel.Assert, name, wait}), append(off, step{panel.Release, name, wait})
		}
	}
	slices.Reverse(off)
	return on, off
}

// readAllwinnerReset adds the reset pin, and returns its steps. The driver either follows two sequences,
// or writes 0 and 1 reset-num times. A GPIO that is declared active low inverts those values.
func (r *reader) readAllwinnerReset() (up, down []step) {
	const mostPulses = 16
	n, one := r.node, r.readGPIO("reset")
	on, off := r.readPulses(n.Property("reset-on-sequence")), r.readPulses(n.Property("reset-off-sequence"))
	wait := r.milliseconds(n, "reset-delay-ms")
	if count := r.number(n, "reset-num"); count > mostPulses {
		r.report(n.Property("reset-num").At(), diag.Errorf("", rule, "reset-num is %d (at most %d)", count, mostPulses).WithHelp("one pulse is enough for most panels"))
	} else if count > 0 && (on == nil || off == nil) {
		on = append(slices.Repeat([]pulse{{false, wait}, {true, wait}}, count), on...)
		off = append(off, pulse{false, wait})
	}
	if one == "" {
		if on != nil {
			r.warnOfNoReset("reset-gpios")
		}
		return nil, nil
	}
	if on == nil {
		on = []pulse{{isOne: true}} // as the driver sets it when it binds
	}
	return r.addReset(one, on, off)
}

// readAllwinnerDSC reads DSC, and adds the commands that the driver then sends by itself.
func (r *reader) readAllwinnerDSC() {
	n := r.node
	r.panel.Interface.DSC = &panel.DSC{
		MinorVersion: 1, SliceWidth: r.requireNumber(n, "dsc,slice-width"), SliceHeight: r.requireNumber(n, "dsc,slice-height"),
		BitsPerColor: r.requireNumber(n, "dsc,bits-per-component"), BitsPerPixel: 8, BlockPrediction: r.number(n, "dsc,block-pred-enable") != 0,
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
}

package devicetree

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/panel"
)

// readPower writes the driver's steps: the supplies, the enable pin and the reset pulses, then
// the commands, video and the backlight, whose steps are in start and stop.
func (q qualcommReader) readPower(start, stop []step) {
	suppliesOn, suppliesOff := q.readSupplyTable()
	// The driver sets the levels of its pins, whatever their flags say.
	const enablePin = "qcom,platform-enable-gpio"
	if pin := cmp.Or(q.find(enablePin), q.find("qcom,platform-en-gpio"), q.controller.Property(enablePin)); pin != nil {
		q.readWire(pin)
		q.addControl("enable", panel.High)
	}
	resetOn, resetOff := q.readReset()
	up := slices.Concat(suppliesOn, []step{{panel.Assert, "enable", 0}}, resetOn)
	up = append(up, step{wait: panel.Microseconds(q.value(mdss + "init-delay-us"))})
	down := slices.Concat(stop, []step{{panel.Release, "enable", 0}}, resetOff, suppliesOff)
	q.setSteps(append(up, start...), append(down, step{wait: q.wait("somc,pw-down-period")}))
}

// readReset adds the reset pin, and returns its steps. The oldest trees have its sequence in the controller's
// node. Sony and Motorola also have one for power-off; otherwise the driver only sets the pin to 0.
func (q qualcommReader) readReset() (up, down []step) {
	const name, sonyName = mdss + "reset-sequence", "somc,pw-on-rst-seq"
	p := cmp.Or(q.find(name), q.controller.Property(name), q.controller.Property("qcom,platform-reset-sequence"))
	if sony := q.node.Property(sonyName); sony != nil && sony.Len()%8 == 0 && !isText(sony) {
		p = sony
	}
	on := q.readPulses(p)
	if len(on) == 0 {
		q.warnOfNoReset(name)
		return nil, nil
	}
	if p.Node == q.controller {
		q.comment("power.controls", "The reset pulses are those of the controller, %s.", p.Node.Path())
	}
	off := q.readPulses(cmp.Or(q.find("somc,pw-off-rst-b-seq"), q.find("somc,pw-off-rst-seq"), q.find(mdss+"dis-reset-sequence")))
	if len(off) == 0 && on[len(on)-1].isOne {
		off = []pulse{{isOne: false}}
	}
	q.readWire(cmp.Or(q.node.Property("qcom,platform-reset-gpio"), q.controller.Property("qcom,platform-reset-gpio")))
	return q.addReset(panel.High, on, off)
}

// isText reports whether a value starts with a letter. Newer Sony trees have a word in place of the pulses.
func isText(p *dts.Property) bool {
	data, _ := p.Bytes()
	return len(data) > 0 && data[0] >= 'a'
}

// supplyEntries returns the entries of the panel's table of supplies. That is a node below the
// panel or the controller, or one to which the panel refers.
func (q qualcommReader) supplyEntries() []*dts.Node {
	const name = "qcom,panel-supply-entries"
	table, label := q.find(name).Reference()
	if table == nil && label == "" {
		table = cmp.Or(q.node.Child(name), q.controller.Child(name))
	}
	switch {
	case table == nil && label != "":
		q.report(q.find(name).At(), found.Lostf("the supplies are in &%.100s of another file, so `power` stands for all of them", label).
			WithHelp("add them under power.rails and to the steps, or %s", q.node.Tree.FlattenHelp()))
	case table == nil || len(table.Children) == 0:
		q.comment("power", "The file does not list the supplies; a board's file usually does. Here, `power` stands for all of them.")
		q.panel.Assume(panel.AssumedPowerSteps)
	case !q.exceeds("supplies", len(table.Children), maxRails):
		return table.Children
	}
	return nil
}

// readSupplyTable adds the rails, and returns their steps. Power-off goes through the table backwards.
func (q qualcommReader) readSupplyTable() (on, off []step) {
	entries := q.supplyEntries()
	if entries == nil {
		return supplySteps(nil, 0)
	}
	for _, entry := range entries {
		// A table may have a supply twice. A later entry then only waits.
		name := ""
		if rail := q.readRail(entry); !slices.ContainsFunc(on, func(s step) bool { return s.name == rail.Name }) {
			name, q.panel.Power.Rails = rail.Name, append(q.panel.Power.Rails, rail)
		}
		sleep := func(when string) panel.Microseconds { return q.milliseconds(entry, "qcom,supply-"+when+"-sleep") }
		on = append(on, step{wait: sleep("pre-on")}, step{panel.Enable, name, sleep("post-on")})
		off = slices.Insert(off, 0, step{wait: sleep("pre-off")}, step{panel.Disable, name, sleep("post-off")})
	}
	return on, off
}

// readRail reads a supply's name, and the voltages that the driver asks of its regulator.
func (q qualcommReader) readRail(entry *dts.Node) panel.Rail {
	rail := panel.Rail{Name: railNameOf(found.Printable(cmp.Or(q.text(entry, "qcom,supply-name"), entry.Name)))}
	lowest, highest := q.number(entry, "qcom,supply-min-voltage"), q.number(entry, "qcom,supply-max-voltage")
	millivolts := func(microvolts int) *panel.Millivolts { return new((panel.Millivolts(microvolts) + 500) / 1000) }
	if lowest >= 1000 && lowest == highest {
		rail.Voltage.Typ = millivolts(lowest)
	} else if lowest >= 1000 && lowest < highest {
		rail.Voltage.Min, rail.Voltage.Max = millivolts(lowest), millivolts(highest)
	}
	return rail
}

// readBacklight reads a backlight that is dimmed by the command 51, or the period of a PWM.
func (q qualcommReader) readBacklight() {
	const levelName = mdss + "bl-max-level"
	kind := q.text(q.node, mdss+"bl-pmic-control-type")
	level, swapped := q.value(levelName), q.has(mdss+"bl-inverted-dbv")
	// Despite its name, this is a period in microseconds.
	if period := panel.Hertz(cmp.Or(q.value("qcom,bl-pmic-pwm-period-usecs"), q.value(mdss+"bl-pmic-pwm-frequency"))); kind == "bl_ctrl_pwm" && period > 0 && period <= 1e6 {
		q.panel.Backlight.PWM.Frequency.Typ = new((1e6 + period/2) / period)
	}
	if kind != "bl_ctrl_dcs" {
		return
	}
	light := &q.panel.Backlight.DCS
	light.MaxBrightness = cmp.Or(level, 255)
	switch {
	case level == 0:
		q.comment("backlight", "The file has no %s, so 255 is assumed.", levelName)
	case level <= 255:
		q.used[q.find(mdss+"bl-inverted-dbv")] = !swapped // A spec sends such a level as one byte.
	case !swapped:
		light.LowByteFirst = q.hasTimingNodes() // as the new driver sends it; the old one has only one byte
		q.comment("backlight", "The device tree does not give the order of a level's two bytes. Check it.")
		q.report(q.find(levelName).At(), found.Lostf("a brightness of up to %d has two bytes, and the file does not give their order", level).
			WithHelp("check backlight.dcs.byte-order; it is high-first if a board's file adds %sbl-inverted-dbv, or the phone's driver swaps them", mdss))
	}
}

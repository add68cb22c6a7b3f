package devicetree

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/panel"
)

// readPower writes the driver's steps: the supplies, the enable pin and the reset pulses, then
// the commands and video.
func (q qualcommReader) readPower(lists qualcommLists) {
	var up, down sequence
	suppliesOff := q.readSupplyTable(&up)
	down.do(panel.Disable, "backlight")
	down.follow(lists.beforeVideoStops)
	down.do(panel.Disable, "video")
	down.follow(lists.afterVideoStops)

	// The driver sets the levels of its pins, whatever their flags say.
	const enablePin = "qcom,platform-enable-gpio"
	if pin := cmp.Or(q.find(enablePin), q.find("qcom,platform-en-gpio"), q.controller.Property(enablePin)); pin != nil {
		q.readWire(pin)
		q.addControl("enable", panel.High)
		up.do(panel.Assert, "enable")
		down.do(panel.Release, "enable")
	}
	q.readReset(&up, &down)
	up.wait(panel.Microseconds(q.value(mdss + "init-delay-us")))
	up.follow(lists.beforeVideoStarts)
	up.do(panel.Enable, "video")
	up.follow(lists.afterVideoStarts)
	up.do(panel.Enable, "backlight")

	down.follow(suppliesOff)
	down.wait(panel.Microseconds(q.value("somc,pw-down-period")) * 1000)
	q.setSteps(up, down)
}

// readReset adds the reset pin. The oldest trees have its sequence in the controller's node.
// Sony and Motorola also have one for power-off; otherwise the driver only sets the pin to 0.
func (q qualcommReader) readReset(up, down *sequence) {
	const name, sonyName = mdss + "reset-sequence", "somc,pw-on-rst-seq"
	p := cmp.Or(q.find(name), q.controller.Property(name), q.controller.Property("qcom,platform-reset-sequence"))
	if sony := q.node.Property(sonyName); sony != nil && sony.Len()%8 == 0 && !isText(sony) {
		p = sony
	}
	on := q.readPulses(p)
	if len(on) == 0 {
		q.warnOfNoReset(name)
		return
	}
	if p.Node == q.controller {
		q.comment("power.controls", "The reset pulses are those of the controller, %s.", p.Node.Path())
	}
	off := q.readPulses(cmp.Or(q.find("somc,pw-off-rst-b-seq"), q.find("somc,pw-off-rst-seq"), q.find(mdss+"dis-reset-sequence")))
	if len(off) == 0 && on[len(on)-1].level == panel.High {
		off = []pulse{{level: panel.Low}}
	}
	q.readWire(cmp.Or(q.node.Property("qcom,platform-reset-gpio"), q.controller.Property("qcom,platform-reset-gpio")))
	q.addReset(up, down, on, off)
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

// readSupplyTable adds the rails, and the steps that enable them. It returns the steps that
// disable them, which go through the table backwards.
func (q qualcommReader) readSupplyTable(up *sequence) (down sequence) {
	entries := q.supplyEntries()
	if entries == nil {
		up.do(panel.Enable, "power")
		down.do(panel.Disable, "power")
		return down
	}
	sleep := func(entry *dts.Node, when string) panel.Microseconds {
		ms, _ := q.number(entry, "qcom,supply-"+when+"-sleep")
		wait := panel.Microseconds(ms) * 1000
		return wait
	}
	// A table may have a supply twice. It is then on from its first entry to that entry's undoing.
	names := make([]string, len(entries))
	for i, entry := range entries {
		rail := q.readRail(entry)
		if !slices.Contains(names, rail.Name) {
			names[i], q.panel.Power.Rails = rail.Name, append(q.panel.Power.Rails, rail)
		}
		up.wait(sleep(entry, "pre-on"))
		up.doIf(names[i] != "", panel.Enable, names[i])
		up.wait(sleep(entry, "post-on"))
	}
	for i, entry := range slices.Backward(entries) {
		down.wait(sleep(entry, "pre-off"))
		down.doIf(names[i] != "", panel.Disable, names[i])
		down.wait(sleep(entry, "post-off"))
	}
	return down
}

// readRail reads a supply's name, and the voltages that the driver asks of its regulator.
func (q qualcommReader) readRail(entry *dts.Node) panel.Rail {
	name, _ := q.text(entry, "qcom,supply-name")
	rail := panel.Rail{Name: strings.ToUpper(found.Printable(cmp.Or(name, entry.Name)))}
	if slices.Contains([]string{"POWER", "VIDEO", "BACKLIGHT", "ENABLE", "RESET"}, rail.Name) {
		rail.Name += "_SUPPLY" // The steps use these names for other things.
	}
	lowest, _ := q.number(entry, "qcom,supply-min-voltage")
	highest, _ := q.number(entry, "qcom,supply-max-voltage")
	millivolts := func(microvolts uint32) *panel.Millivolts { return new((panel.Millivolts(microvolts) + 500) / 1000) }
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
	kind, _ := q.text(q.node, mdss+"bl-pmic-control-type")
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

package devicetree

import (
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/devicetree/records"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/panel"
)

// maxSharedBytes limits the copies of a list that all timings of a panel have. The longest
// real list has about 6,000 bytes.
const maxSharedBytes = 200_000

// isHighSpeed reads the state that goes with a property of commands. The default is low power.
func (q qualcommReader) isHighSpeed(property string) bool {
	return q.choice(property+"-state", "dsi_lp_mode", "dsi_hs_mode") == "dsi_hs_mode"
}

// readList makes a list of the commands of some properties, if they have any.
func (q qualcommReader) readList(list string, highSpeed bool, properties ...string) {
	for _, name := range properties {
		p := q.find(name)
		if count := len(q.allTimings()); p != nil && p.Node == q.node && p.Len()*count > maxSharedBytes {
			q.report(p.At(), diag.Errorf("", rule, "%d timings share the %d bytes of %s, which makes more than %d", count, p.Len(), name, maxSharedBytes).
				WithHelp("remove the timings that you do not need"))
			return
		}
		q.readCommands(list, p, records.Qualcomm, highSpeed)
	}
}

// readLists reads every list that the driver sends to switch the panel on or off. It returns the steps
// from the first list to the backlight at power-on, and from the backlight to the last list at power-off.
func (q qualcommReader) readLists() (start, stop []step) {
	// readOwn is for a list that has one property, and a state of its own.
	readOwn := func(list, property string) { q.readList(list, q.isHighSpeed(property), property) }
	readOwn("pre-on", mdss+"pre-on-command")
	start = append([]step{send("pre-on")}, q.readInit()...)
	readOwn("post-on", mdss+"post-panel-on-command")
	// Samsung's driver switches the display on after the first frame.
	q.readList("first-frame", false, "samsung,display_on_tx_cmds_revA")
	start = append(start, send("post-on"), send("first-frame"), step{panel.Enable, "backlight", 0})

	readOwn("pre-off", mdss+"pre-off-command")
	highSpeed := q.isHighSpeed(mdss + "off-command")
	q.readList(sleepList, highSpeed, mdss+"off-command", "lge,sleep-in-cmds")
	readOwn("post-off", mdss+"post-off-command")
	first, second := step{panel.Disable, "video", 0}, send(sleepList)
	if q.sendsDuringVideo(highSpeed) {
		first, second = second, first
	}
	return start, []step{{panel.Disable, "backlight", 0}, send("pre-off"), first, second, send("post-off")}
}

// sendsDuringVideo reports whether the on or off commands go out while video runs. The old
// driver does that with a list in high-speed mode.
func (q qualcommReader) sendsDuringVideo(highSpeed bool) bool {
	return highSpeed && !q.hasTimingNodes() && !q.panel.Interface.CommandMode
}

// readInit reads the on commands, and returns the steps that send them and start video. LG has their
// end in a property of its own, and Sony their start.
func (q qualcommReader) readInit() []step {
	sony := []string{"somc,mdss-dsi-early-init-command", "somc,mdss-dsi-init-command"}
	on := []string{mdss + "on-command", "lge,display-on-cmds"}
	// Sony's own lists always go out in low-power mode. The rest may follow once video runs.
	highSpeed, restAfterVideo := q.isHighSpeed(mdss+"on-command"), q.value("somc,mdss-dsi-disp-on-in-hs") != 0
	if restAfterVideo || highSpeed && (q.has(sony[0]) || q.has(sony[1])) {
		q.readList(initList, false, sony...)
		q.readList("display-on", true, on...)
	} else {
		q.readList(initList, highSpeed, append(sony, on...)...)
	}
	if early := q.find(sony[0]); early != nil {
		q.report(early.At(), found.Lostf("the list init starts with %s, after which some of Sony's drivers pulse the reset pin", early.Name).
			WithHelp("if the panel stays dark, move those commands to a list of their own, and repeat the reset steps after it"))
	}
	if !q.has(mdss+"on-command") && q.commandList(initList) == nil {
		q.report(q.timing.At(), found.Lostf("the file has no %son-command for panel %.100q, so its spec has no init commands", mdss, q.label).
			WithHelp("if the panel needs some, copy them from another of its timings, or %s", q.node.Tree.FlattenHelp()))
	}
	q.addPPS()
	switch video := (step{panel.Enable, "video", 0}); {
	case restAfterVideo:
		return []step{send(initList), send("pps"), video, {wait: q.wait("somc,mdss-dsi-wait-time-before-on-cmd")}, send("display-on")}
	case q.sendsDuringVideo(highSpeed):
		return []step{video, send(initList), send("display-on"), send("pps")}
	default:
		return []step{send(initList), send("display-on"), send("pps"), video}
	}
}

// addPPS adds the picture parameter set that the driver computes, and sends after the on commands.
func (q qualcommReader) addPPS() {
	if q.panel.Interface.DSC != nil && !q.has("samsung,no_qcom_pps") {
		pps := panel.Command{Kind: panel.PictureParameterSet, Wait: q.wait("qcom,mdss-pps-delay-ms")}
		q.panel.Commands = append(q.panel.Commands, panel.CommandList{Name: "pps", Commands: []panel.Command{pps}})
		q.comment("commands.pps", "Qualcomm's driver sends the DSC parameters by itself, after the on commands.")
	}
}

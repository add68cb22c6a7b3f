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

// qualcommLists holds the steps that send commands, by when they run.
type qualcommLists struct {
	beforeVideoStarts, afterVideoStarts sequence
	beforeVideoStops, afterVideoStops   sequence
}

// isHighSpeed reads the state that goes with a property of commands. The default is low power.
func (q qualcommReader) isHighSpeed(property string) bool {
	return q.choice(property+"-state", "dsi_lp_mode", "dsi_hs_mode") == "dsi_hs_mode"
}

// send makes a list of the commands of some properties, and adds a step that sends it.
// It does nothing if they have no commands.
func (q qualcommReader) send(s *sequence, list string, highSpeed bool, properties ...string) {
	exists := false
	for _, name := range properties {
		p := q.find(name)
		if count := len(q.allTimings()); p != nil && p.Node == q.node && p.Len()*count > maxSharedBytes {
			q.report(p.At(), diag.Errorf("", rule, "%d timings share the %d bytes of %s, which makes more than %d", count, p.Len(), name, maxSharedBytes).
				WithHelp("remove the timings that you do not need"))
			return
		}
		exists = q.readCommands(list, p, records.Qualcomm, highSpeed)
	}
	s.doIf(exists, panel.Send, list)
}

// readLists reads every list that the driver sends to switch the panel on or off.
func (q qualcommReader) readLists() (l qualcommLists) {
	// sendOwn is for a list that has one property, and a state of its own.
	sendOwn := func(s *sequence, list, property string) { q.send(s, list, q.isHighSpeed(property), property) }
	sendOwn(&l.beforeVideoStarts, "pre-on", mdss+"pre-on-command")
	q.readInit(&l)
	sendOwn(&l.afterVideoStarts, "post-on", mdss+"post-panel-on-command")
	// Samsung's driver switches the display on after the first frame.
	q.send(&l.afterVideoStarts, "first-frame", false, "samsung,display_on_tx_cmds_revA")

	sendOwn(&l.beforeVideoStops, "pre-off", mdss+"pre-off-command")
	highSpeed, when := q.isHighSpeed(mdss+"off-command"), &l.afterVideoStops
	if q.sendsDuringVideo(highSpeed) {
		when = &l.beforeVideoStops
	}
	q.send(when, sleepList, highSpeed, mdss+"off-command", "lge,sleep-in-cmds")
	sendOwn(&l.afterVideoStops, "post-off", mdss+"post-off-command")
	return l
}

// sendsDuringVideo reports whether the on or off commands go out while video runs. The old
// driver does that with a list in high-speed mode.
func (q qualcommReader) sendsDuringVideo(highSpeed bool) bool {
	return highSpeed && !q.hasTimingNodes() && !q.panel.Interface.CommandMode
}

// readInit reads the on commands. LG has their end in a property of its own, and Sony their start.
func (q qualcommReader) readInit(l *qualcommLists) {
	sony := []string{"somc,mdss-dsi-early-init-command", "somc,mdss-dsi-init-command"}
	on := []string{mdss + "on-command", "lge,display-on-cmds"}
	highSpeed, when := q.isHighSpeed(mdss+"on-command"), &l.beforeVideoStarts
	if q.sendsDuringVideo(highSpeed) {
		when = &l.afterVideoStarts
	}
	// Sony's own lists always go out in low-power mode. The rest may follow once video runs.
	switch afterVideo := q.value("somc,mdss-dsi-disp-on-in-hs") != 0; {
	case afterVideo:
		q.send(&l.beforeVideoStarts, initList, false, sony...)
		l.afterVideoStarts.wait(panel.Microseconds(q.value("somc,mdss-dsi-wait-time-before-on-cmd")) * 1000)
		q.send(&l.afterVideoStarts, "display-on", true, on...)
		when = &l.beforeVideoStarts
	case highSpeed && (q.has(sony[0]) || q.has(sony[1])):
		q.send(when, initList, false, sony...)
		q.send(when, "display-on", true, on...)
	default:
		q.send(when, initList, highSpeed, append(sony, on...)...)
	}
	if early := q.find(sony[0]); early != nil {
		q.report(early.At(), found.Lostf("the list init starts with %s, after which some of Sony's drivers pulse the reset pin", early.Name).
			WithHelp("if the panel stays dark, move those commands to a list of their own, and repeat the reset steps after it"))
	}
	if !q.has(mdss+"on-command") && q.commandList(initList) == nil {
		q.report(q.timing.At(), found.Lostf("the file has no %son-command for panel %.100q, so its spec has no init commands", mdss, q.label).
			WithHelp("if the panel needs some, copy them from another of its timings, or %s", q.node.Tree.FlattenHelp()))
	}
	q.sendPPS(when)
}

// sendPPS adds the picture parameter set that the driver computes, and sends after the on commands.
func (q qualcommReader) sendPPS(s *sequence) {
	const list = "pps"
	if q.panel.Interface.DSC == nil || q.has("samsung,no_qcom_pps") {
		return
	}
	wait := panel.Microseconds(q.value("qcom,mdss-pps-delay-ms")) * 1000
	q.panel.Commands = append(q.panel.Commands, panel.CommandList{Name: list, Commands: []panel.Command{{Kind: panel.PictureParameterSet, Wait: wait}}})
	q.comment(diag.Path("commands").To(list), "Qualcomm's driver sends the DSC parameters by itself, after the on commands.")
	s.do(panel.Send, list)
}

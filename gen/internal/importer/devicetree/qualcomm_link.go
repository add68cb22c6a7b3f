package devicetree

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/panel"
)

// signOfTwoLinks returns a property that shows that the panel has two links, or nil. Such a
// panel's timing is that of one half. Newer trees list the hosts, in the panel's node or in its
// display's. In older ones the panel only has settings for both hosts, or "Dual" in its name.
func (q qualcommReader) signOfTwoLinks() *dts.Property {
	if p := q.find("qcom,split-link-enabled"); p != nil {
		return p
	}
	hosts := q.find("qcom,dsi-ctrl-num")
	if hosts == nil {
		display := q.display()
		hosts = cmp.Or(display.Property("qcom,dsi-ctrl-num"), display.Property("qcom,dsi-ctrl"))
	}
	if hosts != nil {
		if q.cellCount(hosts.Node, hosts.Name) > 1 {
			return hosts
		}
		return nil
	}
	if strings.Contains(strings.ToLower(q.text(q.node, mdss+"panel-name")), "dual") {
		return q.node.Property(mdss + "panel-name")
	}
	return cmp.Or(q.find(mdss+"panel-broadcast-mode"), q.find("qcom,cmd-sync-wait-broadcast"), q.find("qcom,dcs-cmd-by-left"))
}

// display returns the node that joins the panel to its DSI hosts, or nil. It is a child of soc.
func (q qualcommReader) display() *dts.Node {
	const mostChildren = 3000 // A phone's soc has about 1,000.
	root := q.node.Tree.Root
	if soc := cmp.Or(root.Child("soc"), root.Child("&soc")); soc != nil {
		for _, n := range soc.Children[:min(len(soc.Children), mostChildren)] {
			if target, _ := n.Property("qcom,dsi-panel").Reference(); target == q.node {
				return n
			}
		}
	}
	return nil
}

func (q qualcommReader) readLink() {
	link := &q.panel.Interface
	link.Type = panel.DSI
	for lane := range 4 {
		if q.has(fmt.Sprintf("%slane-%d-state", mdss, lane)) {
			link.Lanes++
		}
	}
	link.CommandMode = q.isCommandMode()
	usesPin, checks := q.has(mdss+"te-using-te-pin"), q.has(mdss+"te-check-enable")
	link.TearingEffect = link.CommandMode && (usesPin || checks)
	q.readFlags()
	q.readDSC()
	q.readFormat()
	q.checkDSC(q.timing.At())
}

func (q qualcommReader) isCommandMode() bool {
	ofPanel := q.choice(mdss+"panel-type", "dsi_video_mode", "dsi_cmd_mode") == "dsi_cmd_mode"
	// A timing node can choose the other mode.
	if video, command := q.has(mdss+"video-mode"), q.has(mdss+"cmd-mode"); video != command {
		return command
	}
	return ofPanel
}

func (q qualcommReader) readFlags() {
	link := &q.panel.Interface
	add := func(flag panel.DSIFlag, isSet bool) {
		if isSet {
			link.Flags = append(link.Flags, flag)
		}
	}
	video := !link.CommandMode
	traffic := q.choice(mdss+"traffic-mode", "non_burst_sync_pulse", "non_burst_sync_event", "burst_mode")
	add(panel.Burst, traffic == "burst_mode" && video)
	add(panel.SyncPulse, traffic == "non_burst_sync_pulse" && video)
	add(panel.HSE, q.value(mdss+"h-sync-pulse") == 1 && video)
	for _, period := range []string{"hfp", "hbp", "hsa"} {
		add(panel.DSIFlag("no-"+period), q.has(mdss+period+"-power-mode") && video)
	}
	add(panel.NoEOTPacket, !q.has(mdss+"tx-eot-append"))

	// Motorola and Samsung have their own names for this flag, and Samsung's may have the value 0.
	continuous := false
	for _, name := range []string{mdss + "force-clock-lane-hs", mdss + "force-clk-lane-hs", "qcom,mdss-force-clk-lane-hs"} {
		if p := q.find(name); p != nil && !isZero(p) {
			continuous = true
		}
	}
	add(panel.NonContinuousClock, !continuous)
	add(panel.LPM, !q.isHighSpeed(mdss+"on-command") && !q.isHighSpeed(mdss+"off-command"))
}

func (q qualcommReader) readFormat() {
	const name = mdss + "bpp"
	formats := map[int]panel.PixelFormat{16: panel.RGB565, 18: panel.RGB666Packed, 24: panel.RGB888}
	if q.choice(mdss+"pixel-packing", "tight", "loose") == "loose" {
		formats[18] = panel.RGB666
	}
	switch bits := q.value(name); {
	case !q.has(name):
	case formats[bits] != "":
		q.setDSIFormat(formats[bits])
	case bits == 30 && q.panel.Interface.DSC != nil:
		q.setDSIFormat(panel.RGB888)
		q.comment("interface", "The source has 30 bits a pixel. A spec's DSI formats end at 24, so only dsc has that depth.")
	case bits == 30 && len(q.node.Tree.Includes) > 0 && len(q.panel.Modes) == 0:
		q.used[q.find(name)] = false // DSC may be with the timing, in an included file.
	default:
		q.report(q.find(name).At(), diag.Errorf("", rule, "%s is %d, and a spec's DSI link has 16, 18 or 24 bits a pixel", name, bits).
			WithHelp("import the panel's settings for one of those, if it has them"))
	}
}

func (q qualcommReader) readDSC() {
	const prefix = "qcom,mdss-dsc-"
	p := q.find("qcom,compression-mode")
	if p == nil {
		return
	}
	if kind, ok := readShort(q.reader, p.Node, p.Name, (*dts.Property).Text); ok && kind != "dsc" {
		q.report(p.At(), diag.Errorf("", rule, "panel %.100q compresses with %.20q, and a spec has only DSC", q.label, kind).
			WithHelp("import the panel's settings for DSC or for no compression, if it has them"))
		return
	}
	if !q.has(prefix + "slice-width") {
		q.timing = cmp.Or(q.selectedConfig(), q.timing)
		q.inspect(q.timing)
	}
	required := func(name string) int { return q.requireNumber(q.holder(prefix+name), prefix+name) }
	dsc := &panel.DSC{
		MinorVersion: 1, SliceWidth: required("slice-width"), SliceHeight: required("slice-height"),
		BitsPerColor: required("bit-per-component"), BitsPerPixel: required("bit-per-pixel"), BlockPrediction: q.has(prefix + "block-prediction-enable"),
	}
	if version := q.value(prefix + "version"); version != 0 {
		dsc.MinorVersion = version - 0x10 // 0x12 is version 1.2
	}
	// Linux sends one slice in a packet. A frame memory takes packets of any length, but a panel in video mode may need the vendor's.
	if p := q.find(prefix + "slice-per-pkt"); p != nil && !q.panel.Interface.CommandMode {
		q.used[p] = q.value(p.Name) == 1
	}
	q.panel.Interface.DSC = dsc
}

// selectedConfig returns the node in which the old driver looks for DSC, or nil. A board
// file usually selects it, so without one this takes the first.
func (q qualcommReader) selectedConfig() *dts.Node {
	if config, _ := q.find("qcom,config-select").Reference(); config != nil {
		return config
	}
	first := cmp.Or(q.timing.Child("config0"), q.node.Child("config0"))
	if first != nil {
		q.report(first.At(), found.Lostf("the file selects no configuration, so the spec has the DSC values of config0").
			WithHelp("look for qcom,config-select in the board's file"))
	}
	return first
}

// readLaneRates reads panel-clockrate, which is the bit rate of a lane in 32 or 64 bits.
func (q qualcommReader) readLaneRates(timings []*dts.Node) {
	var highest panel.BitRate
	var from *dts.Property
	for _, n := range timings {
		q.timing = n
		p := q.find(mdss + "panel-clockrate")
		if p == nil {
			return // The driver computes this mode's rate, so the others are no limit.
		}
		data, err := p.Bytes()
		if !q.check(err) || len(data) != 4 && len(data) != 8 {
			q.used[p] = false
			return
		}
		if rate := panel.BitRate(binary.BigEndian.Uint64(append(make([]byte, 8-len(data)), data...))); rate > highest {
			highest, from = rate, p
		}
	}
	q.setLaneRate(from, highest)
}

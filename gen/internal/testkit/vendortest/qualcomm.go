package vendortest

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strings"
	"time"
)

// qualcomm is the node of one timing: the panel's own, or one below it.
type qualcomm struct {
	*node
	*Panel
}

func (q qualcomm) get(name string) []byte { return q.inherited("qcom,mdss-dsi-" + name) }
func (q qualcomm) number(name string) int { return firstCell(q.get(name)) }

func (p *Panel) readQualcomm(n *node) {
	q := qualcomm{n, p}
	p.Width, p.Height, p.BitsPerPixel = q.number("panel-width"), q.number("panel-height"), q.number("bpp")
	p.WidthMM = firstCell(n.inherited("qcom,mdss-pan-physical-width-dimension"))
	p.HeightMM = firstCell(n.inherited("qcom,mdss-pan-physical-height-dimension"))
	h := [3]int{q.number("h-front-porch"), q.number("h-pulse-width"), q.number("h-back-porch")}
	v := [3]int{q.number("v-front-porch"), q.number("v-pulse-width"), q.number("v-back-porch")}
	p.Timing = Timing{(p.Width + h[0] + h[1] + h[2]) * (p.Height + v[0] + v[1] + v[2]) * q.number("panel-framerate"), h, v}

	for _, lane := range "0123" {
		if q.get("lane-"+string(lane)+"-state") != nil {
			p.Lanes++
		}
	}
	p.CommandMode = text(q.get("panel-type")) == "dsi_cmd_mode"
	q.readFlags()
	p.DSC = DSC{firstCell(n.inherited("qcom,mdss-dsc-slice-width")), firstCell(n.inherited("qcom,mdss-dsc-slice-height"))}
	switch controllers := cells(n.inherited("qcom,dsi-ctrl-num")); {
	case len(controllers) == 2, controllers == nil && strings.Contains(strings.ToLower(text(q.get("panel-name"))), "dual"):
		p.Link = TwoLinks
	case n.inherited("qcom,panel-cphy-mode") != nil:
		p.Link = CPHY
	}

	// Sony keeps the first part of the sequence in a property of its own, and LG the last.
	p.On = q.packets(slices.Concat(n.inherited("somc,mdss-dsi-init-command"), q.get("on-command"), n.inherited("lge,display-on-cmds")))
	p.Off = q.packets(q.get("off-command"))
	q.addSteps()
}

func (q qualcomm) readFlags() {
	video, traffic := !q.CommandMode, text(q.get("traffic-mode"))
	// Motorola and Samsung have their own names for force-clock-lane-hs.
	samsung := q.inherited("qcom,mdss-force-clk-lane-hs")
	continuous := q.get("force-clock-lane-hs") != nil || q.get("force-clk-lane-hs") != nil || samsung != nil && !slices.Equal(cells(samsung), []int{0})
	q.setFlags(map[string]bool{
		"MODE_VIDEO":            video,
		"MODE_VIDEO_BURST":      video && traffic == "burst_mode",
		"MODE_VIDEO_SYNC_PULSE": video && traffic == "non_burst_sync_pulse",
		"MODE_VIDEO_HSE":        video && q.number("h-sync-pulse") == 1,
		"MODE_VIDEO_NO_HFP":     video && q.get("hfp-power-mode") != nil,
		"MODE_VIDEO_NO_HBP":     video && q.get("hbp-power-mode") != nil,
		"MODE_VIDEO_NO_HSA":     video && q.get("hsa-power-mode") != nil,
		"MODE_NO_EOT_PACKET":    q.get("tx-eot-append") == nil,
		"CLOCK_NON_CONTINUOUS":  !continuous,
	})
}

// packets reads records whose header is: type, last, channel, ack, wait, and a length of 16 bits.
func (q qualcomm) packets(data []byte) []Packet {
	return q.records(data, 7, func(h []byte) (wait, length int) { return int(h[4]), int(binary.BigEndian.Uint16(h[5:])) })
}

// sends returns the steps for packets. Qualcomm's DSI host has room for two bytes in a short packet.
func (q qualcomm) sends(packets []Packet, state string) (steps []Step) {
	for _, packet := range packets {
		if packet.Type == 0x15 {
			packet.Payload = packet.Payload[:min(2, len(packet.Payload))]
		}
		packet.Payload = packet.Data()
		s := Step{Kind: Send, Packet: packet, HighSpeed: state == "dsi_hs_mode", Wait: milliseconds(packet.WaitMS)}
		if packet.IsNull() {
			s.Kind = Wait
		}
		steps = append(steps, s)
	}
	return steps
}

// addSteps follows mdss_dsi.c for a panel without timing nodes, and dsi_display.c for one with them.
func (q qualcomm) addSteps() {
	onState, offState := text(q.get("on-command-state")), text(q.get("off-command-state"))
	on, off := q.sends(q.On, onState), q.sends(q.Off, offState)
	if q.DSC != (DSC{}) {
		on = append(on, Step{Kind: SendOwnPPS})
	}
	start, stop := []Step{{Kind: Video, High: true}}, []Step{{Kind: Video}}
	on, off = slices.Concat(on, start), slices.Concat(stop, off)

	// The old driver sends a high-speed list while the video runs.
	if oldVideo := q.properties["qcom,mdss-dsi-panel-name"] != nil && !q.CommandMode; oldVideo {
		if onState == "dsi_hs_mode" {
			on = slices.Concat(start, on[:len(on)-1])
		}
		if offState == "dsi_hs_mode" {
			off = slices.Concat(off[1:], stop)
		}
	}

	suppliesOn, suppliesOff := q.supplies()
	pinsOn, pinsOff := q.pins()
	settle := []Step{{Wait: time.Duration(q.number("init-delay-us")) * time.Microsecond}}
	displayOn := q.sends(q.packets(q.inherited("samsung,display_on_tx_cmds_revA")), "")
	q.Up = slices.Concat(suppliesOn, pinsOn, settle, on, displayOn, []Step{{Kind: Backlight, High: true}})
	q.Down = slices.Concat([]Step{{Kind: Backlight}}, off, pinsOff, suppliesOff)
}

func (q qualcomm) controller() *node { return q.byPhandle(q.get("panel-controller")) }

func (q qualcomm) pins() (on, off []Step) {
	if c := q.controller(); c != nil && c.properties["qcom,platform-enable-gpio"] != nil {
		on, off = []Step{{Kind: Pin, Name: "enable", High: true}}, []Step{{Kind: Pin, Name: "enable"}}
	}
	pulses := func(name string) (steps []Step) {
		for pair := range slices.Chunk(cells(q.get(name)), 2) {
			steps = append(steps, Step{Kind: Pin, Name: "reset", High: pair[0] == 1, Wait: milliseconds(pair[1])})
		}
		return steps
	}
	if q.get("reset-sequence") == nil {
		return on, off
	}
	// Only Motorola's trees have a sequence for power-off.
	return append(on, pulses("reset-sequence")...), slices.Concat(off, pulses("dis-reset-sequence"), []Step{{Kind: Pin, Name: "reset"}})
}

func (q qualcomm) supplies() (on, off []Step) {
	const name = "qcom,panel-supply-entries"
	table := q.controller().child(name)
	for n := q.node; n != nil; n = n.parent {
		if n.child(name) != nil {
			table = n.child(name)
		}
	}
	table = cmp.Or(q.byPhandle(q.inherited(name)), table)
	if table == nil {
		return []Step{{Kind: Supply, Name: "power", High: true}}, []Step{{Kind: Supply, Name: "power"}}
	}
	for _, entry := range table.children {
		name := text(entry.properties["qcom,supply-name"])
		sleep := func(when string) time.Duration {
			return milliseconds(firstCell(entry.properties["qcom,supply-"+when+"-sleep"]))
		}
		on = append(on, Step{Wait: sleep("pre-on")}, Step{Kind: Supply, Name: name, High: true, Wait: sleep("post-on")})
		off = append([]Step{{Wait: sleep("pre-off")}, {Kind: Supply, Name: name, Wait: sleep("post-off")}}, off...)
	}
	return on, off
}

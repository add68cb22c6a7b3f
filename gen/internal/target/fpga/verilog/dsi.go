package verilog

import (
	"sync"

	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/rules/dsc"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// dimmer holds the values for a backlight that is dimmed by set_display_brightness.
type dimmer struct {
	// Scale turns the input brightness into a level: brightness × Scale ÷ 256, rounded down.
	Scale int
	// on sends that level, and off sends 0.
	on, off *list
	// level holds the entries for the level's bytes. The value 1 stands for the high byte.
	level []entry
}

func newDimmer(b panel.DCSBacklight) *dimmer {
	d := &dimmer{Scale: (b.MaxBrightness*256 + 254) / 255}
	switch {
	case !b.TwoBytes():
		d.level = []entry{newEntry("LAST_LEVEL", 0)}
	case b.LowByteFirst:
		d.level = []entry{newEntry("LEVEL", 0), newEntry("LAST_LEVEL", 1)}
	default:
		d.level = []entry{newEntry("LEVEL", 1), newEntry("LAST_LEVEL", 0)}
	}
	dark := &panel.CommandList{Commands: []panel.Command{{Kind: panel.DCSWrite, Data: []byte{dcs.SetDisplayBrightness, 0, 0}[:1+len(d.level)]}}}
	d.on, d.off = &list{CommandList: dark, Port: "dim", Title: "brightness"}, &list{CommandList: dark, Port: "darken", Title: "brightness 0"}
	return d
}

// newDSI returns the ROM of the module that hands packets to the user's DSI core.
func newDSI(j *target.Job) *rom {
	// A tick is one clock. These numbers of ticks follow the module's states, with a core that never makes it wait.
	const (
		perList   = 9
		perWait   = 2
		perPacket = 2 // CONFIRM
	)
	r, longest := &rom{module: dsiModule, Lists: sentLists(j.Plan)}, 0xff
	if b := j.Panel.Backlight.DCS; !b.IsZero() {
		r.Dimmer = newDimmer(b)
		r.Lists = append(r.Lists, r.Dimmer.on, r.Dimmer.off)
	}
	for _, l := range r.Lists {
		for _, c := range l.Commands {
			longest = max(longest, len(c.Data))
		}
	}
	computed := sync.OnceValue(func() []entry { return parameterSet(j) })
	r.fill(longest, perList, perWait, func(l *list, c panel.Command) ([]entry, int) {
		var payload []entry
		if c.Kind == panel.PictureParameterSet && len(c.Data) == 0 {
			payload = computed()
		}
		for _, b := range c.Data {
			payload = append(payload, newEntry("DATA", b))
		}
		entries := append([]entry{newEntry("PACKET", c.DSIDataType()), newEntry("LENGTH", len(payload))}, payload...)
		if payload == nil {
			entries = append(entries, entry{})
		}
		entries[len(entries)-1].kind = "LAST"
		if r.Dimmer != nil && l == r.Dimmer.on {
			copy(entries[len(entries)-len(r.Dimmer.level):], r.Dimmer.level)
		}
		if !l.HighSpeed {
			l.linkTime += lowPowerTime(len(payload))
		}
		return entries, perPacket + len(entries)
	})
	return r
}

// parameterSet returns the bytes of DSC's picture parameter set, for every mode.
func parameterSet(j *target.Job) (entries []entry) {
	var sets [][]byte
	for _, m := range j.Panel.Modes {
		set, err := dsc.ParameterSet(*j.Panel.Interface.DSC, m)
		if err != nil {
			j.Only(append([]string{"{id}_dsi.v"}, pinFiles...)...).Refuse("interface.dsc", "give the picture-parameter-set its bytes as `data`", "%v", err)
			return nil
		}
		sets = append(sets, set)
	}
	for i := range sets[0] {
		entries = append(entries, entry{"DATA", newModeValue(sets, func(set []byte) int { return int(set[i]) })})
	}
	return entries
}

// lowPowerTime returns the least time for a packet in low-power mode, which carries at most 10 Mbit/s.
// A packet has a header of 4 bytes, which holds up to 2 of the payload. A longer payload follows it, with a checksum.
func lowPowerTime(payload int) panel.Microseconds {
	size := 4
	if payload > 2 {
		size += payload + 2
	}
	return panel.Microseconds(size * 8 / 10)
}

// timeOut returns how long the sequencer waits for the DSI core to send a list. The core gets a
// second to start. It also gets 50 ms a packet, because during video each may have to wait for the next frame.
func (l *list) timeOut() panel.Microseconds {
	return l.Duration() + 1_000_000 + 50_000*panel.Microseconds(len(l.Commands))
}

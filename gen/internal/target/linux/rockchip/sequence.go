package rockchip

import (
	"bytes"
	"math"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/rules/dsc"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

const (
	// A record's delay and length are one byte each.
	maxDelayMS, maxPayload = math.MaxUint8, math.MaxUint8
	// parameterSetSize is the size of the driver's buffer for a picture parameter set.
	parameterSetSize = 128
	// maxRecords is far above any panel's need. It stops a list that is sent many times, or very
	// long waits, from filling the memory.
	maxRecords = 100_000

	// These are types of record, on DSI and on SPI.
	dcsShortWrite, dcsLongWrite = 0x05, 0x39
	spiCommand, spiData         = 0, 1

	// nop is the DCS command that does nothing.
	nop = "\x00"
)

// write is a command with all the time that passes before the next one.
type write struct {
	panel.Command
	at      diag.Path
	meaning string
}

// setSequences sets the node's delays and its two sequences.
func (b *builder) setSequences() {
	var init, exit []power.Step
	records := 0
	for _, s := range b.fit.Steps {
		switch {
		case s.Commands == nil:
			continue
		case s.Index < len(b.Plan.Up):
			init = append(init, s)
		default:
			exit = append(exit, s)
		}
		records += len(s.Commands.Commands) + int((s.Commands.Duration()+s.Wait.Time).MS()/maxDelayMS)
	}
	size := target.Limit[int]{At: "power", What: "the number of records", Value: records, Max: maxRecords, Help: "check the waits, and how often each list is sent"}
	if !size.Require(b.As("a device tree")) {
		return
	}
	initLead, initWrites := b.writes(init)
	exitLead, exitWrites := b.writes(exit)
	b.requireParameterSet(initWrites, exitWrites)
	b.setDelays(initLead)
	b.setSequence("panel-init-sequence", 0, initWrites)
	b.setSequence("panel-exit-sequence", b.fit.Delays[exitDelay].Time+exitLead, exitWrites)
}

// writes returns the writes of some lists, and the wait before the first of them.
func (b *builder) writes(sends []power.Step) (lead panel.Microseconds, writes []write) {
	wait := &lead
	for _, s := range sends {
		b.RequireKinds(s.Commands, "remove the packet, if the panel works without it; otherwise use the driver of the linux target",
			panel.DCSWrite, panel.GenericWrite, panel.CompressionMode, panel.PictureParameterSet)
		meanings := dcs.Read(s.Commands.Commands)
		for i, c := range s.Commands.Commands {
			if c.Kind == panel.WaitOnly {
				*wait += c.Wait
				continue
			}
			at := b.CommandPath(s.Commands.Name, i)
			if c.Kind == panel.PictureParameterSet && len(c.Data) == 0 {
				var err error
				if c.Data, err = dsc.ParameterSet(*b.Panel.Interface.DSC, b.Panel.Preferred()); err != nil {
					b.Refuse(at, "give the packet's bytes as `data`, from the panel's vendor", "%v", err)
				}
			}
			writes = append(writes, write{c, at, meanings[i].String()})
			wait = &writes[len(writes)-1].Wait
		}
		*wait += s.Wait.Time
	}
	return lead, writes
}

func (b *builder) isOnSPI() bool { return b.Panel.Interface.Bus().WordBits > 0 }

// sequence is a list of records, each of which is one write and the delay after it.
type sequence struct {
	records []dts.Value
	// mayWait says that a nop in the next record could be taken for the rest of a wait.
	mayWait bool
}

func (s *sequence) add(dataType byte, delayMS int64, payload []byte, remark string) {
	header := []byte{dataType, byte(min(delayMS, maxDelayMS)), byte(len(payload))}
	s.records, s.mayWait = append(s.records, dts.Record(append(header, payload...), remark)), delayMS >= maxDelayMS
}

// setSequence turns writes into records. lead is a wait before the first of them.
//
// The driver has no record that only waits: an unknown type ends the sequence, and so
// does an empty DCS write in U-Boot. So a nop carries each wait that has no write before
// it, and the rest of a wait over 255 ms. For example, 600 ms after the command 11 are
// "05 ff 01 11", "05 ff 01 00" and "05 5a 01 00".
func (b *builder) setSequence(name string, lead panel.Microseconds, writes []write) {
	s, nopType := sequence{mayWait: true}, byte(dcsShortWrite)
	if b.isOnSPI() {
		nopType = spiCommand
	}
	addNops := func(ms int64) {
		for ; ms > 0; ms -= maxDelayMS {
			s.add(nopType, ms, []byte(nop), "nop, to wait")
		}
	}
	addNops(lead.MS())
	for i, w := range writes {
		b.requireRecord(w, i == len(writes)-1)
		dataType, payload, remark := w.DSIDataType(), w.Data, w.meaning
		if b.isOnSPI() {
			// Each byte has a record, because U-Boot sends only the first of a payload.
			dataType = spiCommand
			for len(payload) > 1 {
				s.add(dataType, 0, payload[:1], remark)
				dataType, payload, remark = spiData, payload[1:], ""
			}
		} else if s.mayWait && w.Kind == panel.DCSWrite && string(w.Data) == nop {
			// This type tells the spec's own nop from a wait. The driver sends the same packet for both types.
			dataType = dcsLongWrite
		}
		s.add(dataType, w.Wait.MS(), payload, remark)
		addNops(w.Wait.MS() - maxDelayMS)
	}
	if s.records != nil {
		p := b.Node.Set(name, s.records...)
		p.StartsGroup, p.Comment = true, []string{"Each record: type, delay in ms after the write, length, payload."}
	}
}

// requireRecord refuses a write that the driver would not send as it is.
func (b *builder) requireRecord(w write, isLast bool) {
	size := target.Limit[int]{At: w.at, What: "the length of the command", Value: len(w.Data), Max: maxPayload, Help: "split the command, if the controller allows that"}
	switch {
	case b.isOnSPI():
		return
	case w.Kind == panel.PictureParameterSet:
		size.What, size.Max, size.Help = "the length of the picture parameter set", parameterSetSize, "check the bytes against the vendor's"
	case w.Kind == panel.CompressionMode && (w.Data[0] > 1 || w.Data[1] != 0):
		b.Refuse(w.at, "use the driver of the linux target", "the compression mode is `% x`, and %s sends only `00 00` or `01 00`", []byte(w.Data), b.Driver)
	case w.Kind == panel.GenericWrite && len(w.Data) == 0 && isLast && w.Wait.MS() <= maxDelayMS:
		b.Refuse(w.at, "add the command `00` after it, which does nothing", "the last packet has no data, and %s rejects a sequence that ends so", b.Driver)
	}
	size.Require(b.Job)
}

// requireParameterSet refuses DSC unless the init sequence has a picture parameter set, from which
// the controller's driver sets up its encoder. It also refuses sets that differ, because the driver
// keeps the first, and sends it in place of each later one.
func (b *builder) requireParameterSet(init, exit []write) {
	if b.Panel.Interface.DSC != nil && !slices.ContainsFunc(init, func(w write) bool { return w.Kind == panel.PictureParameterSet }) {
		b.Refuse("interface.dsc", "add `{packet: picture-parameter-set}` to the init list",
			"Rockchip's kernel takes its DSC settings from a picture parameter set, and power-on sends none")
	}
	var first panel.Bytes
	for _, w := range slices.Concat(init, exit) {
		switch {
		case w.Kind != panel.PictureParameterSet:
		case first == nil:
			first = w.Data
		case !bytes.Equal(w.Data, first):
			b.Refuse(w.at, "remove one of the two", "this picture parameter set differs from an earlier one, and %s would send the first again", b.Driver)
		}
	}
}

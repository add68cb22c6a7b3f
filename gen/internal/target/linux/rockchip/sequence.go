package rockchip

import (
	"bytes"
	"fmt"
	"math"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

const (
	// A record's delay and length are one byte each.
	maxDelayMS, maxPayload = math.MaxUint8, math.MaxUint8
	// parameterSetSize is the size of the driver's buffer for a picture parameter set.
	parameterSetSize = 128
	parameterSetHelp = "add `{packet: picture-parameter-set, data: ...}` to the init list, with the bytes from the panel's vendor"

	// These are types of record, on DSI and on SPI.
	dcsShortWrite, dcsLongWrite = 0x05, 0x39
	spiCommand, spiData         = 0, 1

	// nop is the DCS command that does nothing.
	nop = "\x00"
)

// sequence is panel-init-sequence or panel-exit-sequence.
type sequence struct {
	Name    string
	Records []record
}

// record is one write. Its delay follows it.
type record struct {
	Type, DelayMS byte
	Payload       []byte
	Remark        string
}

// Hex returns the record as the bytes of a device-tree property.
func (r record) Hex() string {
	return fmt.Sprintf("%02x %02x %02x % x", r.Type, r.DelayMS, len(r.Payload), r.Payload)
}

// write is a command with all the time that passes before the next one.
type write struct {
	panel.Command
	at      diag.Path
	meaning string
}

// addSequences adds the sequences that have records.
func (b *builder) addSequences() {
	if b.Panel.Interface.Type != panel.DSI && !b.isOnSPI() {
		return
	}
	// The wait with which the init sequence starts is a part of init-delay-ms.
	_, init := b.writes(b.cycle.init)
	lead, exit := b.writes(b.cycle.exit)
	b.requireOneParameterSet(slices.Concat(init, exit))
	b.addSequence("panel-init-sequence", 0, init)
	b.addSequence("panel-exit-sequence", b.cycle.beforeExit+lead, exit)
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
			writes = append(writes, write{c, b.CommandPath(s.Commands.Name, i), meanings[i].String()})
			wait = &writes[len(writes)-1].Wait
		}
		*wait += *b.cycle.afterSend[s.Index]
	}
	return lead, writes
}

// addSequence turns writes into records. lead is a wait before the first of them.
//
// The driver has no record that only waits: an unknown type ends the sequence, and so
// does an empty DCS write in U-Boot. So a nop carries each wait that has no write before
// it, and the rest of a wait over 255 ms. For example, 600 ms after the command 11 are
// "05 ff 01 11", "05 ff 01 00" and "05 5a 01 00".
func (b *builder) addSequence(name string, lead panel.Microseconds, writes []write) {
	var records []record
	addNops := func(ms int64) {
		carrier := record{Type: dcsShortWrite, Payload: []byte(nop), Remark: "nop, to wait"}
		if b.isOnSPI() {
			carrier.Type = spiCommand
		}
		for ; ms > 0; ms -= maxDelayMS {
			carrier.DelayMS = byte(min(ms, maxDelayMS))
			records = append(records, carrier)
		}
	}
	addNops(lead.MS())
	for i, w := range writes {
		b.requireRecord(w, i == len(writes)-1)
		mayLookLikeWait := len(records) == 0 || records[len(records)-1].DelayMS == maxDelayMS
		records = append(records, b.recordsFor(w, mayLookLikeWait)...)
		records[len(records)-1].DelayMS = byte(min(w.Wait.MS(), maxDelayMS))
		addNops(w.Wait.MS() - maxDelayMS)
	}
	if len(records) > 0 {
		b.view.Sequences = append(b.view.Sequences, sequence{name, records})
	}
}

// recordsFor returns the records of one write, without its delay.
//
// On SPI, each byte has a record, because U-Boot sends only the first of a payload. On
// DSI, a nop of the spec in a place where it could be taken for a wait gets the type of a
// long write. The driver sends the same packet for both types.
func (b *builder) recordsFor(w write, mayLookLikeWait bool) []record {
	if b.isOnSPI() {
		records := []record{{Type: spiCommand, Payload: w.Data[:1], Remark: w.meaning}}
		for _, parameter := range w.Data[1:] {
			records = append(records, record{Type: spiData, Payload: []byte{parameter}})
		}
		return records
	}
	r := record{Type: w.DSIDataType(), Payload: w.Data, Remark: w.meaning}
	if mayLookLikeWait && w.Kind == panel.DCSWrite && string(w.Data) == nop {
		r.Type = dcsLongWrite
	}
	return []record{r}
}

// requireRecord refuses a write that the driver would not send as it is.
func (b *builder) requireRecord(w write, isLast bool) {
	size := target.Limit[int]{At: w.at, What: "the length of the command", Value: len(w.Data), Max: maxPayload, Help: "split the command, if the controller allows that"}
	switch {
	case b.isOnSPI():
		return
	case w.Kind == panel.PictureParameterSet && len(w.Data) == 0:
		b.Refuse(w.at, parameterSetHelp, "the picture parameter set has no data, and Rockchip's kernel does not work it out")
	case w.Kind == panel.PictureParameterSet:
		size.What, size.Max, size.Help = "the length of the picture parameter set", parameterSetSize, "check the bytes against the vendor's"
	case w.Kind == panel.CompressionMode && (w.Data[0] > 1 || w.Data[1] != 0):
		b.Refuse(w.at, "use the driver of the linux target", "the compression mode is `% x`, and %s sends only `00 00` or `01 00`", []byte(w.Data), b.Driver)
	case w.Kind == panel.GenericWrite && len(w.Data) == 0 && isLast && w.Wait.MS() <= maxDelayMS:
		b.Refuse(w.at, "add the command `00` after it, which does nothing", "the last packet has no data, and %s rejects a sequence that ends so", b.Driver)
	}
	size.Require(b.Job)
}

// requireOneParameterSet refuses picture parameter sets that differ. The driver keeps the
// first, and sends it in place of each later one.
func (b *builder) requireOneParameterSet(writes []write) {
	var first panel.Bytes
	for _, w := range writes {
		switch {
		case w.Kind != panel.PictureParameterSet:
		case first == nil:
			first = w.Data
		case !bytes.Equal(w.Data, first):
			b.Refuse(w.at, "remove one of the two", "this picture parameter set differs from an earlier one, and %s would send the first again", b.Driver)
		}
	}
}

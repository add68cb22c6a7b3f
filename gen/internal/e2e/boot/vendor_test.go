package boot

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/panelgen/panelgen/gen/internal/testkit/boottest"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/internal/testkit/vendortest"
)

// TestVendorSequences sends every distinct sequence of the vendors' device trees from a
// generated driver. Compiling a driver takes longest, so one driver sends several of them.
func TestVendorSequences(t *testing.T) {
	const sequencesPerDriver = 15
	boottest.Require(t)
	var sequences [][]vendortest.Packet
	seen := map[string]bool{}
	for _, p := range vendortest.Panels(t) {
		for _, sequence := range [][]vendortest.Packet{p.On, p.Off} {
			if text := vendortest.SpecList(sequence); len(sequence) > 0 && !seen[text] {
				sequences, seen[text] = append(sequences, sequence), true
			}
		}
	}
	if len(sequences) < 150 {
		t.Fatalf("only %d sequences were found", len(sequences))
	}

	batches := slices.Collect(slices.Chunk(sequences, sequencesPerDriver))
	var cases []boottest.Case
	for i, batch := range batches {
		c := generate(t, gentest.Spec(t, fmt.Sprint("vendor", i), specThatSends(batch)))
		c.Script = []boottest.Command{boottest.On, boottest.Off}
		cases = append(cases, c)
	}
	for i, run := range boottest.Boot(t, cases...) {
		want := steps{step("enable power", 0)}
		for _, packet := range slices.Concat(batches[i]...) {
			if !packet.IsNull() {
				want = append(want, step(packetText(packet), 0))
			}
			want[len(want)-1].Wait += time.Duration(packet.WaitMS) * ms
		}
		want = append(want, step("enable video", 0))
		if problems := boottest.Compare(run.Actions(boottest.PowerOn), want); problems != nil {
			t.Errorf("%s:\n%s", run.Case.Panel.ID, strings.Join(problems, "\n"))
		}
	}
	t.Logf("%d sequences with %d packets", len(sequences), len(slices.Concat(sequences...)))
}

// specThatSends returns a board whose way up sends the sequences, one after another.
func specThatSends(sequences [][]vendortest.Packet) string {
	var sends, lists string
	for i, sequence := range sequences {
		sends += fmt.Sprintf("{send: list%d}, ", i)
		lists += fmt.Sprintf("  list%d: %s\n", i, vendortest.SpecList(sequence))
	}
	return `version: 1
vendor: acme
model: REAL
size: {width: 60 mm, height: 100 mm}
interface: {type: dsi, lanes: 4, format: rgb888}
modes: [{cvt: reduced-v2, width: 720, height: 1280, refresh: 60 Hz}]
board: {supply: vcc, endpoints: [dsi_out]}
power:
  up: [{enable: power}, ` + sends + `{enable: video}]
  down: [{disable: video}, {disable: power, wait: 10 ms}]
commands:
` + lists
}

// packetText returns the action for a vendor's packet. Linux chooses between a short and a
// long write by the length, whatever the vendor chose.
func packetText(p vendortest.Packet) string {
	dataType, data := p.Type, p.Data()
	switch {
	case p.IsDCS():
		dataType = []byte{1: 0x05, 2: 0x15, 3: 0x39}[min(len(data), 3)]
	case p.IsGeneric():
		dataType = []byte{0: 0x03, 1: 0x13, 2: 0x23, 3: 0x29}[min(len(data), 3)]
	}
	return fmt.Sprintf("dsi %02x lp: % x", dataType, data)
}

package rockchip_test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/internal/testkit/vendortest"
	"github.com/panelgen/panelgen/gen/panel"
)

// panel_simple_xfer_dsi_cmd_seq in the kernel's panel-simple.c (076c574) ends a sequence
// at a type that it does not know, such as a null packet. U-Boot's rockchip_panel.c also
// ends it at a DCS write without a byte. So a wait needs a command, which is the nop.
func TestLongWaitsAreKeptWhole(t *testing.T) {
	for _, test := range []struct{ init, exit, want string }{
		{"[{dcs: 11, wait: 255 ms}, 29]", "[10]", "panel-init-sequence = [05 ff 01 11 05 00 01 29]"},
		{"[{dcs: 11, wait: 256 ms}]", "[10]", "panel-init-sequence = [05 ff 01 11 05 01 01 00]"},
		{"[{dcs: 11, wait: 200 ms}, {wait: 400 ms}, 29]", "[10]", "panel-init-sequence = [05 ff 01 11 05 ff 01 00 05 5a 01 00 05 00 01 29]"},
		// Nothing may be sent before the first wait of power-on is over.
		{"[{wait: 300 ms}, {generic: b0, wait: 10 us}]", "[{wait: 300 ms}, 10]", "init-delay-ms = 300; panel-init-sequence = [13 01 01 b0]; panel-exit-sequence = [05 ff 01 00 05 2d 01 00 05 00 01 10]"},
		{"[{wait: 20 ms}]", "[10]", "prepare-delay-ms = 20; !panel-init-sequence"},
		// The spec's own nop has another type where it could be taken for a wait.
		{"[{dcs: 11, wait: 255 ms}, {dcs: 00, wait: 9 ms}, 00]", "[10]", "panel-init-sequence = [05 ff 01 11 39 09 01 00 05 00 01 00]"},
	} {
		out := run(t, dsi, sending(test.init, test.exit))
		out.ExpectSaid(t)
		build(t, out.File).Expect(t, dsiNode, test.want)
	}
}

// The kernel's panel_simple_spi_write sets the ninth bit for any type but 0. U-Boot's
// rockchip_panel.c needs rockchip,cmd-type, and sends one byte of each record.
func TestCommandsOverSPI(t *testing.T) {
	out := run(t, rgb+", control: spi-9bit, spi-clock: 2 MHz", sending("[{dcs: c0 3b 07, wait: 300 ms}, 29]", "[{dcs: 10, wait: 5 ms}]")+"board: {chip-select: 10}")
	build(t, out.File).Expect(t, "/spi/panel@a", `compatible = "simple-panel-spi"; reg = 10; rockchip,cmd-type = "spi"; spi-max-frequency = 2000000;
		panel-init-sequence = [00 00 01 c0 01 00 01 3b 01 ff 01 07 00 2d 01 00 00 00 01 29]; panel-exit-sequence = [00 05 01 10]`)
}

// randomList returns commands whose waits are often at the limits of a record.
func randomList(r *rand.Rand) string {
	var entries []string
	for range 1 + r.IntN(12) {
		data := make([]byte, []int{1, 1, 2, 3, 40, 255}[r.IntN(6)])
		for i := range data {
			data[i] = byte(r.IntN(3) * r.IntN(128))
		}
		wait := []int{0, 0, 1, 254, 255, 256, 510, 511, r.IntN(2000)}[r.IntN(9)]
		entries = append(entries, fmt.Sprintf("{%s: % x, wait: %d ms}", []string{"dcs", "generic"}[r.IntN(2)], data, wait))
	}
	return "[" + strings.Join(entries, ", ") + "]"
}

// randomSpecs writes seeded specs with random sequences, and returns their paths.
func randomSpecs(t *testing.T) (specs []string) {
	t.Helper()
	for seed := range uint64(40) {
		r := rand.New(rand.NewPCG(seed, 0))
		specs = append(specs, gentest.Spec(t, fmt.Sprint("seed", seed), fmt.Sprintf(spec, dsi)+sending(randomList(r), randomList(r))))
	}
	return specs
}

// onTheWire returns a line for each packet, with the time until the next. It leaves out
// the nops that only carry the rest of a wait.
func onTheWire(packets []vendortest.Packet) (lines []string) {
	var kept []vendortest.Packet
	for i, p := range packets {
		if i > 0 && packets[i-1].WaitMS == 255 && p.Type == 0x05 && p.Payload[0] == 0 {
			kept[len(kept)-1].WaitMS += p.WaitMS
		} else {
			kept = append(kept, p)
		}
	}
	for _, p := range kept {
		lines = append(lines, fmt.Sprintf("generic=%v % x, %d ms", p.IsGeneric(), p.Payload, p.WaitMS))
	}
	return lines
}

func inTheSpec(list panel.CommandList) (lines []string) {
	for _, c := range list.Commands {
		lines = append(lines, fmt.Sprintf("generic=%v % x, %d ms", c.Kind == panel.GenericWrite, []byte(c.Data), c.Wait.MS()))
	}
	return lines
}

func TestRandomSequencesInTheBlob(t *testing.T) {
	testkit.SkipIfShort(t)
	dir, r := gentest.Generate(t, []string{"rockchip"}, randomSpecs(t)...)
	for _, p := range r.Panels {
		node := vendortest.Read(t, string(build(t, filepath.Join(dir, "rockchip", p.ID+".dtsi"))))[0]
		for i, packets := range [][]vendortest.Packet{node.On, node.Off} {
			if got, want := onTheWire(packets), inTheSpec(p.Commands[i]); !slices.Equal(got, want) || node.Damaged {
				t.Errorf("%s, %s: the blob has\n%s\nwant\n%s", p.ID, p.Commands[i].Name, strings.Join(got, "\n"), strings.Join(want, "\n"))
			}
		}
	}
}

// The sequences of Rockchip's own boards come out as they went in, apart from padding.
func TestVendorSequences(t *testing.T) {
	testkit.SkipIfShort(t)
	unpadded := func(packets []vendortest.Packet) []string {
		packets = slices.Clone(packets)
		for i, p := range packets {
			packets[i].Payload = p.Data()
		}
		return onTheWire(packets)
	}
	count := 0
	for _, v := range vendortest.Panels(t) {
		if filepath.Base(filepath.Dir(v.File)) != "rockchip" || len(v.On) == 0 || slices.ContainsFunc(v.On, func(p vendortest.Packet) bool { return !p.IsDCS() && !p.IsGeneric() }) {
			continue
		}
		count++
		// The test's mode and lanes are not those that the sequence sets.
		lists := gentest.WithWaivers(sending(vendortest.SpecList(v.On), vendortest.SpecList(v.Off)), "controller-register")
		got := vendortest.Read(t, run(t, dsi, lists).File)[0]
		if !slices.Equal(unpadded(got.On), unpadded(v.On)) || !slices.Equal(unpadded(got.Off), unpadded(v.Off)) {
			t.Errorf("%s, %s: the sequences differ", v.File, v.Node)
		}
	}
	if count < 20 {
		t.Errorf("only %d panels were compared", count)
	}
}

package firmware_test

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
)

// command is an entry of a spec's list, and the event and the wait that it must give.
type command struct {
	yaml, event string
	size        int
	wait        us
}

// write returns a DCS or generic write with random bytes. dataType is that of the DSI standard.
func write(random *rand.Rand, key string, dataType byte, size int, wait us) command {
	data := make([]byte, size)
	for i := range data {
		data[i] = byte(random.Uint32())
	}
	var lines []string
	for line := range slices.Chunk(data, 32) {
		lines = append(lines, fmt.Sprintf("% x", line))
	}
	c := command{yaml: `"` + strings.Join(lines, "\n        ") + `"`, event: fmt.Sprintf("lp:%02x:%x", dataType, data), size: size, wait: wait}
	if key != "dcs" || wait > 0 {
		c.yaml = fmt.Sprintf("{%s: %s, wait: %d us}", key, c.yaml, wait)
	}
	return c
}

// everyKindOfCommand returns each kind of packet, and sizes and waits on both sides
// of each limit of the table's format.
func everyKindOfCommand() []command {
	random := rand.New(rand.NewPCG(1, 2))
	list := []command{
		{"{wait: 3 ms}", "", 0, 3000},
		{"{generic: none}", "lp:03:", 0, 0},
		{"{packet: turn-on-peripheral, wait: 1 ms}", "lp:32:", 0, 1000},
		{"{packet: shutdown-peripheral}", "lp:22:", 0, 0},
		{"{packet: compression-mode, data: 01 00}", "lp:07:0100", 2, 0},
		{"{packet: maximum-return-size, data: 34 12}", "lp:37:3412", 2, 0},
		{"{packet: picture-parameter-set, data: 11 00 00 89}", "lp:0a:11000089", 4, 0},
		write(random, "generic", 0x13, 1, 0), write(random, "generic", 0x23, 2, 0), write(random, "generic", 0x29, 3, 0),
		write(random, "dcs", 0x15, 2, 0), write(random, "dcs", 0x39, 255, 255_000), write(random, "dcs", 0x39, 256, 2000),
		write(random, "dcs", 0x39, 4096, 0),
	}
	for _, wait := range []us{1, 999, 1000, 1001, 65_535, 65_536, 255_000, 256_000, 65_535_999, 65_536_000, 599_999_999, 600_000_000} {
		list = append(list, write(random, "dcs", 0x05, 1, wait))
	}
	return list
}

func commandSpec(t *testing.T, id string, list []command, waived ...string) string {
	t.Helper()
	var text strings.Builder
	text.WriteString("power: {up: [{enable: power}, {send: init}], down: [{disable: power, wait: 1 ms}]}\ncommands:\n  init:\n")
	for _, c := range list {
		text.WriteString("    - " + c.yaml + "\n")
	}
	return smallSpec(t, id, dsiLink, gentest.WithWaivers(text.String(), waived...))
}

func TestCommandsArriveWithTheirWaits(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(3, 4))
	var longest []command
	for i := range seeds(5000) {
		var wait us
		if i%40 == 0 {
			wait = us(i) * 100
		}
		longest = append(longest, write(random, "dcs", 0x39, 3+random.IntN(6), wait))
	}
	lists := map[string][]command{"kinds": everyKindOfCommand(), "longest": longest}
	b := newBench(t, commandSpec(t, "kinds", lists["kinds"]), commandSpec(t, "longest", longest))
	for id, list := range lists {
		want, now := []event{{0, "rail-off"}, {0, "rail-on"}}, us(0)
		for _, c := range list {
			if c.event != "" {
				want = append(want, event{now, c.event})
			}
			now += c.wait
		}
		if got, want := transcript(b.run(t, id, "cold on")), transcript(append(want, event{now, "=0"})); got != want {
			t.Errorf("%s:\n got %.2000s\nwant %.2000s", id, got, want)
		}
	}
}

func TestOverheadIsAtMostThreeBytes(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(5, 6))
	var specs, checks []string
	for i, c := range []command{
		write(random, "dcs", 0x05, 1, 0), write(random, "dcs", 0x05, 1, 120_000), write(random, "dcs", 0x39, 255, 255_000),
		write(random, "dcs", 0x39, 4096, 0), {yaml: "{wait: 4 s}"}, {yaml: "{wait: 600 s}"},
	} {
		specs = append(specs, commandSpec(t, fmt.Sprint("c", i), []command{c}))
		checks = append(checks, fmt.Sprintf("assert(c%d_commands_init.size <= %d + 3);", i, c.size))
	}
	dir, _ := generate(t, specs...)
	testkit.Write(t, dir, "main.c", "#include <assert.h>\n#include \"panels.h\"\nint main(void) {\n"+strings.Join(checks, "\n")+"\n}\n")
	testkit.Run(t, dir, testkit.Tool(t, "gcc", "gcc"), "main.c")
	testkit.Run(t, dir, filepath.Join(dir, "a.out"))
}

// TestRandomSpecs checks the bytes of the packet.
func TestPictureParameterSetRefusals(t *testing.T) {
	const (
		spec = "version: 1\nvendor: acme\nmodel: X1\ncommands: {init: [{dcs: 11, wait: 120 ms}, 29, {packet: picture-parameter-set}]}\n" +
			"interface: {type: dsi, lanes: 4, format: rgb888, dsc: {slice-width: 400, slice-height: 20, bits-per-pixel: 8}}" + oneMode
		halfWidth = "13}\n  - {name: half, cvt: reduced-v1, width: 400, height: 480, refresh: 60 Hz}\n"
	)
	gentest.CheckEdits(t, "c", spec,
		gentest.Gives(""),
		gentest.Gives("error c: DSC has no standard parameters for 9 bits a pixel", "pixel: 8", "pixel: 9"),
		gentest.Gives("", "pixel: 8", "pixel: 9", "parameter-set}", "parameter-set, data: 11 00}"),
		gentest.Gives(`error c-mode: the picture parameter set holds the size of the preferred mode, so the commands do not suit mode "half"`, "13}\n", halfWidth),
	)
}

// A list that is sent 60 times is stored once, and a wait is one entry however long it is.
func TestHeaderGrowsWithTheSpec(t *testing.T) {
	size := func(sends int, wait string) int {
		list := strings.Repeat("b0 01 02, ", 1000) + strings.Repeat("{wait: "+wait+"}, ", 60) + "29"
		up := "{enable: power}" + strings.Repeat(", {send: init, wait: "+wait+"}", sends)
		dir, _ := generate(t, smallSpec(t, "lcd", dsiLink, "power: {up: ["+up+"]}\ncommands: {init: ["+list+"]}"))
		return len(testkit.Read(t, filepath.Join(dir, "lcd.h")))
	}
	if small, large := size(1, "1 ms"), size(60, "600 s"); large > small+60*100 {
		t.Errorf("the header grows from %d to %d bytes", small, large)
	}
}

// Each write of the vendors' init sequences must arrive with the same bytes and at the same time.
func TestVendorSequences(t *testing.T) {
	testkit.SkipIfShort(t)
	t.Parallel()
	keys := map[byte]string{0x05: "dcs", 0x15: "dcs", 0x39: "dcs", 0x03: "generic", 0x13: "generic", 0x23: "generic", 0x29: "generic"}
	var specs, want []string
	for _, p := range vendortest.Panels(t) {
		var list []command
		var writes []event
		var now us
		for _, packet := range p.On {
			if key := keys[packet.Type]; key != "" && len(packet.Payload) > 0 {
				list = append(list, command{yaml: fmt.Sprintf(`{%s: "% x", wait: %d ms}`, key, packet.Payload, packet.WaitMS)})
				writes = append(writes, event{now, fmt.Sprintf("%s:%x", key, packet.Payload)})
				now += us(packet.WaitMS) * 1000
			}
		}
		if text := transcript(writes); len(list) > 0 && !slices.Contains(want, text) {
			// The test's mode and lanes are not those that the sequence sets.
			specs, want = append(specs, commandSpec(t, fmt.Sprint("vendor", len(specs)), list, "controller-register")), append(want, text)
		}
	}
	b := newBench(t, specs...)
	for i := range specs {
		var writes []event
		for _, e := range b.run(t, fmt.Sprint("vendor", i), "cold on") {
			var dataType byte
			var payload string
			if n, _ := fmt.Sscanf(e.name, "lp:%x:%s", &dataType, &payload); n == 2 {
				writes = append(writes, event{e.at, keys[dataType] + ":" + payload})
			}
		}
		if got := transcript(writes); got != want[i] {
			t.Errorf("sequence %d:\n got %s\nwant %s", i, got, want[i])
		}
	}
	if len(specs) < 100 {
		t.Errorf("only %d sequences were found", len(specs))
	}
	t.Logf("%d distinct sequences", len(specs))
}

func TestBrightnessCommand(t *testing.T) {
	t.Parallel()
	dir, _ := generate(t,
		smallSpec(t, "one_byte", dsiLink, "backlight: {dcs: 255}"),
		smallSpec(t, "high_first", dsiLink, "backlight: {dcs: 4095}"),
		smallSpec(t, "low_first", dsiLink, "backlight: {dcs: {max-brightness: 4095, byte-order: low-first}}"))
	testkit.Write(t, dir, "main.c", `#include <stdio.h>
#include "panels.h"
static int print(void *context, const struct panelgen_command *command)
{
	size_t i;
	printf("%02x:", command->type);
	for (i = 0; i < command->size; i++)
		printf("%02x", command->data[i]);
	return context ? 1 : 7;
}
int main(void)
{
	printf("=%d ", one_byte_send_brightness(255, print, NULL));
	printf("=%d ", one_byte_send_brightness(256, print, NULL));
	printf("=%d ", high_first_send_brightness(0x123, print, NULL));
	printf("=%d", low_first_send_brightness(0x123, print, NULL));
	return 0;
}
`)
	testkit.Run(t, dir, testkit.Tool(t, "gcc", "gcc"), append(strictFlags, "-std=c99", "main.c")...)
	const want = "15:51ff=7 =-32767 39:510123=7 39:512301=7"
	if got := testkit.Run(t, dir, filepath.Join(dir, "a.out")); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

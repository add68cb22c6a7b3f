package spec

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/gen/panel"
)

const (
	commandsHead = "version: 1\nvendor: acme\nmodel: C1\nsize: {width: 48 mm, height: 80 mm}\n"
	timedMode    = "modes: [{cvt: reduced-v1, width: 480, height: 800, refresh: 60 Hz}]\n"
	dsiPanel     = timedMode + "interface: {type: dsi, lanes: 2, format: rgb888}\n"
	spiPanel     = "modes: [{width: 240, height: 280}]\ninterface: {type: spi, control: spi-dc}\n"
)

// TestCommandBytesAreAlwaysHex checks that bytes are read as hex, even in spellings that YAML would
// take for a number.
func TestCommandBytesAreAlwaysHex(t *testing.T) {
	s, list := Parse("c.yaml", []byte(commandsHead+dsiPanel+`commands:
  init:
    - 11
    - 00
    - 08
    - 1e
    - 0x29
    - "0xFF, 0x98,0x81"
    - {dcs: 10, wait: 1.5 ms}
    - {generic: none}
    - {packet: maximum-return-size, data: 01 00}
    - {wait: 5 ms}
  fast: {speed: high-speed, list: [0b 10]}
`))
	if s == nil {
		t.Fatal(list)
	}
	write := func(data ...byte) panel.Command { return panel.Command{Kind: panel.DCSWrite, Data: data} }
	want := []panel.CommandList{
		{Name: "init", Commands: []panel.Command{
			write(0x11), write(0), write(8), write(0x1e), write(0x29), write(0xff, 0x98, 0x81),
			{Kind: panel.DCSWrite, Data: []byte{0x10}, Wait: 1500}, {Kind: panel.GenericWrite},
			{Kind: panel.MaximumReturnSize, Data: []byte{1, 0}}, {Kind: panel.WaitOnly, Wait: 5000},
		}},
		{Name: "fast", HighSpeed: true, Commands: []panel.Command{write(0x0b, 0x10)}},
	}
	if diff := cmp.Diff(want, s.Panel.Commands[:len(want)]); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestCommandAndControlErrors(t *testing.T) {
	dsi := func(keys string) string {
		return timedMode + "interface: {type: dsi, lanes: 2, format: rgb888, " + keys + "}\n"
	}
	// Each case has the spec's text, the text at the error's place, and words of its message or help.
	for _, c := range [][3]string{
		{dsiPanel + "commands: {init: [ff 98 8l 03]}", "8l 03", "not a byte in hex"},
		{dsiPanel + "commands: {init: [{dcs: 11 120}]}", "120", "not a byte in hex"},
		{dsiPanel + "commands:\n  init:\n    - '3a 0x555'", "0x555", "not a byte in hex"},
		{dsiPanel + "commands:\n  init:\n    - e0 00 1b\n      22 0d\n      1O 06\n    - 29", "1O 06", "not a byte in hex"},
		{dsiPanel + "commands:\n  init:\n    - dcs: >\n        e0 00\n\n        22 100\n", "100", "not a byte in hex"},
		{dsiPanel + "commands: {init: [{dcs: 0xb0, 0x04, 0x05, wait: 5 ms}]}", "0xb0", "spaces instead of commas"},
		{dsiPanel + "commands: {init: [{generic: b0, ff, ff}]}", "b0", "spaces instead of commas"},
		{dsiPanel + "commands: {init: [{dcs: 2a, 00, 00, 00, ef}]}", "2a", "spaces instead of commas"},
		{dsiPanel + "commands: {init: [{dcs: [0xb0, 0x04]}]}", "dcs", "without brackets"},
		{dsiPanel + "commands: {init: [[b0, 04]]}", "[b0", "without brackets"},
		{dsiPanel + "commands: {init: [{dcs: none}]}", "{dcs", "without a command byte"},
		{dsiPanel + "commands: {init: [{dcs: , wait: 5 ms}]}", "{dcs", "key without a value"},
		{dsiPanel + "commands: {init: [{dcs: 3a, data: 55}]}", "{dcs", "only goes with `packet`"},
		{dsiPanel + "commands: {init: [{packet: compression-mode, data: 01}]}", "{packet", "carries 2"},
		{dsiPanel + "commands: {init: [{packet: turn-on-peripheral, data: 00}]}", "{packet", "carries none"},
		{dsiPanel + "commands: {init: [{packet: picture-parameter-set}]}", "{packet", "has no dsc"},
		{dsiPanel + "commands: {a-b: [11], a_b: [29]}", "a_b", "both be called a_b"},
		{dsiPanel + "commands: {init: [" + strings.Repeat("00 ", 4097) + "]}", "00 00", "at most 4096"},
		{dsiPanel + "commands:\n  a:\n" + strings.Repeat("  - 11\n", 5001) + "  b:\n" + strings.Repeat("  - 11\n", 5000), "commands", "at most 10000"},
		{dsi("phy: c-phy"), "c-phy", "C-PHY is not supported"},
		{dsi("links: 2"), "2}", "two-link DSI is not supported"},
		{dsi("channels: 2"), "2}", "two-link DSI is not supported"},
		{dsi("tearing-effect: true"), "true", "mode: command"},
		{dsi("dsc: {slice-width: 500, slice-height: 8}"), "dsc", "do not divide"},
		{dsiPanel + "backlight: {dcs: 255, pwm: {frequency: 1 kHz}}", "pwm", "has no pwm"},
		{timedMode + "interface: {type: dpi, bits-per-color: 6}\ncommands: {init: [11]}", "interface", `needs the key "control"`},
		{timedMode + "interface: {type: lvds, bits-per-color: 6}\ncommands: {init: [11]}", "commands", "carries no commands"},
		{timedMode + "interface: {type: spi, control: spi-dc}", "reduced-v1", "{width: 240, height: 280}"},
		{"modes: [{width: 240, height: 280}]\ninterface: {type: spi}", "interface", `needs the key "control"`},
		{strings.Replace(spiPanel, "spi-dc", "spi-9bit", 1) + "board: {gpios: {dc: {controller: gpio1, line: 8}}}", "dc: {", "`control: spi-dc`"},
		{spiPanel + "board: {gpios: {te: {controller: gpio1, line: 8}}}", "te: {", "`tearing-effect: true`"},
		{spiPanel + "commands: {init: [{generic: b0}]}", "{generic", "no other bus can carry"},
		{spiPanel + "commands: {init: {speed: high-speed, list: [11]}}", "high-speed", "only DSI"},
		{spiPanel + "commands: {init: [{dcs: 11, wait: 2 frames}]}", "2 frames", "give the time in ms"},
	} {
		s, list := Parse("c.yaml", []byte(commandsHead+c[0]))
		if s != nil || len(list) != 1 {
			t.Errorf("want one error with %q, got %.600v", c[2], list)
			continue
		}
		if d := list[0]; !strings.HasPrefix(string([]rune(d.Source)[d.Column-1:]), c[1]) || !strings.Contains(d.Message+d.Help, c[2]) {
			t.Errorf("want %q at %q, got %.600v", c[2], c[1], d)
		}
	}
}

func TestQuotedDashIsAnAbsentTime(t *testing.T) {
	p := mustParse(t, commandsHead+dsiPanel+`power: {sequence: {rise: "-", fall: {min: "TBD", max: 10 ms}}}`)
	if s := p.Power.Sequence; !s.Rise.IsZero() || s.Fall.String() != "max 10 ms" {
		t.Errorf("got %v and %v", s.Rise, s.Fall)
	}
}

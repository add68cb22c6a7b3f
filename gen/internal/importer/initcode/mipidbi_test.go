package initcode_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/panel"
)

const firmwareHeader = "MIPI DBI\x00\x00\x00\x00\x00\x00\x00\x01"

func TestDBIText(t *testing.T) {
	r := read(t, "# a panel\ndelay 5\ncommand 0x36 72 0b11 0o17 00 # decimal without 0x\n\ncommand 17\ndelay 0x78\ncommand 0x00\ncommand 0 7\n")
	if want := "wait +5 ms; 36 48 03 0f 00; 11 +120 ms; 00 +7 ms"; r.list("init") != want || r.panel.Interface.Type != panel.SPI {
		t.Errorf("got %s, want %s", r.list("init"), want)
	}
	if !strings.HasPrefix(r.messages, "8:1: warning: panel-mipi-dbi does not send this command, but waits for 7 ms") {
		t.Errorf("got %s", r.messages)
	}
}

func TestDBIErrors(t *testing.T) {
	const good = "command 0x11\ncommand 0x29\n"
	for text, want := range map[string]string{
		good + "command 0x3a 3a":                      `3:14: error: "3a" is not a number`,
		good + "command 0x36 010":                     `3:14: error: "010" is not a number`,
		good + "delay 300":                            `3:7: error: "300" is not a number from 0 to 255`,
		good + "delay 1 2":                            "3:1: error: this delay has 2 values",
		good + "comand 0x21":                          `3:1: error: "comand" is neither`,
		good + "command" + strings.Repeat(" 1", 257):  "3:1: error: this command has 257 values",
		firmwareHeader:                                "ends before its first command",
		firmwareHeader + "\x11\x00\x3a\x02\x55":       "ends inside the command 3a at offset 18",
		firmwareHeader[:15] + "\x02" + "\x11\x00\x29": "has version 2",
	} {
		if r := read(t, text); !r.failed || !strings.Contains(r.messages, want) {
			t.Errorf("%q: got %s, want %s", text, r.messages, want)
		}
	}
}

// The linux target splits a long wait into parts that fit a byte.
func TestGeneratedFirmwareComesBack(t *testing.T) {
	dir, _ := gentest.Generate(t, []string{"linux"}, gentest.Spec(t, "p", `version: 1
vendor: acme
model: p1
size: {width: 28 mm, height: 33 mm}
interface: {type: spi, control: spi-dc, offset: {y: 20}}
modes: [{width: 240, height: 280}]
power:
  up: [{enable: power}, {send: init}, {enable: backlight}]
commands:
  init: [{dcs: 11, wait: 600 ms}, 00, 00 01 02, 3a 55, {dcs: 29, wait: 20 ms}]
`))
	r := read(t, string(testkit.Read(t, filepath.Join(dir, "linux", "acme,p1.bin"))))
	if want := "11 +600 ms; 00; 00 01 02; 3a 55; 29 +20 ms"; r.list("init") != want || r.messages != "" {
		t.Errorf("got %s, want %s\n%s", r.list("init"), want, r.messages)
	}
}

// Package vendortest reads the command sequences in Qualcomm's and Rockchip's device
// trees, for tests to compare with. It shares no code with the importer.
package vendortest

import (
	"encoding/binary"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// Packet is one record of a vendor's sequence, as the file has it.
type Packet struct {
	// Type is the DSI data type.
	Type    byte
	Payload []byte
	// WaitMS follows the packet.
	WaitMS int
}

// Panel is one timing of a vendor's DSI panel, with its sequences.
type Panel struct {
	// File is the path of the device tree. Node holds the names of the nodes down to
	// the one that has the sequence, with slashes between them.
	File, Node    string
	Width, Height int
	BitsPerPixel  int
	CommandMode   bool
	On, Off       []Packet
	// Damaged says that the last record of a sequence runs past its end.
	Damaged bool
}

// Panels returns the DSI panels of every device tree in the reference folder. It
// skips the test without that folder.
func Panels(tb testing.TB) []Panel {
	tb.Helper()
	var panels []Panel
	for _, vendor := range []string{"qualcomm", "rockchip"} {
		files, _ := filepath.Glob(filepath.Join(testkit.Reference(tb, "vendor-panels"), vendor, "*.dt*"))
		for _, file := range files {
			panels = append(panels, Read(tb, file)...)
		}
	}
	return panels
}

// Read returns the DSI panels of one device tree.
func Read(tb testing.TB, file string) []Panel {
	tb.Helper()
	var panels []Panel
	readTree(testkit.Read(tb, file)).walk(func(n *node) {
		p := Panel{File: file}
		for up := n; up.parent != nil; up = up.parent {
			p.Node = strings.TrimSuffix(up.name+"/"+p.Node, "/")
		}
		switch {
		case n.properties["qcom,mdss-dsi-on-command"] != nil:
			p.readQualcomm(n)
		case n.properties["panel-init-sequence"] != nil && n.properties["rockchip,cmd-type"] == nil && n.name != "mcu-panel":
			p.readRockchip(n)
		default:
			return
		}
		panels = append(panels, p)
	})
	return panels
}

func (p *Panel) readQualcomm(n *node) {
	get := func(name string) []byte { return n.inherited("qcom,mdss-dsi-" + name) }
	p.Width, p.Height, p.BitsPerPixel = firstCell(get("panel-width")), firstCell(get("panel-height")), firstCell(get("bpp"))
	p.CommandMode = text(get("panel-type")) == "dsi_cmd_mode"
	// The header is: type, last, channel, ack, wait, and a length of 16 bits.
	header := func(h []byte) (wait, length int) { return int(h[4]), int(binary.BigEndian.Uint16(h[5:])) }
	// Sony keeps the first part of the sequence in a property of its own, and LG the last.
	on := slices.Concat(n.inherited("somc,mdss-dsi-init-command"), get("on-command"), n.inherited("lge,display-on-cmds"))
	p.On, p.Off = p.records(on, 7, header), p.records(get("off-command"), 7, header)
}

func (p *Panel) readRockchip(n *node) {
	n.walk(func(timing *node) {
		if p.Width == 0 {
			p.Width, p.Height = firstCell(timing.properties["hactive"]), firstCell(timing.properties["vactive"])
		}
	})
	p.BitsPerPixel = []int{24, 18, 18, 16}[firstCell(n.properties["dsi,format"])]
	// The header is: type, wait, length.
	header := func(h []byte) (wait, length int) { return int(h[1]), int(h[2]) }
	p.On, p.Off = p.records(n.properties["panel-init-sequence"], 3, header), p.records(n.properties["panel-exit-sequence"], 3, header)
}

// records splits a sequence into packets. Each has a header of the given size, which
// starts with the data type.
func (p *Panel) records(data []byte, size int, header func([]byte) (wait, length int)) []Packet {
	var packets []Packet
	for len(data) >= size {
		wait, length := header(data)
		if size+length > len(data) {
			break
		}
		packets = append(packets, Packet{Type: data[0], Payload: data[size : size+length], WaitMS: wait})
		data = data[size+length:]
	}
	p.Damaged = p.Damaged || len(data) > 0
	return packets
}

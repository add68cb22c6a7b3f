package dcs_test

import (
	"encoding/hex"
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/panel"
)

func TestReadPicture(t *testing.T) {
	for _, c := range []struct {
		// glass is the mode's size, the offset and the rotation.
		glass, commands, want string
	}{
		{"240x280+1+20 0", "3608", "240x280+1+20 seen 240x280"},
		{"240x320+0+0 0", "3668", "320x240+0+0 seen 320x240"},
		{"240x320+0+0 0", "3668 3648", "240x320+0+0 seen 240x320"},
		{"240x320+0+0 0", "3628 2a000000ef 2b0000013f", "320x240+0+0 seen 320x240"},
		{"240x320+0+0 0", "ff988103 3660 ff988100", "240x320+0+0 seen 240x320"},
		{"240x280+0+20 90", "3660", "280x240+20+0 seen 280x240"},
		{"240x320+0+0 90", "3600", "240x320+0+0 seen 320x240, turn by 90"},
		{"240x320+0+0 90", "36a0", "320x240+0+0 seen 320x240, turn by 180"},
		{"240x320+0+0 180", "3660", "320x240+0+0 seen 240x320, turn by 90"},
		{"240x320+0+0 180", "36c0", "240x320+0+0 seen 240x320"},
		{"240x320+0+0 180", "3648", "240x320+0+0 seen 240x320, turn by 180"},
		{"240x320+0+0 180", "3688", "240x320+0+0 seen 240x320"},
		{"240x320+0+0 90", "3628", "320x240+0+0 seen 320x240"},
		{"240x320+0+0 270", "36e8", "320x240+0+0 seen 320x240"},

		{"240x280+0+20 270", "36a0", "280x240+20+0 seen 280x240, offset unknown"},
		{"240x280+0+20 0", "3680", "240x280+0+20 seen 240x280, offset unknown"},
		{"240x280+0+20 0", "3640", "240x280+0+20 seen 240x280"},
		{"135x240+52+40 0", "3660", "240x135+40+52 seen 240x135, offset unknown"},
		{"135x240+52+40 0", "3660 2b003500bb", "240x135+40+53 seen 240x135"},
		{"135x240+52+40 0", "2b003500bb 3660", "240x135+40+52 seen 240x135, offset unknown"},
		{"240x240+0+0 0", "36c0 2b0050013f", "240x240+0+80 seen 240x240"},
		{"240x240+80+0 0", "3620", "240x240+0+80 seen 240x240, offset unknown"},

		// These modes are written for the exchanged axes.
		{"240x135+40+53 0", "3670", "240x135+40+53 seen 240x135, axes unknown"},
		{"240x135+40+53 0", "3670 2a00280117 2b003500bb", "240x135+40+53 seen 240x135"},
	} {
		p := &panel.Panel{Interface: panel.Interface{Type: panel.SPI, Control: panel.SPIWithDC}, Modes: make([]panel.Mode, 1)}
		width, height := &p.Modes[0].Horizontal.Active, &p.Modes[0].Vertical.Active
		if _, err := fmt.Sscanf(c.glass, "%dx%d+%d+%d %d", width, height, &p.Interface.Offset.X, &p.Interface.Offset.Y, &p.Rotation); err != nil {
			t.Fatal(err)
		}
		list := &panel.CommandList{}
		for word := range strings.FieldsSeq(c.commands) {
			data, _ := hex.DecodeString(word)
			list.Commands = append(list.Commands, panel.Command{Kind: panel.DCSWrite, Data: data})
		}
		pic := dcs.ReadPicture(p, []*panel.CommandList{list})
		seenWidth, seenHeight := pic.Size()
		got := fmt.Sprintf("%dx%d+%d+%d seen %dx%d", pic.Columns, pic.Rows, pic.Offset.X, pic.Offset.Y, seenWidth, seenHeight)
		if pic.Rotation != 0 {
			got += fmt.Sprint(", turn by ", pic.Rotation)
		}
		if pic.OffsetUnknown {
			got += ", offset unknown"
		}
		if pic.AxesUnknown {
			got += ", axes unknown"
		}
		if got != c.want {
			t.Errorf("%s after %s:\n got %s\nwant %s", c.glass, c.commands, got, c.want)
		}
	}
}

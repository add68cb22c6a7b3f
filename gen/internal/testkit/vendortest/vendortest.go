// Package vendortest reads the panels in Qualcomm's and Rockchip's device trees, and says what
// the vendors' drivers do with them, for tests to compare with. It shares no code with the importer.
package vendortest

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// Packet is one record of a vendor's sequence, as the file has it.
type Packet struct {
	// Type is the DSI data type. On SPI and MCU buses, it is 0 for a command and 1 for data.
	Type    byte
	Payload []byte
	// WaitMS follows the packet.
	WaitMS int
}

// Link is how a panel gets its commands.
type Link string

// The links. DSI is one D-PHY link.
const (
	DSI      Link = "DSI"
	TwoLinks Link = "two DSI links"
	CPHY     Link = "C-PHY"
	SPI      Link = "SPI"
	MCU      Link = "MCU"
)

// Panel is one timing of a vendor's panel, with its sequences.
type Panel struct {
	// File is the path of the device tree. Node holds the names of the nodes down to
	// the one that has the sequence, with slashes between them.
	File, Node string
	Link       Link
	// Lanes, the sizes and Timing are zero where the file does not give them.
	Lanes             int
	Width, Height     int
	WidthMM, HeightMM int
	Timing            Timing
	BitsPerPixel      int
	// CommandMode says that a Qualcomm panel has the type dsi_cmd_mode.
	CommandMode bool
	// Flags holds Linux's DSI mode flags, sorted and without "MIPI_DSI_". It leaves out
	// MODE_LPM, because each step has its own speed.
	Flags []string
	// DSC is zero for a link without compression.
	DSC     DSC
	On, Off []Packet
	// Up and Down are all that the vendor's driver does to switch the panel on and off.
	Up, Down []Step
	// Damaged says that the last record of a sequence runs past its end.
	Damaged bool
}

// Timing holds the pixel clock, and the front porch, sync and back porch of each direction.
type Timing struct {
	ClockHz              int
	Horizontal, Vertical [3]int
}

// DSC holds the size of a slice of Display Stream Compression.
type DSC struct{ SliceWidth, SliceHeight int }

// Kind says what a step does.
type Kind int

// The comments name the fields that each kind of step sets.
const (
	Wait       Kind = iota
	Supply          // Name, High; the name is "power" if the file lists no supplies
	Pin             // Name, High
	Video           // High
	Backlight       // High
	Send            // Packet, HighSpeed; on SPI, the payload is a command with its data
	SendOwnPPS      // the driver sends the DSC parameters that it has computed
)

// Step is one action of a vendor's driver, and the wait after it.
type Step struct {
	Kind Kind
	Name string
	// High is a pin's level. Anything else is switched on if it is set.
	High      bool
	Packet    Packet
	HighSpeed bool
	Wait      time.Duration
}

// Files returns the paths of the device trees in the reference folder. It skips the test
// without that folder.
func Files(tb testing.TB) (files []string) {
	tb.Helper()
	for _, vendor := range []string{"qualcomm", "rockchip"} {
		found, _ := filepath.Glob(filepath.Join(testkit.Reference(tb, "vendor-panels"), vendor, "*.dt*"))
		files = append(files, found...)
	}
	return files
}

// Panels returns what [Read] does for each of the [Files].
func Panels(tb testing.TB) (panels []Panel) {
	tb.Helper()
	for _, file := range Files(tb) {
		panels = append(panels, Read(tb, file)...)
	}
	return panels
}

// Read returns the DSI panels of one device tree that have an init sequence.
func Read(tb testing.TB, file string) []Panel {
	tb.Helper()
	return slices.DeleteFunc(ReadAll(tb, file), func(p Panel) bool { return p.Link == SPI || p.Link == MCU || len(p.On) == 0 })
}

// ReadAll returns every panel of one device tree that has a DSI link or takes commands.
func ReadAll(tb testing.TB, file string) (panels []Panel) {
	tb.Helper()
	readTree(testkit.Read(tb, file)).walk(func(n *node) {
		p := Panel{File: file, Link: DSI}
		for up := n; up.parent != nil; up = up.parent {
			p.Node = strings.TrimSuffix(up.name+"/"+p.Node, "/")
		}
		switch {
		case n.properties["qcom,mdss-dsi-panel-width"] != nil:
			p.readQualcomm(n)
		case n.properties["panel-init-sequence"] != nil || n.properties["dsi,flags"] != nil:
			p.readRockchip(n)
		default:
			return
		}
		if !p.hasLikelySize() {
			p.WidthMM, p.HeightMM = 0, 0
		}
		panels = append(panels, p)
	})
	return panels
}

// hasLikelySize tells a size from a placeholder: it has roughly the picture's shape, either way round.
func (p *Panel) hasLikelySize() bool {
	shape := func(a, b int) float64 { return float64(max(a, b)) / float64(min(a, b)) }
	ratio := shape(p.WidthMM, p.HeightMM) / shape(p.Width, p.Height)
	return ratio <= 1.3 && ratio >= 1/1.3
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

// setFlags sets Flags to the names whose value is true.
func (p *Panel) setFlags(flags map[string]bool) {
	maps.DeleteFunc(flags, func(_ string, isSet bool) bool { return !isSet })
	p.Flags = slices.Sorted(maps.Keys(flags))
}

func milliseconds(n int) time.Duration { return time.Duration(n) * time.Millisecond }

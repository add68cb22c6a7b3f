// Package host holds what is particular to the chips that feed a panel: display controllers, the
// encoders beside them, and bridges. Each is a row of a table, which names its source in Linux 6.12.
// What holds for every host is not here, but in package board.
package host

import (
	"path"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/panel"
)

// Host is a kind of device in a display pipeline.
type Host struct {
	// Compatibles holds patterns, in which * stands for any text.
	Compatibles []string
	// Address and SoC, if set, limit the row to the node with this unit address, and to a board with this compatible.
	Address, SoC string
	// Source is the driver that the row was read from, below drivers/gpu/drm.
	Source  string
	Outputs []Output
	// IsFirst says that no link of the graph leads into the device. Any other device is fed
	// through each of its ports that is not an output.
	IsFirst bool
	// Ports is the path that the binding gives a port, with N for its number, if that is neither `port` for a
	// device with only one, nor ports/port@N.
	Ports string
	// Feed is the link into the device, if the SoC's tree leaves that to the board.
	Feed *Feed
	// Needs holds patterns for the devices that must be enabled too, though nothing refers to them.
	Needs []string
	// IsOptional says that the pipeline works without the device, so it stays as it is.
	IsOptional bool
	// Supplies holds the properties by which the driver asks for the device's own power.
	Supplies []string
	// Defaults holds properties that the driver needs for any panel. The board's own values stand.
	Defaults []Setting
}

// Output is one way out of a device.
type Output struct {
	Type panel.InterfaceType
	// Child names the node below the device that has the ports, if the device itself does not.
	Child string
	// Port is the number of the port that leads to the panel, or [NoPort].
	Port int
	// IsShared says that the port feeds several devices, each through an endpoint of its own.
	IsShared bool
	// Dual says how a second LVDS channel is linked. It is nil if the output has only one.
	Dual *Dual
	// MaxLanes is zero if the output has as many lanes as its bus allows.
	MaxLanes int
	// HasAuxBus says that the driver looks for an eDP panel below the node aux-bus.
	HasAuxBus bool
	// Pins says whether a pin controller has to give the output its pins.
	Pins Pins
	// Adapter is the compatible of a node that has to stand between the port and the panel.
	Adapter string
	// PanelMustBe is a compatible by which the driver knows the kind of link.
	PanelMustBe string
	// NeedsBusFormat says that the driver fails, or sends another format, if the panel's driver states none.
	NeedsBusFormat bool
	// Formats lists the pixel formats or LVDS mappings that the driver sends. Nil stands for all.
	Formats []panel.PixelFormat
	// IsVideoOnly says that the driver lacks DSI's command mode.
	IsVideoOnly bool
	Settings    []Setting
	// Clock is nil if the output makes any clock closely enough.
	Clock *Clock
}

// NoPort is the port of a driver that finds the panel among its node's children, without a link.
const NoPort = -1

// Pins says where an output gets its pins.
type Pins int

// The kinds of pins. By default, those of a parallel bus are multiplexed, and all others are not.
const (
	UsualPins Pins = iota
	MultiplexedPins
	FixedPins
)

// NeedsPins reports whether the output's pins are multiplexed.
func (o Output) NeedsPins() bool {
	return o.Pins == MultiplexedPins || o.Pins == UsualPins && o.Type == panel.DPI
}

// Dual says where the even pixels of two LVDS channels come from. With neither field set, the
// driver sends them by itself, and the tree has only the link of the odd pixels.
type Dual struct {
	// Port is another port of the same device.
	Port int
	// Companion is the property that refers to a second device, whose own output sends them.
	Companion string
	// CanSwap says that the driver can also send the odd pixels there, and the even ones through the first port.
	CanSwap bool
}

// Feed is a link that the board has to add between a display controller and an encoder.
type Feed struct {
	// From holds the labels of the ports, or of devices with one port, that can be the source, the best first.
	From []string
	// Endpoint is the number of the source's endpoint, or [NextFree].
	Endpoint int
}

// NextFree stands for the first endpoint that is not in use. Such a source may feed several devices.
const NextFree = -1

// Find returns the row for a node of a board's tree, or nil. The node may be nil.
func Find(n *dts.Node) *Host {
	compatibles := n.Compatibles()
	for i, h := range hosts {
		if Matches(h.Compatibles, compatibles) && strings.HasSuffix(n.Name, h.Address) && (h.SoC == "" || n.Tree.Root.IsCompatible(h.SoC)) {
			return &hosts[i]
		}
	}
	return nil
}

// Matches reports whether one of the compatibles has the form of one of the patterns.
func Matches(patterns, compatibles []string) bool {
	return slices.ContainsFunc(patterns, func(pattern string) bool {
		return slices.ContainsFunc(compatibles, func(c string) bool {
			if pattern[0] != '*' && (c == "" || c[0] != pattern[0]) { // This rules out most pairs quickly.
				return false
			}
			matches, _ := path.Match(pattern, c) // The patterns are the table's own, and well formed.
			return matches
		})
	})
}

package board

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/chip/host"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/panel"
)

// output is a way out of a device of the tree.
type output struct {
	host.Output
	// row is nil for a host that the table lacks.
	row *host.Host
	// owner has the ports. It is the device or one of its children.
	device, owner *dts.Node
}

// deviceOf returns the device whose driver reads the ports of a node, and its row if it has one.
func deviceOf(owner *dts.Node) (*dts.Node, *host.Host) {
	if slices.ContainsFunc(outputsOf(owner.Parent), func(o output) bool { return o.owner == owner }) {
		owner = owner.Parent
	}
	return owner, host.Find(owner)
}

// outputsOf returns the outputs that the table has for a device, which may be nil.
func outputsOf(device *dts.Node) (list []output) {
	row := host.Find(device)
	if row == nil {
		return nil
	}
	for _, o := range row.Outputs {
		owner := device
		if o.Child != "" {
			owner = device.Child(o.Child)
		}
		if owner != nil {
			list = append(list, output{o, row, device, owner})
		}
	}
	return list
}

// namedTypes holds the link that a host has, judged by the name of its node. The others in the list drive some display.
var namedTypes = []struct {
	word string
	link panel.InterfaceType
}{
	{"dsi", panel.DSI}, {"lvds", panel.LVDS}, {"ldb", panel.LVDS}, {"edp", panel.EDP}, {"hdmi", panel.HDMI},
	{"dpi", panel.DPI}, {"lcd", ""}, {"display", ""}, {"bridge", ""}, {"encoder", ""},
}

// guessOutput returns the output of a host that the table lacks, or false if the node does not look
// like one. The node may also be one of the host's ports or endpoints. The type is empty if the name does not show it.
func guessOutput(n *dts.Node) (output, bool) {
	owner := ownerOf(n)
	o, ports := output{device: owner, owner: owner}, portsOf(owner)
	isNamed := false
	for _, t := range namedTypes {
		if !isNamed && strings.Contains(owner.BaseName(), t.word) {
			o.Type, isNamed = t.link, true
		}
	}
	o.HasAuxBus = owner.Child("aux-bus") != nil
	// By convention, port 0 of a bridge is its input.
	free := slices.IndexFunc(ports, func(p *dts.Node) bool { return numberOf(p) > 0 && len(linksOf(p)) == 0 })
	switch {
	case isEndpoint(n):
		o.Port = numberOf(n.Parent)
	case isPort(n):
		o.Port = numberOf(n)
	case free >= 0:
		o.Port = numberOf(ports[free])
	case len(ports) == 1 && ports[0].Name == "port@0" && slices.ContainsFunc(linksOf(ports[0]), isFed):
		o.Port = 1
	case len(ports) > 0:
		o.Port = numberOf(ports[len(ports)-1])
	}
	hasKnownParts := slices.ContainsFunc(owner.Children, func(child *dts.Node) bool { return host.Find(child) != nil })
	return o, (isNamed || len(ports) > 0) && owner.Compatibles() != nil && !hasKnownParts && !isSink(owner)
}

// isSink reports whether a device shows a picture or leads it off the board.
func isSink(n *dts.Node) bool {
	names := n.Name + strings.Join(n.Compatibles(), " ")
	return strings.Contains(names, "panel") || strings.Contains(names, "connector") || n.Property("backlight") != nil
}

// outputsAt returns the outputs that a user may mean by a device, a port or an endpoint.
func outputsAt(n *dts.Node) []output {
	device, row := deviceOf(ownerOf(n))
	if row == nil {
		if o, ok := guessOutput(n); ok {
			return []output{o}
		}
	}
	return slices.DeleteFunc(outputsOf(device), func(o output) bool {
		return n != device && n != o.owner && n.Name != "ports" && (o.port() == nil || !isWithin(n, o.port()))
	})
}

// startsDual reports whether an endpoint belongs to the first of two LVDS channels.
func startsDual(endpoint *dts.Node) bool {
	return slices.ContainsFunc(outputsAt(endpoint), func(o output) bool {
		return o.Dual != nil && (o.Dual.Companion == "" || o.device.Property(o.Dual.Companion) != nil)
	})
}

// outputs returns the tree's outputs. Of the hosts that the table lacks, it has those whose names show a panel's link.
func (t Tree) outputs() (list []output) {
	for _, n := range t.nodes(func(n *dts.Node) bool { return n.Property("compatible") != nil }) {
		if device, _ := deviceOf(n); device == n {
			list = append(list, slices.DeleteFunc(outputsAt(n), func(o output) bool {
				return o.row == nil && (o.Type == "" || o.Type == panel.HDMI || len(portsOf(n)) == 0 && n.BaseName() != "dsi")
			})...)
		}
	}
	return list
}

// port returns the port to the panel, or nil if the tree lacks it.
func (o output) port() *dts.Node { return numbered(portsOf(o.owner), o.Port) }

// name returns what a spec's output key says for this output.
func (o output) name() string {
	alike := slices.DeleteFunc(outputsOf(o.device), func(other output) bool { return other.Type != o.Type })
	switch {
	case len(alike) < 2:
		return o.device.Reference()
	case o.owner != o.device:
		return o.owner.Reference()
	case o.port() == nil:
		return fmt.Sprintf("%s/port@%x", o.device.Reference(), o.Port)
	case len(o.port().Labels) == 0 && len(o.port().Children) == 1:
		return o.port().Children[0].Reference()
	default:
		return o.port().Reference()
	}
}

// throughAdapter returns the output of the adapter that the board has for this one, or else this one.
func (o output) throughAdapter() output {
	if remote := remoteOf(numbered(children(o.port(), isEndpoint), 0)); remote != nil && ownerOf(remote).IsCompatible(o.Adapter) {
		return outputsOf(ownerOf(remote))[0]
	}
	return o
}

// user returns the available device that the output feeds, or nil.
func (o output) user() *dts.Node {
	for _, e := range children(o.port(), isEndpoint) {
		user := userOf(e)
		// A shared port also feeds the encoders beside it in the SoC, which do not take its pins.
		if user != nil && (o.IsShared && (user.Parent != o.device.Parent || user.Property("reg") == nil) || !o.IsShared && numberOf(e) == 0) {
			return user
		}
	}
	isDevice := func(n *dts.Node) bool { return n.Property("compatible") != nil && n.IsEnabled() }
	onBus := children(o.owner.Child("aux-bus"), isDevice)
	if o.Type == panel.DSI {
		onBus = children(o.owner, func(n *dts.Node) bool { return isDevice(n) && n.Property("reg") != nil })
	}
	return cmp.Or(onBus...)
}

// isFed reports whether video comes in through an endpoint, judged by its other end. Video leaves a
// host of the table through its outputs. It leaves any other device that has registers, unless
// that is a sink, or the link goes to port 0 of several.
func isFed(endpoint *dts.Node) bool {
	port := remoteOf(endpoint).Parent
	owner := ownerOf(port)
	if _, row := deviceOf(owner); row != nil {
		return row.IsFirst || isOutputPort(row, port)
	}
	return owner.Property("reg") != nil && !isSink(owner) && (numberOf(port) > 0 || len(portsOf(owner)) == 1)
}

func isOutputPort(row *host.Host, port *dts.Node) bool {
	return slices.ContainsFunc(row.Outputs, func(o host.Output) bool {
		return o.Port == numberOf(port) || o.Dual != nil && o.Dual.Port > 0 && o.Dual.Port == numberOf(port)
	})
}

// inputsOf returns the endpoints through which a device gets the video that it sends out of a port.
func inputsOf(owner *dts.Node, out int) (inputs []*dts.Node) {
	_, row := deviceOf(owner)
	for _, port := range portsOf(owner) {
		for _, e := range linksOf(port) {
			if row == nil && numberOf(port) < out && isFed(e) || row != nil && !row.IsFirst && !isOutputPort(row, port) {
				inputs = append(inputs, e)
			}
		}
	}
	return inputs
}

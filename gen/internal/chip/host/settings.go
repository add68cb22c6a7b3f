package host

import (
	"cmp"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/panel"
)

// Setting is a property that a host's driver reads.
type Setting struct {
	On   Place
	Name string
	// Value returns the value for a link, which is empty for a flag. It returns false if the
	// property has to be absent.
	Value func(link panel.Interface) ([]dts.Value, bool)
	Keeps Keep
}

// Place is the node that has a property.
type Place int

// The places. OnChild is the node that [Output.Child] names.
const (
	OnDevice Place = iota
	OnChild
	OnEndpoint
	OnPanel
)

// Keep says when a value that the board has already stands.
type Keep int

// KeepsNone is for what follows from the panel alone, and KeepsAny for what describes the board's
// wiring. KeepsSameLength is for a list of lanes: its order is the board's, and its length the panel's.
const (
	KeepsNone Keep = iota
	KeepsAny
	KeepsSameLength
	// KeepsAndAsks is KeepsSameLength for an order that boards often change, so that the usual one is worth a note.
	KeepsAndAsks
)

type valueFunc = func(panel.Interface) ([]dts.Value, bool)

func always(values ...dts.Value) valueFunc {
	return func(panel.Interface) ([]dts.Value, bool) { return values, true }
}

func flagIf(condition func(panel.Interface) bool) valueFunc {
	return func(l panel.Interface) ([]dts.Value, bool) { return nil, condition(l) }
}

// count returns the cells first, first + 1 and so on.
func count(first, n int) (cells []dts.Value) {
	for i := range n {
		cells = append(cells, dts.Cells(first+i))
	}
	return cells
}

// lanesFrom0 lists the data lanes. An eDP link that does not count them gets all four.
func lanesFrom0(l panel.Interface) ([]dts.Value, bool) { return count(0, cmp.Or(l.Lanes, 4)), true }

// LanesFrom1 lists the data lanes for a binding that calls the clock lane 0.
func LanesFrom1(l panel.Interface) ([]dts.Value, bool) { return count(1, l.Lanes), true }

// lanePins lists both pins of the clock lane, and then those of each data lane.
func lanePins(l panel.Interface) ([]dts.Value, bool) { return count(0, 2*(l.Lanes+1)), true }

// busWidth counts the data lines of a parallel bus, with those that pad a colour to a byte.
func busWidth(l panel.Interface) ([]dts.Value, bool) {
	if l.Format == panel.RGB565Padded || l.Format == panel.RGB666Padded || l.Format == panel.BGR666Padded {
		return []dts.Value{dts.Cells(24)}, true
	}
	return []dts.Value{dts.Cells(l.BitsPerPixel() / l.ClocksPerPixel())}, true
}

// byFormat returns the name that a driver has for the link's format or mapping.
func byFormat(names map[panel.PixelFormat]string) valueFunc {
	return func(l panel.Interface) ([]dts.Value, bool) {
		name, ok := names[l.Layout().Format]
		return []dts.Value{dts.Strings(name)}, ok
	}
}

func mapping(l panel.Interface) ([]dts.Value, bool) {
	return []dts.Value{dts.Strings(string(l.Mapping))}, true
}

// rockchipOutput tells Rockchip's LVDS encoder, which also drives a parallel bus, the kind of link.
func rockchipOutput(l panel.Interface) ([]dts.Value, bool) {
	return []dts.Value{dts.Strings([]string{"rgb", "lvds", "duallvds"}[l.Channels])}, true
}

// ifHPD returns values that only a link with an HPD signal needs.
func ifHPD(values ...dts.Value) valueFunc {
	return func(l panel.Interface) ([]dts.Value, bool) { return values, l.HPD }
}

func never(panel.Interface) bool           { return false }
func isDual(l panel.Interface) bool        { return l.Channels == 2 }
func lacksHPD(l panel.Interface) bool      { return !l.HPD }
func samplesRising(l panel.Interface) bool { return l.SampleEdge == panel.Rising }
func hasLowDE(l panel.Interface) bool      { return l.DEPolarity == panel.Low }

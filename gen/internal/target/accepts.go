package target

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// Accepts declares which panels a target takes. Whatever it does not list is refused before the
// target runs, so a new bus or feature reaches no target that has no code for it.
type Accepts struct {
	Links []Link
	// Instead is the help for a panel on any other bus.
	Instead string
}

// Link is a group of buses that one driver serves.
type Link struct {
	Buses []panel.BusName
	// Driver names what takes the files, as the subject of a sentence, such as "ESPHome's mipi_rgb".
	Driver string
	// Formats lists the pixel formats or LVDS mappings. It is nil if the driver takes all of them.
	Formats []panel.PixelFormat
	// Features lists those that the target's own code deals with.
	Features []Feature
}

// Monitors returns the buses of the displays that power themselves.
func Monitors() []panel.BusName {
	return []panel.BusName{panel.BusHDMI, panel.BusDisplayPort, panel.BusDVI, panel.BusVGA, panel.BusUnknown}
}

// LinkFor returns the link that has a bus, or nil.
func (a *Accepts) LinkFor(bus panel.BusName) *Link {
	if i := slices.IndexFunc(a.Links, func(l Link) bool { return slices.Contains(l.Buses, bus) }); i >= 0 {
		return &a.Links[i]
	}
	return nil
}

// check reports whatever the job's panel has that the declaration lacks.
func (a *Accepts) check(j *Job) {
	bus := j.Panel.Interface.Bus()
	link := a.LinkFor(bus.Name)
	if link == nil {
		var names []panel.BusName
		for _, l := range a.Links {
			names = append(names, l.Buses...)
		}
		j.Refuse("interface.type", a.Instead, "it does not take the bus %s (only %s)", bus.Name, english.Alternatives(names))
		return
	}
	j.Driver = link.Driver
	if link.Formats != nil {
		j.RequireFormat(link.Formats...)
	}
	j.Lacks(slices.DeleteFunc(Features(), func(f Feature) bool { return slices.Contains(link.Features, f) })...)
}

// RequireFormat reports whether the link's pixel format, or its LVDS mapping, is one
// of the given ones. If not, it refuses the panel.
func (j *Job) RequireFormat(formats ...panel.PixelFormat) bool {
	link := j.Panel.Interface
	if slices.Contains(formats, link.Layout().Format) {
		return true
	}
	j.Refuse(diag.Path("interface").To(link.FormatKey()), fmt.Sprintf("set `%s:` to one of these, if the panel can be wired or set up for it", link.FormatKey()),
		"%s cannot send %s (only %s)", j.Driver, link.Layout().Format, english.Alternatives(formats))
	return false
}

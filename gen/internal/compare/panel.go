package compare

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/differ"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
)

const absent = "absent"

// comparison compares what import has found with a spec.
type comparison struct {
	*differ.Comparison
	spec *spec.Spec
}

func (c comparison) add(name string, path diag.Path, theirs, ours any) {
	differ.Add(c.Comparison, name, path, theirs, ours)
}

// addNear adds two values that count as the same if isNear.
func (c comparison) addNear(name string, path diag.Path, theirs, ours any, isNear bool) {
	if isNear {
		theirs = ours
	}
	c.add(name, path, theirs, ours)
}

func comparePanel(s *spec.Spec, theirs *panel.Panel) []differ.Value {
	c := comparison{&differ.Comparison{Ours: s.Panel, Theirs: theirs}, s}
	switch {
	case len(theirs.Modes) == 0 || len(s.Panel.Modes) == 0:
	case s.Panel.Interface.Bus().Timed:
		c.modes()
	default:
		c.picture()
	}
	if theirs.EDID != nil && !s.DerivedEDID && s.Panel.EDID != nil {
		c.edid() // The section may state another size or depth than the rest of the spec, as the real EDID does.
	} else {
		c.size()
		c.Link()
	}
	c.serialLink()
	c.power()
	c.commands()
	return slices.DeleteFunc(c.Values, func(v differ.Value) bool { return v.IsOpen })
}

// modes compares the preferred modes. If the file has others of that resolution, it must have the spec's and no more.
func (c comparison) modes() {
	first := c.Theirs.Preferred()
	if !c.Mode(first, c.clockSlack(first)) {
		return
	}
	missing := slices.Clone(c.Ours.Modes[1:])
	isListed := false
	for _, m := range c.Theirs.Modes[1:] {
		i := slices.IndexFunc(missing, func(ours panel.Mode) bool {
			one := differ.Comparison{Ours: &panel.Panel{Modes: []panel.Mode{ours}}, Theirs: c.Theirs}
			return one.Mode(m, c.clockSlack(m)) && !slices.ContainsFunc(one.Values, differ.Value.Differs)
		})
		switch {
		case i >= 0:
			c.add("further mode", "modes", describe(missing[i]), describe(missing[i]))
			missing, isListed = slices.Delete(missing, i, i+1), true
		case m.Size() == first.Size() && c.Ours.Interface.Embedded(): // A monitor's driver adds the standard modes.
			c.add("further mode", "modes", describe(m), absent)
			isListed = true
		}
	}
	for _, m := range missing {
		if isListed {
			c.add("further mode", "modes", absent, describe(m))
		}
	}
}

// clockSlack returns how far a clock can be off by the format alone. An EDID and Xorg's log count in steps
// of 10 kHz, and fb.modes has the period in whole picoseconds. None of them names an embedded link.
func (c comparison) clockSlack(m panel.Mode) panel.Hertz {
	if c.Theirs.Interface.Embedded() || c.Theirs.Interface.Type == "" {
		return 0
	}
	return max(5000, panel.Hertz(m.Clock.KHz()*m.Clock.KHz()/2_000_000+1000))
}

func describe(m panel.Mode) string {
	axis := func(a panel.Axis) string {
		return fmt.Sprintf("%d+%d+%d+%d", a.Active, a.FrontPorch, a.Sync, a.BackPorch)
	}
	return fmt.Sprintf("%v, %s by %s", m.Clock, axis(m.Horizontal), axis(m.Vertical))
}

// picture compares the glass of a panel with memory. A file that names the controller describes it as a
// spec does. Any other has the picture after `36`.
func (c comparison) picture() {
	size, offset := c.Ours.Preferred().Size(), c.Ours.Interface.Offset
	if p := c.spec.Picture; c.Theirs.Controller == "" {
		size, offset = panel.Extent{Width: p.Columns, Height: p.Rows}, p.Offset
	}
	c.add("resolution", "modes.0", differ.Resolution(c.Theirs.Preferred().Size()), differ.Resolution(size))
	// A node for panel-mipi-dbi always has an offset. Init code and a list of modes often have none.
	if link := c.Theirs.Interface; link.Offset != (panel.Offset{}) || link.ZeroOffset || link.Control != "" && len(c.Theirs.Commands) == 0 {
		c.add("offset", "interface.offset", fmt.Sprint(link.Offset.X, ", ", link.Offset.Y), fmt.Sprint(offset.X, ", ", offset.Y))
	}
}

// size allows for millimetres that are rounded either way, and for an EDID that has only centimetres.
func (c comparison) size() {
	theirs, ours := c.Theirs.Size, c.Ours.Size
	if theirs.Width == 0 || ours.Width == 0 || c.Theirs.Assumes(panel.AssumedSize) || c.Ours.Assumes(panel.AssumedSize) {
		return
	}
	step := panel.Micrometers(1000)
	if !c.Theirs.Interface.Embedded() && theirs.Width%10_000 == 0 && theirs.Height%10_000 == 0 {
		step = 10_000
	}
	isNear := func(width, height panel.Micrometers) bool {
		return max(width-ours.Width, ours.Width-width, height-ours.Height, ours.Height-height) < step
	}
	text := func(s panel.Size) string { return fmt.Sprintf("%dx%d mm", s.Width.MM(), s.Height.MM()) }
	c.addNear("size", "size", text(theirs), text(ours), isNear(theirs.Width, theirs.Height) || c.spec.Picture.ExchangesAxes() && isNear(theirs.Height, theirs.Width))
}

// serialLink compares the rest of the interface, and the chip behind it.
func (c comparison) serialLink() {
	theirs, ours := c.Theirs.Interface, c.Ours.Interface
	if c.Theirs.Controller != "" && c.Ours.Controller != "" {
		c.add("controller", "controller", c.Theirs.Controller, c.Ours.Controller)
	}
	if c.Theirs.Rotation != 0 {
		c.add("rotation", "rotation", c.Theirs.Rotation, c.Ours.Rotation)
	}
	if theirs.Type != ours.Type {
		return
	}
	if theirs.Channels != 0 && !c.Theirs.Assumes(panel.AssumedChannels) && !c.Ours.Assumes(panel.AssumedChannels) {
		c.add("channels", "interface.channels", theirs.Channels, ours.Channels)
	}
	if theirs.Control != "" {
		c.add("control bus", "interface.control", theirs.Control, cmp.Or(ours.Control, absent))
	}
	if theirs.SPIClock != 0 && ours.SPIClock != 0 { // The spec's is a limit.
		c.addNear("SPI clock", "interface.spi-clock", theirs.SPIClock, fmt.Sprint("at most ", ours.SPIClock), theirs.SPIClock <= ours.SPIClock)
		c.add("SPI mode", "interface.spi-mode", theirs.SPIMode, ours.SPIMode)
	}
	if theirs.DSC != nil {
		slice := func(d *panel.DSC) string {
			if d == nil {
				return absent
			}
			return fmt.Sprintf("slices of %dx%d at %v bits a pixel", d.SliceWidth, d.SliceHeight, d.BitsPerPixel)
		}
		c.add("DSC", "interface.dsc", slice(theirs.DSC), slice(ours.DSC))
	}
}

// power compares a driver's delays and its backlight's frequency with the spec's limits.
func (c comparison) power() {
	theirs, ours := c.Theirs.Power.Sequence, c.Ours.Power.Sequence
	for _, row := range []struct {
		key          string
		theirs, ours panel.Range[panel.Microseconds]
	}{
		{"power-to-video", theirs.PowerToVideo, ours.PowerToVideo},
		{"video-to-backlight", theirs.VideoToBacklight, ours.VideoToBacklight},
		{"backlight-off-to-video-off", theirs.BacklightOffToVideoOff, ours.BacklightOffToVideoOff},
		{"off-time", theirs.OffTime, ours.OffTime},
	} {
		if wait, least := cmp.Or(row.theirs.Typ, row.theirs.Min), row.ours.Min; wait != nil && least != nil {
			c.addNear(row.key, diag.Path("power.sequence").To(row.key), *wait, fmt.Sprint("at least ", *least), *wait >= *least)
		}
	}
	if rate, allowed := c.Theirs.Backlight.PWM.Frequency.Typ, c.Ours.Backlight.PWM.Frequency; rate != nil && cmp.Or(allowed.Min, allowed.Max) != nil {
		c.addNear("PWM frequency", "backlight.pwm.frequency", *rate, allowed, allowed.Contains(*rate))
	}
}

// edid compares every field, except those in which two panels of one model differ.
func (c comparison) edid() {
	ours := map[string]string{}
	var names []string
	each := func(data []byte, visit func(name, value string)) {
		for _, f := range edid.Explain(data) {
			name := strings.ToLower(f.Group + ": " + f.Name)
			if !slices.ContainsFunc([]string{"serial", "week", "year", "checksum"}, func(word string) bool { return strings.Contains(name, word) }) {
				visit("EDID, "+name, f.Value)
			}
		}
	}
	each(c.Ours.EDID, func(name, value string) { ours[name], names = value, append(names, name) })
	each(c.Theirs.EDID, func(name, value string) {
		c.add(name, "edid", value, cmp.Or(ours[name], absent))
		delete(ours, name)
	})
	for _, name := range names {
		if value, isLeft := ours[name]; isLeft {
			c.add(name, "edid", absent, value)
		}
	}
}

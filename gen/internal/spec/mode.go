package spec

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

// MaxModes is the most modes of a spec.
const MaxModes = 256

// The limits that the schema puts on the values of a mode.
const (
	MaxAxisValue             = 65535
	minClock     panel.Hertz = 1000
	MaxClock     panel.Hertz = 20e9
)

// withinBounds reports whether a computed mode is within the limits that the
// schema puts on a written one.
func withinBounds(m panel.Mode) bool {
	for _, a := range []panel.Axis{m.Horizontal, m.Vertical} {
		if min(a.Active, a.Sync) < 1 || min(a.FrontPorch, a.BackPorch) < 0 || max(a.Active, a.FrontPorch, a.Sync, a.BackPorch) > MaxAxisValue {
			return false
		}
	}
	return m.Clock >= minClock && m.Clock <= MaxClock
}

type mode struct {
	// A name for other sections to refer to. Default: size and rate, as in 1920x1080@60.
	Name string `yaml:"name" spec:"length=64"`
	// The pixel clock of the whole panel: on two LVDS channels, twice the clock of one.
	Clock *panel.Hertz `yaml:"clock" spec:"min=1000"`
	// The timing of a line, in pixels.
	Horizontal *axis `yaml:"horizontal"`
	// The timing of a frame, in lines. For an interlaced mode it counts both fields, as in a modeline.
	Vertical *axis `yaml:"vertical"`
	// The frame is sent as two fields.
	Interlaced bool `yaml:"interlaced"`
	// Compute clock, horizontal and vertical from width, height and refresh, by VESA's Coordinated Video Timings with
	// standard or reduced blanking.
	CVT string `yaml:"cvt" spec:"enum=standard|reduced-v1|reduced-v2"`
	// With cvt, and on SPI, QSPI and 8080: the active pixels of a line.
	Width int `yaml:"width" spec:"min=1,max=65535"`
	// With cvt, and on SPI, QSPI and 8080: the active lines.
	Height int `yaml:"height" spec:"min=1,max=65535"`
	// With cvt: the rate to aim for. Otherwise: the rate that the datasheet states, which lint compares with the
	// clock and the totals.
	Refresh *panel.Millihertz `yaml:"refresh"`
}

type axis struct {
	// The visible pixels or lines.
	Active int `yaml:"active" spec:"required,min=1,max=65535"`
	// From the end of the active part to the start of the sync pulse.
	FrontPorch int `yaml:"front-porch" spec:"required,min=0,max=65535"`
	// The width of the sync pulse.
	Sync int `yaml:"sync" spec:"required,min=1,max=65535"`
	// From the end of the sync pulse to the start of the active part.
	BackPorch int `yaml:"back-porch" spec:"required,min=0,max=65535"`
	// The level of the sync pulse. Default: low.
	Polarity panel.Polarity `yaml:"polarity" spec:"enum=high|low"`
	// The datasheet counts the back porch from the start of the sync pulse.
	BackPorchIncludesSync bool `yaml:"back-porch-includes-sync"`
	// The period that the datasheet states, which lint compares with the sum.
	Total *int `yaml:"total" spec:"min=1,max=262140"`
}

// preferFirst moves the mode that preferred-mode names to the front of the tree,
// so that paths into the spec and indexes into the model agree. It returns the index
// that the mode had.
func preferFirst(root *node) int {
	name, at := root.child("preferred-mode"), root.index("modes")
	if name.absent() || at < 0 || root.values[at].kind != listNode {
		return 0
	}
	list := *root.values[at]
	i := slices.IndexFunc(list.values, func(m *node) bool { return !m.child("name").absent() && m.child("name").text == name.text })
	if i > 0 {
		list.values = slices.Concat(list.values[i:i+1], list.values[:i], list.values[i+1:])
		root.values[at] = &list
	}
	return max(i, 0)
}

func (r *resolver) modes(specs []mode, preferred string) []panel.Mode {
	var modes []panel.Mode
	var names []string
	for i, m := range specs {
		at := diag.Path("modes").To(i)
		if m.Name != "" && slices.Contains(names, m.Name) {
			r.report(diag.Errorf(at.To("name"), "mode", "two modes have the name %s", quote(m.Name)).WithHelp("rename one"))
		} else if m.Name != "" {
			names = append(names, m.Name)
		}
		modes = append(modes, r.mode(m, at))
	}
	if preferred != "" && !slices.Contains(names, preferred) && r.valid("modes") {
		f := diag.Errorf("preferred-mode", "mode", "no mode has the name %s", quote(preferred)).WithHelp("give the mode a `name:`")
		if names != nil {
			f.Help = diag.Suggest(preferred, names)
		}
		r.report(f)
	}
	if len(modes) == 0 && r.valid("modes", "limits", linkPath) {
		if r.Panel.Limits != (panel.Limits{}) && r.Panel.Interface.Bus().Timed {
			modes = r.deriveMode()
		} else if !r.Has("edid") {
			r.report(diag.Errorf("modes", "mode", "the spec has no mode").WithHelp("add `modes:`, or `limits:` with the datasheet's typical values"))
		}
	}
	for i, m := range modes {
		if m.Name == "" {
			modes[i].Name = ModeName(m, names)
			names = append(names, modes[i].Name)
		}
	}
	return modes
}

// ModeName returns the default name of a mode, made different from those taken.
func ModeName(m panel.Mode, taken []string) string {
	scan := ""
	if m.Interlaced {
		scan = "i"
	}
	base := fmt.Sprintf("%dx%d%s@%d", m.Horizontal.Active, m.Vertical.Active, scan, m.Refresh().Hz())
	if m.Clock == 0 {
		base = fmt.Sprintf("%dx%d", m.Horizontal.Active, m.Vertical.Active)
	}
	name := base
	for n := 2; slices.Contains(taken, name); n++ {
		name = fmt.Sprintf("%s-%d", base, n)
	}
	return name
}

func (r *resolver) mode(m mode, at diag.Path) panel.Mode {
	if !r.Panel.Interface.Bus().Timed {
		return r.sizedMode(m, at)
	}
	needed, foreign := []string{"clock", "horizontal", "vertical"}, []string{"width", "height"}
	needHelp, foreignHelp := "give clock, horizontal and vertical, or a `cvt:` formula", "it belongs to a `cvt:` formula; give `active:` under horizontal and vertical"
	if r.Has(at.To("cvt")) {
		needed, foreign = []string{"width", "height", "refresh"}, needed
		needHelp, foreignHelp = "a formula needs width, height and refresh", "the formula computes it; remove one of the two"
	}
	var findings []diag.Finding
	for _, key := range needed {
		if n, _, found := r.root.find(at.To(key)); (!found || !n.isGiven()) && r.valid(at.To(key), at.To("cvt")) {
			findings = append(findings, diag.Errorf(at.To(key), "mode", "%s lacks the key %q", label(at), key).WithHelp("%s", needHelp))
		}
	}
	for _, key := range foreign {
		if r.Has(at.To(key)) && r.valid(at.To("cvt")) {
			findings = append(findings, diag.Errorf(at.To(key), "mode", "%s cannot have the key %q", label(at), key).WithHelp("%s", foreignHelp))
		}
	}
	r.report(findings...)
	if m.CVT != "" && r.valid(at) {
		return r.cvtMode(m, at)
	}
	return panel.Mode{
		Name: m.Name, Clock: optional.Or(m.Clock, 0), Interlaced: m.Interlaced, StatedRefresh: m.Refresh,
		Horizontal: r.axis(optional.Or(m.Horizontal, axis{}), at.To("horizontal")),
		Vertical:   r.axis(optional.Or(m.Vertical, axis{}), at.To("vertical")),
	}
}

func (r *resolver) axis(a axis, at diag.Path) panel.Axis {
	if a.BackPorchIncludesSync && r.valid(at) {
		if a.BackPorch < a.Sync {
			r.report(diag.Errorf(at.To("back-porch"), "mode", "a back porch of %d cannot include a sync of %d", a.BackPorch, a.Sync).
				WithHelp("check both values, or remove back-porch-includes-sync"))
		}
		a.BackPorch -= a.Sync
	}
	return panel.Axis{
		Active: a.Active, FrontPorch: a.FrontPorch, Sync: a.Sync, BackPorch: a.BackPorch,
		Polarity: cmp.Or(a.Polarity, panel.Low), StatedTotal: a.Total,
	}
}

func describeMode(m panel.Mode) mode {
	if m.Clock == 0 {
		return mode{Name: m.Name, Width: m.Horizontal.Active, Height: m.Vertical.Active}
	}
	return mode{
		Name: m.Name, Clock: &m.Clock, Horizontal: describeAxis(m.Horizontal), Vertical: describeAxis(m.Vertical),
		Interlaced: m.Interlaced, Refresh: m.StatedRefresh,
	}
}

func describeAxis(a panel.Axis) *axis {
	return &axis{Active: a.Active, FrontPorch: a.FrontPorch, Sync: a.Sync, BackPorch: a.BackPorch, Polarity: a.Polarity, Total: a.StatedTotal}
}

package spec

import (
	"cmp"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/spec/edidspec"
	"github.com/panelgen/panelgen/gen/panel"
)

// document is a whole spec.
type document struct {
	// The version of the spec format: 1.
	Version int `yaml:"version" spec:"required,enum=1"`
	// A spec to build on, as a path from this file's folder. Mappings merge key by key, lists and single values
	// replace, and an empty value removes. The id is not inherited.
	Extends string `yaml:"extends" spec:"length=1000"`
	// The name of the panel's files and symbols. Default: the spec's file name, in lower case, with other characters
	// as underscores.
	ID string `yaml:"id" spec:"pattern=id,length=100"`
	// The maker's device-tree vendor prefix, such as auo.
	Vendor string `yaml:"vendor" spec:"required,pattern=vendor,length=32"`
	// The part number, as printed.
	Model string `yaml:"model" spec:"required"`
	// The device-tree compatible string. Default: vendor,model in lower case.
	Compatible string `yaml:"compatible" spec:"pattern=compatible,length=127"`
	// Free text for the report.
	Description string `yaml:"description" spec:"length=2000"`
	// The chip that drives the glass, such as st7789v, in any usual spelling. It supplies the reset pin, the waits, the
	// size of the memory and, for most small displays, the lists init and sleep.
	Controller string `yaml:"controller" spec:"length=40"`
	// The active area. Required for an embedded link, unless the spec has an edid section.
	Size *size `yaml:"size"`
	// How the panel is mounted, in degrees counter-clockwise. Default: 0.
	Rotation int `yaml:"rotation" spec:"enum=0|90|180|270"`
	// The video link.
	Interface link `yaml:"interface" spec:"required"`
	// The timings to drive, in whole-panel pixels. The first is preferred. Without them, one is derived from the
	// typical values under limits.
	Modes []mode `yaml:"modes" spec:"items=256" format:"block"`
	// The name of the mode to move to the front, for a spec that extends another.
	PreferredMode string `yaml:"preferred-mode"`
	// The datasheet's timing table, as printed.
	Limits limits `yaml:"limits" format:"block"`
	// The datasheet's optical table.
	Color color `yaml:"color" format:"block"`
	// The supplies, the control pins, and the order in which to switch them.
	Power powerSection `yaml:"power" format:"block"`
	// Named lists of commands, such as the panel's init sequence. A power step sends one, as in `{send: init}`.
	Commands []entry[commandList] `yaml:"commands" spec:"named,items=32" format:"block"`
	// The limits of the backlight's driver.
	Backlight backlight `yaml:"backlight" format:"block"`
	// The signal connector and its pinout.
	Connector connector `yaml:"connector" format:"block"`
	// Overrides for the EDID, which is otherwise derived from the rest of the spec.
	EDID *edidspec.Section `yaml:"edid" format:"block"`
	// How one board wires the panel, for the device tree. With it, an overlay is generated too.
	Board *board `yaml:"board" format:"block"`
	// The values that the spec's source does not give. Lint names them in a note, and the kernel's entry and the device
	// tree leave them open where they can. An entry lapses when a spec that extends this one gives the value. For
	// bus-format, sync-sample-edge, power-to-hpd and the polarities, it lapses when any file has the key.
	Assumed []panel.Assumption `yaml:"assumed" spec:"items=16"`
	// What import found in its source and could not read, each in a few words. Nothing is generated for a panel until
	// each has been added to the spec and removed from this list.
	Missing []string `yaml:"missing" spec:"length=2000" format:"block"`
	// Findings that are known and accepted.
	Waive []Waiver `yaml:"waive"`
}

type size struct {
	// The width of the active area.
	Width panel.Micrometers `yaml:"width" spec:"required"`
	// The height of the active area.
	Height panel.Micrometers `yaml:"height" spec:"required"`
	// The diagonal, which lint compares with width and height.
	Diagonal *panel.Micrometers `yaml:"diagonal"`
	// The distance between pixel centres, which lint compares with the size. One value stands for both directions.
	Pitch pitch `yaml:"pitch"`
}

type pitch struct {
	// The horizontal pitch.
	X *panel.Nanometers `yaml:"x" spec:"short"`
	// The vertical pitch. Default: the horizontal one.
	Y *panel.Nanometers `yaml:"y"`
}

// rangeKeys declares the keys of a [panel.Range], which is a row of a datasheet's table.
type rangeKeys struct {
	// The least value.
	Min *int `yaml:"min"`
	// The typical value.
	Typ *int `yaml:"typ" spec:"short"`
	// The greatest value.
	Max *int `yaml:"max"`
}

// maxCountInRange is the largest integer in a range, such as a contrast ratio.
const maxCountInRange = "10000000"

type timeRange = panel.Range[panel.Microseconds]

// timeRangeKeys declares the keys of a [timeRange].
type timeRangeKeys struct {
	// The shortest time, such as 10 ms or 2 frames.
	Min *panel.Microseconds `yaml:"min" spec:"frames"`
	// The typical time.
	Typ *panel.Microseconds `yaml:"typ" spec:"short,frames"`
	// The longest time.
	Max *panel.Microseconds `yaml:"max" spec:"frames"`
}

// entry is a key of a named mapping, with its value.
type entry[T any] struct {
	Name  string
	Value T
}

func (r *resolver) document(d *document, delays []frameDelay) {
	p := r.Panel
	p.Vendor, p.Model, p.Description = strings.ToLower(d.Vendor), d.Model, d.Description
	p.Compatible = cmp.Or(d.Compatible, defaultCompatible(p))
	p.Rotation = d.Rotation
	r.findController(d.Controller)
	p.Interface = r.link(d.Interface)
	if s := d.Size; s != nil {
		p.Size = panel.Size{Width: s.Width, Height: s.Height, Diagonal: s.Diagonal, PitchX: s.Pitch.X, PitchY: cmp.Or(s.Pitch.Y, s.Pitch.X)}
	} else if (p.Interface.Embedded() || p.Interface.Type == "") && !r.Has("edid") && r.valid("size") {
		r.report(diag.Errorf("", "schema", `the spec lacks the required key "size"`).
			WithHelp("add the active area, as in `size: {width: 344.16 mm, height: 193.59 mm}`"))
	}
	p.Limits, p.TimingTables = r.limits(d.Limits)
	p.Modes = r.modes(d.Modes, d.PreferredMode)
	r.placeGlass()
	r.host(d.Board)
	r.fillDelays(delays)
	p.Color = r.color(d.Color)
	p.Commands = r.commands(d.Commands)
	p.Power = r.power(d.Power)
	p.Backlight = r.backlight(d.Backlight)
	p.Power.UnknownWaits = r.unknownWaits(d)
	r.checkControl()
	r.addControllerDefaults()
	r.makePlan()
	p.Connector = d.Connector.model()
	p.Board = r.board(d.Board)
	p.Assumed = r.assumed(d.Assumed)
	p.Missing, r.Waivers = d.Missing, d.Waive
	r.edid(d)
}

// defaultCompatible returns the compatible string of a spec that has no such key.
func defaultCompatible(p *panel.Panel) string {
	return p.Vendor + "," + cmp.Or(compatibleName(p.Model), compatibleName(p.ID), "panel")
}

// compatibleName keeps the characters that a compatible string may hold, and
// puts one hyphen for each run of others.
func compatibleName(model string) string {
	words := strings.FieldsFunc(strings.ToLower(model), func(c rune) bool { return !isAlphanumeric(c) && c != '.' && c != '+' })
	return strings.Trim(strings.Join(words, "-"), "-.+")
}

func isAlphanumeric(c rune) bool { return c >= 'a' && c <= 'z' || c >= '0' && c <= '9' }

func describeSize(s panel.Size) *size {
	if s == (panel.Size{}) {
		return nil
	}
	out := &size{Width: s.Width, Height: s.Height, Diagonal: s.Diagonal, Pitch: pitch{X: s.PitchX, Y: s.PitchY}}
	if s.PitchX != nil && s.PitchY != nil && *s.PitchX == *s.PitchY {
		out.Pitch.Y = nil
	}
	return out
}

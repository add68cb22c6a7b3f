// Package stack holds the checks that the targets for other people's display stacks
// share, such as esp-idf and zephyr. A panel and what a stack can do go in, and findings
// come out in the same words for every target.
package stack

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// These are the places of the preferred mode, which is the one that a stack gets.
const (
	ModePath       diag.Path = "modes.0"
	ClockPath      diag.Path = "modes.0.clock"
	HorizontalPath diag.Path = "modes.0.horizontal"
	VerticalPath   diag.Path = "modes.0.vertical"
)

// Check collects one target's findings about one panel.
type Check struct {
	target.Input
	// Target is the target's name, which is also the rule of its errors.
	Target string
	// Driver names the stack as the subject of a sentence, such as "ESP-IDF's DSI driver".
	// A target may change it once it knows which of its drivers serves the panel.
	Driver string

	findings []diag.Finding
}

// Report adds findings.
func (c *Check) Report(findings ...diag.Finding) { c.findings = append(c.findings, findings...) }

// Refuse adds an error, which says that the target cannot express the panel.
func (c *Check) Refuse(at diag.Path, help, format string, args ...any) {
	c.Report(diag.Errorf(at, c.Target, format, args...).WithHelp("%s", help))
}

// Warn adds a warning under the rule <target>-<topic>.
func (c *Check) Warn(at diag.Path, topic, help, format string, args ...any) {
	c.Report(diag.Warnf(at, c.Target+"-"+topic, format, args...).WithHelp("%s", help))
}

// Note adds a note under the rule <target>-<topic>.
func (c *Check) Note(at diag.Path, topic, help, format string, args ...any) {
	c.Report(diag.Notef(at, c.Target+"-"+topic, format, args...).WithHelp("%s", help))
}

// Refused reports whether there is an error among the findings so far.
func (c *Check) Refused() bool { return diag.AnyError(c.findings) }

// Output returns the target's result, with the findings.
func (c *Check) Output(view any, symbols ...target.Symbol) target.Output {
	return target.Output{View: view, Symbols: symbols, Findings: c.findings}
}

// Accepts reports whether the panel has a mode, and a link of one of the given types.
// If not, it refuses the panel, and no other check should run. A panel with several
// modes gets a note that only the preferred one is written.
func (c *Check) Accepts(types ...panel.InterfaceType) bool {
	p := c.Panel
	switch {
	case !slices.Contains(types, p.Interface.Type):
		c.Refuse("interface.type", "leave this target out for this panel; behind a bridge chip, describe the bridge's input in a spec of its own",
			"%s has no %s link (only %s)", c.Driver, p.Interface.Type, alternatives(types))
		return false
	case len(p.Modes) == 0:
		c.Report(diag.NoMode(c.Target))
		return false
	case len(p.Modes) > 1:
		c.Note("modes", "mode", "choose another with `preferred-mode:`",
			"target %s writes only the mode %q, of the panel's %d", c.Target, p.Preferred().Name, len(p.Modes))
	}
	return true
}

// RequirePlainVideo refuses an interlaced mode, DSI command mode and DSC.
func (c *Check) RequirePlainVideo() {
	c.RequireProgressive()
	c.RequireVideoMode()
	c.RequireUncompressed()
}

// RequireProgressive refuses an interlaced mode.
func (c *Check) RequireProgressive() {
	if m := c.Panel.Preferred(); m.Interlaced {
		c.Refuse(ModePath.To("interlaced"), "choose a progressive mode with `preferred-mode:`", "the mode %q is interlaced, which %s cannot send", m.Name, c.Driver)
	}
}

// RequireVideoMode refuses a DSI panel in command mode.
func (c *Check) RequireVideoMode() {
	if c.Panel.Interface.CommandMode {
		c.Refuse("interface.mode", "use the panel's video-mode settings, if it has them", "the panel is in command mode, and %s has only video mode", c.Driver)
	}
}

// RequireUncompressed refuses a link with DSC.
func (c *Check) RequireUncompressed() {
	if c.Panel.Interface.DSC != nil {
		c.Refuse("interface.dsc", "use the panel's settings without compression, if it has them", "the link uses DSC, and %s has no encoder for it", c.Driver)
	}
}

// RequireFormat reports whether the link's pixel format, or its LVDS mapping, is one
// of the given ones. If not, it refuses the panel.
func (c *Check) RequireFormat(formats ...string) bool {
	link := c.Panel.Interface
	key, format := "format", string(link.Format)
	switch link.Type {
	case panel.DPI:
		key = "bus-format"
	case panel.LVDS:
		key, format = "mapping", string(link.Mapping)
	}
	if slices.Contains(formats, format) {
		return true
	}
	c.Refuse(diag.Path("interface").To(key), fmt.Sprintf("set `%s:` to one of these, if the panel can be wired or set up for it", key),
		"%s cannot send %s (only %s)", c.Driver, format, alternatives(formats))
	return false
}

// Limit is the range that a stack allows for one value.
type Limit[T ~int | ~int64] struct {
	At diag.Path
	// What names the value, such as "the vertical total".
	What            string
	Value, Min, Max T
	Help            string
}

// Require reports whether the value is in range. If not, it refuses the panel, as in
// "the vertical total is 1302, which does not fit the LCD peripheral (at most 1024)".
func (l Limit[T]) Require(c *Check) bool {
	bound, limit := "at most", l.Max
	switch {
	case l.Value < l.Min:
		bound, limit = "at least", l.Min
	case l.Value <= l.Max:
		return true
	}
	c.Refuse(l.At, l.Help, "%s is %v, which does not fit %s (%s %v)", l.What, l.Value, c.Driver, bound, limit)
	return false
}

// alternatives joins words as in "dpi, dsi or spi".
func alternatives[T ~string](words []T) string {
	var b strings.Builder
	for i, word := range words {
		switch {
		case i > 0 && i == len(words)-1:
			b.WriteString(" or ")
		case i > 0:
			b.WriteString(", ")
		}
		b.WriteString(string(word))
	}
	return b.String()
}

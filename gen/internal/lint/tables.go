package lint

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/lazy"
)

// forEachTable runs a check on the panel's timing table. If the panel has one
// table for DE mode and one for sync mode, it runs the check on each. A finding
// that only one of them causes says which.
func (c *checker) forEachTable(check func(*checker)) {
	if c.TimingTables == nil {
		check(c)
		return
	}
	de := c.checkTable(check, panel.DEMode, c.TimingTables.DE)
	sync := c.checkTable(check, panel.SyncMode, c.TimingTables.Sync)
	for _, f := range de {
		if !slices.Contains(sync, f) {
			f.Message = "in DE mode, " + f.Message
		}
		c.findings = append(c.findings, f)
	}
	for _, f := range sync {
		if !slices.Contains(de, f) {
			f.Message = "in sync mode, " + f.Message
			c.findings = append(c.findings, f)
		}
	}
}

// checkTable returns the findings of a check on the table of one timing mode. If
// the board uses the other timing mode, the table is checked without the modes.
func (c *checker) checkTable(check func(*checker), mode panel.TimingMode, table panel.Limits) []diag.Finding {
	p := *c.Panel
	p.Limits = table
	if used := c.Interface.TimingMode; used != "" && used != mode {
		p.Modes = nil
	}
	p.Interface.TimingMode = mode
	sub := &checker{Panel: &p, spec: c.spec, table: timing.ReadTable(&p), rule: c.rule, findings: slices.Clone(c.findings)}
	check(sub) // a check may look at the findings of the rules before it
	found := sub.findings[len(c.findings):]
	// The checks place a finding as if its row stood directly under limits.
	section := diag.Path("limits").To(string(mode) + "-mode")
	for i, f := range found {
		if below, ok := strings.CutPrefix(string(f.Path), "limits."); ok && c.spec.Has(section.To(column().ReplaceAllString(below, ""))) {
			found[i].Path = section.To(below)
		}
	}
	return found
}

// column matches the end of a path that names a cell of the timing table, such as "clock.typ".
var column = lazy.Pattern(`\.(min|typ|max)$`)

// limitsPath returns the path of one axis of the timing table.
func limitsPath(d timing.Direction) diag.Path { return diag.Path("limits").To(d) }

// printedAxis returns one axis of the timing table as printed. If the table has no
// active size, it gets the preferred mode's.
func (c *checker) printedAxis(d timing.Direction) panel.AxisLimits {
	l := d.Limits(c.Limits)
	if l.Active == nil && len(c.Modes) > 0 {
		l.Active = new(d.Axis(c.Preferred()).Active / c.table.ScaleOf(d))
	}
	return l
}

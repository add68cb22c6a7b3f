// Package report prepares the HTML report: a panel and its findings go in, and
// the texts and the coordinates of a page come out. No text is escaped here.
package report

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target"
)

// Page is one panel's report. A section without data is nil.
type Page struct {
	Facts     []fact
	Verdict   verdict
	Findings  []finding
	Timing    *timingSection
	Limits    []limitTable
	Link      *linkSection
	Power     *powerSection
	Color     *colorSection
	Connector *connectorSection
	EDID      *edidSection
}

// Prepare returns a panel's page as the view.
func Prepare(in target.Input) target.Output { return target.Output{View: newPage(in)} }

func newPage(in target.Input) *Page {
	p := in.Panel
	return &Page{
		Facts: facts(p), Verdict: judge(in.Findings), Findings: findings(in.Findings),
		Timing: newTimingSection(p), Limits: limits(p), Link: link(p), Power: power(p),
		Color: color(in), Connector: connector(p.Connector), EDID: explain(in),
	}
}

// finding leaves out the place in the spec, so that a page changes only when
// the panel does.
type finding struct {
	Rule, Message, Help, Reason string
	// Status is the severity, or "waived".
	Status string
}

func findings(list []diag.Diagnostic) (out []finding) {
	for _, d := range list {
		f := finding{Rule: d.Rule, Message: d.Message, Help: d.Help, Reason: d.Reason, Status: string(d.Severity)}
		if d.Waived {
			f.Status = "waived"
		}
		out = append(out, f)
	}
	// The EDID's many small breaches come last.
	minor := func(f finding) int {
		if f.Rule == "edid-conformance" {
			return 1
		}
		return 0
	}
	slices.SortFunc(out, func(a, b finding) int {
		return cmp.Or(-cmp.Compare(a.Status, b.Status), minor(a)-minor(b), cmp.Compare(a.Rule, b.Rule), cmp.Compare(a.Message, b.Message))
	})
	return out
}

type verdict struct{ Open, Waived int }

func judge(list []diag.Diagnostic) (v verdict) {
	for _, d := range list {
		if d.Waived {
			v.Waived++
		} else {
			v.Open++
		}
	}
	return v
}

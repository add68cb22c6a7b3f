// Package report prepares the HTML report. A panel and its lint findings go in, and
// the texts and drawings of a page come out. The templates escape the texts.
package report

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target"
)

// Target declares the target.
var Target = target.Target{
	Name:      "report",
	Summary:   "an HTML page for each panel, and an index that compares them",
	EDID:      target.EmbedsEDID,
	OnlyShows: true,
	Prepare:   prepare,
}

// Page is one panel's report. A section without data is nil.
type Page struct {
	Facts    []fact
	Verdict  findingCount
	Findings []finding
	Timing   *timingSection
	Memory   *memorySection
	Limits   []limitTable
	// BothTables is nil unless the datasheet has separate rows for DE mode and sync mode.
	BothTables *bothTables
	Link       *linkSection
	Power      *powerSection
	Commands   []commandTable
	Color      *colorSection
	Connector  *connectorSection
	EDID       *edidSection
}

// prepare returns a panel's page as the view, and its row in the index as the summary.
func prepare(in *target.Job) target.Output {
	p := in.Panel
	// The spec's EDID is well formed, so Decode fails only if there is none. The result is then nil.
	decoded, _ := edid.Decode(p.EDID)
	page := &Page{
		Facts: facts(p), Verdict: countFindings(in.Lint), Findings: sortedFindings(in.Lint),
		Timing: newTimingSection(p, in.Host), Memory: newMemorySection(p, in.Picture()),
		Limits: limitTables(p), BothTables: newBothTables(p), Link: newLinkSection(p),
		Power: newPowerSection(p, in.Plan), Commands: commandTables(p),
		Color: newColorSection(in, decoded), Connector: newConnectorSection(p.Connector), EDID: newEDIDSection(in, decoded),
	}
	return target.Output{View: page, Summary: newEntry(p, page)}
}

// finding is a lint finding without its file and line, so that a page does not
// change when a spec is moved or reformatted.
type finding struct {
	Rule, Message, Help, Reason string
	// Status is the severity, or "waived".
	Status string
}

// sortedFindings returns the findings with the warnings first.
func sortedFindings(list []diag.Diagnostic) (out []finding) {
	for _, d := range list {
		f := finding{Rule: d.Rule, Message: d.Message, Help: d.Help, Reason: d.Reason, Status: string(d.Severity)}
		if d.Waived {
			f.Status = "waived"
		}
		out = append(out, f)
	}
	// An EDID often breaks many minor rules of the standard, so those findings come last.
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

type findingCount struct{ Open, Waived int }

func countFindings(list []diag.Diagnostic) (count findingCount) {
	for _, d := range list {
		if d.Waived {
			count.Waived++
		} else {
			count.Open++
		}
	}
	return count
}

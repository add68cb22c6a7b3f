package report

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/panelgen/panelgen/gen/internal/rules/signal"
	"github.com/panelgen/panelgen/gen/panel"
)

type connectorSection struct {
	Facts []fact
	// Strip has an entry for every pin number. A pin that the spec does not list has no Kind.
	Strip []pinRow
	Pins  []pinRow
}

type pinRow struct {
	Number, Signal, Description string
	Kind                        signal.Kind
}

func newConnectorSection(c panel.Connector) *connectorSection {
	s := new(connectorSection)
	for _, f := range []fact{{Name: "On the panel", Value: c.Part}, {Name: "On the cable", Value: c.Mating}} {
		if f.Value != "" {
			s.Facts = append(s.Facts, f)
		}
	}
	if c.Count > 0 {
		s.Facts = append(s.Facts, fact{Name: "Pins", Value: strconv.Itoa(c.Count)})
	}
	for _, p := range slices.SortedStableFunc(slices.Values(c.Pins), func(a, b panel.Pin) int { return cmp.Compare(a.First, b.First) }) {
		row := pinRow{strconv.Itoa(p.First), p.Signal, p.Description, signal.KindOf(p.Signal)}
		if p.Last > p.First {
			row.Number += "–" + strconv.Itoa(p.Last)
		}
		s.Pins = append(s.Pins, row)
		for len(s.Strip) < max(p.Last, c.Count) {
			s.Strip = append(s.Strip, pinRow{Number: strconv.Itoa(len(s.Strip) + 1)})
		}
		for n := p.First; n <= p.Last; n++ {
			s.Strip[n-1].Kind = row.Kind
		}
	}
	if s.Facts == nil && s.Pins == nil {
		return nil
	}
	return s
}

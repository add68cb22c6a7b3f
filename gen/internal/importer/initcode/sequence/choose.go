package sequence

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

const (
	plainCallHelp = "keep only the command and its parameters, in a call whose name counts them, such as DCS_Write_2P(0xB0, 0x01, 0x02)"
	countHelp     = "ask the seller whether the count or the bytes are right, and correct the other"
)

// splitHeaders reduces the values of each packet to its bytes.
func (r *reader) splitHeaders() {
	if len(r.groups) == 0 {
		return
	}
	main := slices.MaxFunc(r.groups, func(a, b *group) int { return len(a.calls) - len(b.calls) })
	for _, g := range r.groups {
		flat := r.splitLists(g)
		switch parameters, named := parametersHint(g.words); {
		case len(flat) == 0:
		case g.origin != "":
			r.explain(g.origin)
		case named && g.first.Kind != script.Row:
			r.checkParameters(g, flat, parameters)
		default:
			r.takeTrailingWaits(g, flat)
			r.splitFlat(g, flat, g == main)
		}
		r.removeFraming(g)
		r.checkWriter(g, g == main)
	}
}

// checkParameters compares the calls of a function such as Write_3P with its name. Some sellers
// count the command among the parameters of a generic write.
func (r *reader) checkParameters(g *group, packets []*event, parameters int) {
	r.explain("A function whose name ends in a number of parameters, such as _1P, gives the command with its parameters.")
	withCommand := kindHint(g.words) == panel.GenericWrite && all(packets, func(e *event) bool { return len(e.values) == parameters })
	for _, e := range packets {
		if len(e.values) != parameters+1 && !withCommand {
			r.file.Errorf(e.at, "ask the seller whether the name or the bytes are right, and correct the other",
				"%s takes a command and %s, but has %s", g.name, english.Count(parameters, "parameter"), english.Count(len(e.values), "value"))
		}
	}
}

// checkWriter reports a group that has bytes, but may not be meant for the panel.
func (r *reader) checkWriter(g *group, isMain bool) {
	known := slices.ContainsFunc(g.calls, func(e *event) bool { return isWellKnown(e.values) })
	lone := all(g.calls, hasOneValue)
	_, counted := parametersHint(g.words)
	switch {
	case g.first.Kind == script.Row, g.origin != "", g.role.announces(), counted && !saysOtherChip(g.words):
	case !isMain && (saysOtherChip(g.words) || !saysBus(g.words) && !known && (len(g.calls) < enough || g.function == "")):
		r.file.Errorf(g.first.At, "if it is one, write it like the other commands; "+commentOutHelp,
			"%s looks like a write, but nothing shows that it is a command for the panel", lowerArticle(g.name))
	case !lone || g.hint == startsPacket || all(g.calls, isLoneCommand):
	case len(r.groups) > 1, g.hint == addsData, slices.ContainsFunc(g.calls, wakes):
		r.file.Errorf(g.first.At, roleHelp, "%s may send a command of its own, or data for the command before it", lowerArticle(g.name))
	default:
		r.file.Lostf(g.first.At, "that is right for controllers such as the SSD1306; otherwise write the data as WriteData(…)",
			"each byte of %s is read as a command of its own, because nothing marks any as data", lowerArticle(g.name))
	}
}

// lowerArticle returns the name of a group for the middle of a sentence.
func lowerArticle(name string) string {
	if rest, ok := strings.CutPrefix(name, "A "); ok {
		return "a " + rest
	}
	return name
}

// splitFlat takes the header off packets whose values are all numbers.
func (r *reader) splitFlat(g *group, packets []*event, isMain bool) {
	h, rival, certain := chooseHeader(g, packets, isMain)
	if !certain {
		r.file.Errorf(packets[0].at, "if one value is a count, correct it; or else "+plainCallHelp,
			"the values of %s can be read in two ways: as %v, or as %v", lowerArticle(g.name), h, rival)
		return
	}
	first := packets[0].values
	for _, e := range packets {
		r.applyHeader(h, e, first)
	}
	sentence := fmt.Sprintf("%s starts a packet, which has %v", g.name, h)
	if kind := kindHint(g.words); kind != "" && !slices.Contains(h, dataType) {
		sentence += ", as a " + strings.Replace(string(kind), "dcs", "DCS", 1) + " write"
	}
	r.explain(sentence + ".")
}

package kernelc

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/spec/edidspec"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

const edpEntryMacro = "EDP_PANEL_ENTRY"

// edpEntry is a line of panel-edp's table edp_panels. It gives the delays for an EDID's ID.
type edpEntry struct {
	at       csource.Token
	lastLine int32
	maker    edid.Manufacturer
	product  uint16
	name     string
	// delay points to the delays, and mode, if it is set, to a mode that replaces the EDID's.
	delay, mode *value
	// err says why the line could not be read.
	err error
}

// findEDPEntries reads the uses of EDP_PANEL_ENTRY and EDP_PANEL_ENTRY2. It takes tokens whose
// macros are not expanded, because a pasted line comes without the macro's definition.
func (s *source) findEDPEntries(tokens []csource.Token) (entries []edpEntry) {
	const longest = 64 // tokens of one line
	for i, t := range tokens {
		if t.Text != edpEntryMacro && t.Text != edpEntryMacro+"2" || i+1 == len(tokens) || tokens[i+1].Text != "(" {
			continue
		}
		args, length := csource.Arguments(tokens[i+1 : min(len(tokens), i+longest)])
		e := edpEntry{at: t, lastLine: tokens[i+length].Line}
		e.err = s.readEDPEntry(&e, args)
		if entries = append(entries, e); len(entries) > maxPanels {
			break
		}
	}
	return entries
}

func (s *source) readEDPEntry(e *edpEntry, args [][]csource.Token) error {
	if len(args) < 6 || len(args) > 7 || len(args[5]) != 1 || args[5][0].Kind != csource.String {
		return errorAt(e.at, "the line needs three letters, a product code, the delays and a name in quotes")
	}
	var id [4]int64
	for i := range id {
		tokens, err := s.file.Expand(args[i])
		n, evalErr := s.evaluate(argument(e.at, tokens), nil)
		if err = cmp.Or(err, evalErr); err != nil {
			return err
		}
		id[i] = n
	}
	maker, err := edid.ParseManufacturer(fmt.Sprintf("%c%c%c", id[0], id[1], id[2]))
	if err != nil || id[3] < 0 || id[3] > math.MaxUint16 {
		return errorAt(e.at, "an EDID's ID is three capital letters and a product code up to 0xffff")
	}
	e.maker, e.product, e.name, e.delay = maker, uint16(id[3]), args[5][0].Unquote(), argument(e.at, args[4])
	if len(args) == 7 {
		e.mode = argument(e.at, args[6])
	}
	return nil
}

// withEDPEntries gives each line of edp_panels to the description of its panel. A line with a mode
// becomes a description of its own. So do the others, unless they come with whole panels: the
// partial specs of the driver's long table would bury those.
func (s *source) withEDPEntries(descriptions []description) ([]description, []diag.Diagnostic) {
	byName := map[string]*description{}
	for i, d := range descriptions {
		if d.name != "" {
			byName[d.name] = &descriptions[i]
		}
	}
	var own []description
	var skipped []*edpEntry
	for i := range s.edpEntries {
		e := &s.edpEntries[i]
		d := byName[e.delay.reference().name]
		switch compatible := s.compatibleNamed(d, e.name); {
		case s.isOwnEntry && len(descriptions) == 1 && e.err == nil:
			descriptions[0].edp = e
		case compatible != "" && e.mode == nil && s.edpEntryFor[compatible] == nil:
			s.edpEntryFor[compatible] = e
		case e.mode != nil || e.err != nil || len(descriptions) == 0:
			own = append(own, s.describeEDPEntry(e, d))
		default:
			skipped = append(skipped, e)
		}
	}
	if skipped == nil {
		return append(descriptions, own...), nil
	}
	f := diag.Warnf("", rule, "no spec is written for %s of edp_panels, which have an ID and delays, but no mode", english.Count(len(skipped), "line")).
		WithHelp("import such a line by itself to get a partial spec, or import the panel's EDID")
	return append(descriptions, own...), []diag.Diagnostic{s.place(skipped[0].at, f)}
}

// compatibleNamed returns the compatible of a description that has a model's name, or "". The description may be nil.
func (s *source) compatibleNamed(d *description, model string) string {
	if d == nil {
		return ""
	}
	compatibles := s.compatibles[d.name]
	for _, c := range compatibles[:min(len(compatibles), maxPanels)] {
		if _, rest, _ := strings.Cut(c, ","); strings.EqualFold(rest, model) {
			return c
		}
	}
	return ""
}

// describeEDPEntry returns a line's own description. lender is the description whose delays it uses, or nil.
func (s *source) describeEDPEntry(e *edpEntry, lender *description) description {
	d := description{at: e.at, edp: e}
	if o := s.byName[e.mode.reference().name]; o != nil && holdsModes(o) {
		d.addModes(o, o.elements()[:1])
		if lender != nil {
			d.lender = lender.fields
		}
	}
	return d
}

func (b *builder) setNamesFromEDPEntry() {
	e, p := b.edp, b.panel
	if e.err != nil {
		b.fail(e.err)
		return
	}
	p.Vendor, p.Model = strings.ToLower(e.maker.String()), e.name
	if e.name == "Unknown" || e.name == "" {
		p.Model = fmt.Sprintf("%s %04X", e.maker, e.product)
	}
	b.label = fmt.Sprintf("%s %.60s", p.Vendor, strings.TrimPrefix(p.Model, e.maker.String()+" "))
	if e.mode != nil && len(b.modes) == 0 {
		b.lose(e.at, "%.80s, which the input does not define", e.mode.reference().name)
	}
}

// borrow takes the size and the colour depth that a line of edp_panels lacks, because the
// EDID has them, from the entry whose delays the line uses.
func (b *builder) borrow() {
	const comment = "The source has this value only for the entry with which the panel shares its delays."
	size, p := b.lender.member("size"), b.panel
	if p.Size = b.millimetres(size.member("width"), size.member("height")); p.Size != (panel.Size{}) {
		b.comment("size", comment)
	}
	if p.Interface.BitsPerColor = int(b.number(b.lender.member("bpc"))); p.Interface.BitsPerColor != 0 {
		b.assume(panel.AssumedBitsPerColor, "interface.bits-per-color", comment)
	}
}

// setEDID gives the spec the ID of the panel's line in edp_panels.
func (b *builder) setEDID() {
	if b.edp != nil && b.edp.err == nil {
		b.draft.EDID = edidspec.Identity(b.edp.maker, b.edp.product)
	}
}

// edpDelays returns the delays that the panel's line of edp_panels points to, or nil.
func (b *builder) edpDelays() *value {
	ref := b.edp.delay.reference()
	if o := b.byName[ref.name]; o != nil && !o.cut {
		if ref.member == "" {
			return o.value
		}
		return cmp.Or(o.member(ref.member), &value{})
	}
	delays := delaysFromName(b.edp.at, ref.name)
	if delays != nil {
		b.comment("power.sequence", "The source does not define %s, so the delays come from that name.", ref.name)
	} else if b.edp.err == nil {
		b.lose(b.edp.at, "the delays, because the input does not define %.80s", ref.name)
	}
	return delays
}

// delaysFromName reads a name such as delay_200_500_e50_p2e80, or returns nil. The driver names
// each shared set of delays after its values: hpd_absent, unprepare, and then the others with a prefix.
func delaysFromName(at csource.Token, name string) *value {
	const longest = 60
	parts := strings.Split(name, "_")
	if len(name) > longest || len(parts) < 3 || parts[0] != "delay" {
		return nil
	}
	delays := &value{at: at}
	for i, part := range parts[1:] {
		prefix := strings.TrimRight(part, "0123456789")
		member := map[string]string{"e": "enable", "d": "disable", "p2e": "prepare_to_enable", "po2e": "powered_on_to_enable", "pu": "pre_unprepare"}[prefix]
		if i < 2 && prefix == "" {
			member = []string{"hpd_absent", "unprepare"}[i]
		} else if i < 2 || member == "" {
			return nil
		}
		number := at
		number.Kind, number.Text = csource.Number, part[len(prefix):]
		delays.set(member, argument(at, []csource.Token{number}))
	}
	return delays
}

// EDPPanel is a line of panel-edp's table edp_panels.
type EDPPanel struct {
	Manufacturer edid.Manufacturer
	Product      uint16
	Name         string
	// Delays holds milliseconds by the names of struct panel_delay's members.
	Delays map[string]int64
}

// EDPPanels returns the table edp_panels of the text of panel-edp.c.
func EDPPanels(name, text string) ([]EDPPanel, error) {
	s, err := readSource(name, text)
	if err != nil {
		return nil, err
	}
	var table []EDPPanel
	for _, e := range s.edpEntries {
		b := s.newBuilder(description{edp: &e})
		b.setNamesFromEDPEntry()
		row := EDPPanel{e.maker, e.product, e.name, map[string]int64{}}
		if delays := b.edpDelays(); delays != nil {
			for member, v := range delays.members {
				row.Delays[member] = b.number(v)
			}
		}
		if b.failed() || len(row.Delays) == 0 {
			return nil, fmt.Errorf("%s:%d: cannot read the line: %v", name, e.at.Line, b.diagnostics)
		}
		table = append(table, row)
	}
	return table, nil
}

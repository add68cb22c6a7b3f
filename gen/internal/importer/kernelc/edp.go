package kernelc

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/ceval"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/spec/edidspec"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

const edpEntryMacro = "EDP_PANEL_ENTRY"

// edpEntry is a line of panel-edp's table edp_panels. It gives the delays for an EDID's ID.
type edpEntry struct {
	at, end csource.Token
	maker   edid.Manufacturer
	product uint16
	name    string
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
		e := edpEntry{at: t, end: tokens[i+length]}
		if err := s.machine.Try(func() { e.err = s.readEDPEntry(&e, args) }); err != nil {
			e.err = err
		}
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
		v := s.valueOf(args[i])
		if id[i] = v.get().N; v.get().Kind != ceval.Integer {
			return unknown(v)
		}
	}
	maker, err := edid.ParseManufacturer(fmt.Sprintf("%c%c%c", id[0], id[1], id[2]))
	if err != nil || id[3] < 0 || id[3] > math.MaxUint16 {
		return errorAt(e.at, "an EDID's ID is three capital letters and a product code up to 0xffff")
	}
	e.maker, e.product, e.name, e.delay = maker, uint16(id[3]), args[5][0].Unquote(), s.valueOf(args[4])
	if len(args) == 7 {
		e.mode = s.valueOf(args[6])
	}
	return nil
}

// valueOf returns a new variable with the value of an expression.
func (s *source) valueOf(tokens []csource.Token) *value {
	tokens, _ = s.file.Expand(tokens)
	v, _ := s.machine.EvalTokens(tokens)
	o := s.machine.New("").Object()
	o.Set(v)
	return (*value)(o)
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
		d := byName[nameOf(e.delay)]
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
	if isMode(e.mode.target()) {
		d.addModes([]*value{e.mode.target()})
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
		b.lose(e.at, "%.80s, which the input does not define", nameOf(e.mode))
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
	name := nameOf(b.edp.delay)
	if o := b.byName[name]; o != nil && o.err == nil {
		return b.edp.delay.target()
	}
	delays := b.delaysFromName(name)
	if delays != nil {
		b.comment("power.sequence", "The source does not define %s, so the delays come from that name.", name)
	} else if b.edp.err == nil {
		b.lose(b.edp.at, "the delays, because the input does not define %.80s", name)
	}
	return delays
}

// delaysFromName reads a name such as delay_200_500_e50_p2e80, or returns nil. The driver names
// each shared set of delays after its values: hpd_absent, unprepare, and then the others with a prefix.
func (s *source) delaysFromName(name string) *value {
	const longest = 60
	parts := strings.Split(name, "_")
	if len(name) > longest || len(parts) < 3 || parts[0] != "delay" {
		return nil
	}
	delays := s.machine.New(name).Object()
	for i, part := range parts[1:] {
		prefix := strings.TrimRight(part, "0123456789")
		member := map[string]string{"e": "enable", "d": "disable", "p2e": "prepare_to_enable", "po2e": "powered_on_to_enable", "pu": "pre_unprepare"}[prefix]
		if i < 2 && prefix == "" {
			member = []string{"hpd_absent", "unprepare"}[i]
		} else if i < 2 || member == "" {
			return nil
		}
		ms, _ := strconv.Atoi(part[len(prefix):])
		delays.Member(member).Set(ceval.Int(int64(ms)))
	}
	return (*value)(delays)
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
	s, err := readSource(name, text, csource.Options{})
	if err != nil {
		return nil, err
	}
	var table []EDPPanel
	for _, e := range s.edpEntries {
		b := s.newBuilder(description{edp: &e})
		b.setNamesFromEDPEntry()
		row := EDPPanel{e.maker, e.product, e.name, map[string]int64{}}
		err := s.machine.Try(func() {
			if delays := b.edpDelays(); delays != nil {
				for _, v := range delays.members() {
					row.Delays[v.Name] = b.number(v)
				}
			}
		})
		if err != nil || b.failed() || len(row.Delays) == 0 {
			return nil, fmt.Errorf("%s:%d: cannot read the line: %v", name, s.file.Position(e.at).Line, b.diagnostics)
		}
		table = append(table, row)
	}
	return table, nil
}

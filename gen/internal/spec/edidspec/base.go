package edidspec

import (
	"encoding/binary"
	"errors"
	"strings"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/internal/optional"
)

// defaultYear is a constant, since the bytes must not depend on the date.
const defaultYear = 2020

// base fills in the base block, apart from the descriptors and the features.
func (b *builder) base() {
	s, e := b.section, b.edid
	e.Manufacturer = b.manufacturer()
	e.Product, e.Serial, e.Week, e.Year = s.Product, s.Serial, s.Week, optional.Or(s.Year, defaultYear)
	if s.ModelYear != nil {
		b.refuseIf(s.Year != nil || s.Week != 0, sectionPath.To("model-year"), "it replaces week and year")
		e.Week, e.Year = edid.ModelYear, *s.ModelYear
	}
	e.OverriddenCount = s.OverriddenCount
	e.Input = b.input()
	b.sizes()
	b.colors()
	e.Established = s.Established.bits()
	for i, t := range s.Standard {
		e.Standard[i] = b.standardTiming(t, sectionPath.To("standard-timings", i))
	}
}

func (s *Section) describeBase(e *edid.EDID) {
	s.Version = new(version(e.Version))
	s.Manufacturer = &manufacturer{ID: new(pnpID(e.Manufacturer))}
	if !e.Manufacturer.Valid() {
		s.Manufacturer = &manufacturer{Raw: binary.BigEndian.AppendUint16(nil, uint16(e.Manufacturer))}
	}
	s.Product, s.Serial, s.OverriddenCount = e.Product, e.Serial, e.OverriddenCount
	if e.Week == edid.ModelYear {
		s.ModelYear = &e.Year
	} else {
		s.Week, s.Year = e.Week, &e.Year
	}
	s.Input = describeInput(e.Input)
	s.ScreenSize = describeScreenSize(e)
	s.describeColors(e)
	s.Features = describeFeatures(e.Features)
	s.Established = given(wordsOf(e.Established))
	s.Standard = describeStandardTimings(e.Standard[:])
}

// Identity returns a section that gives the maker and the product code, and derives all else.
func Identity(maker edid.Manufacturer, product uint16) *Section {
	return &Section{Manufacturer: &manufacturer{ID: new(pnpID(maker))}, Product: int(product)}
}

type manufacturer struct {
	// Three capital letters.
	ID *pnpID `yaml:"id" spec:"short"`
	// The two bytes of an ID that is not three letters.
	Raw hexBytes `yaml:"raw"`
}

type pnpID edid.Manufacturer

func (id *pnpID) UnmarshalText(text []byte) error {
	m, err := edid.ParseManufacturer(strings.ToUpper(normalized(text)))
	if err != nil {
		return errors.New("a PNP ID is three letters from A to Z; write it as in AUO")
	}
	*id = pnpID(m)
	return nil
}

func (id pnpID) MarshalText() ([]byte, error) { return []byte(edid.Manufacturer(id).String()), nil }

// pnpIDs maps the device-tree prefix of a panel maker to its PNP ID, where the two differ. Do not add
// to it: a new entry would change the EDID of stored specs.
var pnpIDs = map[string]string{
	"chimei": "CMO", "chunghwa": "CPT", "csot": "CSO", "hannstar": "HSD", "innolux": "CMN", "kingdisplay": "KDB",
	"lg": "LGD", "samsung": "SDC", "sharp": "SHP", "starry": "STA", "tianma": "TMA",
}

// UnknownManufacturer is the PNP ID that an EDID gets when its vendor has no known one.
const UnknownManufacturer = "UNK"

func (b *builder) manufacturer() edid.Manufacturer {
	at := sectionPath.To("manufacturer")
	if m := b.section.Manufacturer; m != nil {
		b.oneKey(at, "the manufacturer", *m)
		if len(m.Raw) == 2 {
			return edid.Manufacturer(binary.BigEndian.Uint16(m.Raw))
		} else if m.Raw != nil {
			b.report(diag.Errorf(at.To("raw"), ruleRange, "a manufacturer is 2 bytes, not %d", len(m.Raw)).WithHelp("give two bytes, or three letters"))
		}
		return edid.Manufacturer(optional.Or(m.ID, 0))
	}
	for _, id := range []string{pnpIDs[b.panel.Vendor], strings.ToUpper(b.panel.Vendor)} {
		if m, err := edid.ParseManufacturer(id); err == nil {
			return m
		}
	}
	m, _ := edid.ParseManufacturer(UnknownManufacturer)
	return m
}

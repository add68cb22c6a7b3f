package kernelc

import (
	"maps"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/internal/english"
)

// code is what the functions of a driver plainly say about its panels, in statements such as
// "dsi->lanes = 4;".
type code struct {
	// at is the start of the first function.
	at csource.Token
	// settings holds the constant that the code assigns to each of codeSettings, or nil if there are several.
	settings map[string]*value
	// varying holds the settings that get several constants, or that the code adds flags to.
	varying map[string]bool
}

// codeSettings are the members of mipi_dsi_device and drm_display_info that a spec can hold.
var codeSettings = []string{"lanes", "format", "mode_flags", "bpc", "width_mm", "height_mm", "bus_flags"}

// readCode returns nil if there is no function among the tokens.
func (s *source) readCode(tokens []csource.Token) *code {
	c := &code{settings: map[string]*value{}, varying: map[string]bool{}}
	p := parser{tokens: tokens}
	for p.next < len(tokens) {
		if before := p.peek(-1).Text; before == "=" && p.compoundLiteralLength() > 0 {
			p.next += p.compoundLiteralLength() // its brace starts no function
		}
		t, operator := p.peek(0), p.peek(1).Text
		isMember := p.peek(-1).Text == "->" || p.peek(-1).Text == "." && p.peek(-2).Kind == csource.Identifier
		p.next++
		switch {
		case t.Text == ")" && operator == "{" && c.at.Kind == 0:
			c.at = t
		case isMember && slices.Contains(codeSettings, t.Text) && (operator == "=" || operator == "|="):
			p.next++
			s.addSetting(c, t.Text, p.value(1), operator == "|=")
		case strings.HasPrefix(t.Text, connectors.prefix):
			s.addSetting(c, "connector_type", argument(t, []csource.Token{t}), false)
		case strings.HasPrefix(t.Text, "MEDIA_BUS_FMT_"):
			s.addSetting(c, "bus_format", argument(t, []csource.Token{t}), false)
		}
	}
	if c.at.Kind == 0 {
		return nil
	}
	return c
}

// addSetting records an assignment. One that is not constant, such as "= desc->lanes", passes
// on a member of the description, which is read there.
func (s *source) addSetting(c *code, name string, v *value, addsFlags bool) {
	n, err := s.evaluate(v, nil)
	earlier, isSet := c.settings[name]
	switch {
	case name == "format" && !v.mentions(dsiFormatPrefix):
	case addsFlags && name == "mode_flags" && n == dsiLowPower: // drivers switch this on around their commands
	case addsFlags:
		c.varying[name] = true
	case err != nil:
		// Flags that mix constants with something else are only partly in the description.
		c.varying[name] = c.varying[name] || v.mentions(dsiFlags.prefix) || v.mentions(busFlags.prefix)
	case !isSet:
		c.settings[name] = v
	case earlier != nil:
		if other, _ := s.evaluate(earlier, nil); other != n {
			c.settings[name], c.varying[name] = nil, true
		}
	}
}

// setting returns the one constant that the code assigns to a member, or nil. The code may be nil.
func (c *code) setting(name string) *value {
	if c == nil {
		return nil
	}
	return c.settings[name]
}

// commandBytes returns the first of a file's hex bytes, if it has enough to be commands. A snippet
// may hold a table or a list of writes without any function around it.
func (s *source) commandBytes() (first csource.Token, ok bool) {
	const enough = 4
	count := 0
	for _, t := range slices.Backward(s.file.Tokens) {
		if len(t.Text) == len("0x11") && strings.EqualFold(t.Text[:2], "0x") {
			first, count = t, count+1
		}
	}
	return first, count >= enough
}

// codeWarnings says what is lost because a driver's functions are not read.
func (s *source) codeWarnings() []diag.Diagnostic {
	unread := found.Lostf("the driver's code is not read, so the spec lacks its commands, power sequence and DSC settings").
		WithHelp("to get the commands, import the init function or table by itself, and let one spec extend the other")
	if s.code == nil {
		if at, ok := s.commandBytes(); ok {
			return []diag.Diagnostic{s.place(at, unread)}
		}
		return nil
	}
	list := []diag.Diagnostic{s.place(s.code.at, unread)}
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(s.code.varying)), func(name string) bool { return !s.code.varying[name] })
	if len(names) > 0 {
		list = append(list, s.place(s.code.at, found.Lostf("the driver's code decides %s at run time, so the spec may lack some of that", english.List(names)).
			WithHelp("compare the spec's interface and size with the code")))
	}
	return list
}

package dcs

import (
	"bytes"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/chip/controller"
	"github.com/panelgen/panelgen/gen/panel"
)

// Page is one of a vendor's register pages. While it is selected, its registers take the
// place of the standard commands, so "11 07" writes a register and is not exit_sleep_mode.
type Page struct {
	Number byte
	// Back is the command that selects the standard page again.
	Back []byte
}

// selector is a controller's command for choosing a page.
type selector struct{ controller.Marks }

// page returns the number that a command gives the selector, if it is that selector.
func (s selector) page(c panel.Command) (number byte, ok bool) {
	if !isWrite(c) || len(c.Data) != len(s.PageSelect)+1 || !bytes.HasPrefix(c.Data, s.PageSelect) {
		return 0, false
	}
	return c.Data[len(s.PageSelect)], true
}

// isUsedBy reports whether a list that has the selector's command really uses it to choose pages.
// A command with a key of several bytes leaves no doubt.
func (s selector) isUsedBy(commands []panel.Command) bool {
	switch {
	case len(s.PageSelect) > 1:
		return true
	case s.PageSelect[0] == 0xff:
		return alwaysOneByte(commands, s.PageSelect)
	default:
		return behavesLikeSelector(commands, s.PageSelect)
	}
}

// alwaysOneByte reports whether every write to the register has one parameter. Orise's
// controllers write ff with several, and mean something else by it.
func alwaysOneByte(commands []panel.Command, register []byte) bool {
	return !slices.ContainsFunc(commands, func(c panel.Command) bool {
		return isWrite(c) && c.Data[0] == register[0] && len(c.Data) != 2
	})
}

// behavesLikeSelector tells a page select from an ordinary register with the same code,
// such as a gamma table at e0. The list must start with the register, or else write it
// more than once, with zero among the values.
func behavesLikeSelector(commands []panel.Command, register []byte) bool {
	var values []byte
	for i, c := range commands {
		if !isWrite(c) || c.Data[0] != register[0] || len(c.Data) != 2 {
			continue
		}
		if i > 0 && isWrite(commands[i-1]) && commands[i-1].Data[0] == register[0]-1 {
			continue // the list is counting through its registers
		}
		if i == 0 {
			return true
		}
		values = append(values, c.Data[1])
	}
	return len(values) > 1 && slices.Contains(values, 0)
}

// readPages follows the page selects of a list. A controller has one way to choose a page,
// so the first selector that the list uses is the only one that counts.
func readPages(commands []panel.Command) []Meaning {
	meanings := make([]Meaning, len(commands))
	s, found := firstSelector(commands)
	if !found {
		return meanings
	}
	back := append(slices.Clone(s.PageSelect), s.standardNumber(commands))
	var page *Page
	for i, c := range commands {
		if number, ok := s.page(c); ok {
			page, meanings[i].SelectsPage = nil, true
			if !slices.Contains(s.StandardPages, number) {
				page = &Page{Number: number, Back: back}
			}
		}
		meanings[i].Page = page
	}
	return meanings
}

func firstSelector(commands []panel.Command) (selector, bool) {
	var candidates []selector
	for _, chip := range controller.Index() {
		if s := (selector{chip.Marks}); len(s.PageSelect) > 0 && s.isUsedBy(commands) {
			candidates = append(candidates, s)
		}
	}
	for _, c := range commands {
		for _, s := range candidates {
			if _, ok := s.page(c); ok {
				return s, true
			}
		}
	}
	return selector{}, false
}

// standardNumber returns the number of this controller's standard page: the one that the
// list uses, if it has one. Novatek's older controllers count their pages from 00, and the
// newer ones from 10.
func (s selector) standardNumber(commands []panel.Command) byte {
	guess := s.StandardPages[0]
	for _, c := range commands {
		switch number, ok := s.page(c); {
		case ok && slices.Contains(s.StandardPages, number):
			return number
		case ok && number >= 0x20 && number < 0x30:
			guess = s.StandardPages[len(s.StandardPages)-1]
		}
	}
	return guess
}

package dcs

import (
	"bytes"
	"slices"

	"github.com/panelgen/panelgen/gen/panel"
)

// Page is one of a vendor's register pages. While it is selected, its registers take the
// place of the standard commands, so "11 07" writes a register and is not exit_sleep_mode.
type Page struct {
	Number byte
	// Back is the command that selects the standard page again.
	Back []byte
}

// selector is a family's command for choosing a page: a prefix, and then the page's number.
type selector struct {
	prefix []byte
	// standard holds the numbers of the pages that have the standard commands.
	standard []byte
	// applies reports whether a list that has the prefix really uses it to choose pages.
	// It is nil where the prefix is long enough to leave no doubt.
	applies func(commands []panel.Command, prefix []byte) bool
}

// selectors holds the known ways to choose a page. Novatek's "f0 55 aa 52 08 n" is not
// among them, because its pages start at register b0 and hide no standard command.
var selectors = []selector{
	{[]byte{0xff, 0x77, 0x01, 0x00, 0x00}, []byte{0x00}, nil}, // Sitronix ST7701
	{[]byte{0xff, 0x98, 0x81}, []byte{0x00}, nil},             // Ilitek ILI9881
	{[]byte{0xff, 0x98, 0x82}, []byte{0x00}, nil},
	{[]byte{0xff, 0x98, 0x83}, []byte{0x00}, nil},
	{[]byte{0xff, 0x78, 0x07}, []byte{0x00}, nil},
	{[]byte{0xff, 0xff, 0x98, 0x06, 0x04}, []byte{0x00}, nil},
	{[]byte{0xff}, []byte{0x00, 0x10}, alwaysOneByte}, // Novatek, NewVision
	{[]byte{0xfe}, []byte{0x00}, behavesLikeSelector}, // Raydium, Chipone
	{[]byte{0xe0}, []byte{0x00}, behavesLikeSelector}, // Jadard JD9365
	{[]byte{0xde}, []byte{0x00}, behavesLikeSelector}, // later Jadard controllers
}

// page returns the number that a command gives the selector, if it is that selector.
func (s selector) page(c panel.Command) (number byte, ok bool) {
	if !isWrite(c) || len(c.Data) != len(s.prefix)+1 || !bytes.HasPrefix(c.Data, s.prefix) {
		return 0, false
	}
	return c.Data[len(s.prefix)], true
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
	back := append(slices.Clone(s.prefix), s.standardNumber(commands))
	var page *Page
	for i, c := range commands {
		if number, ok := s.page(c); ok {
			page, meanings[i].SelectsPage = nil, true
			if !slices.Contains(s.standard, number) {
				page = &Page{Number: number, Back: back}
			}
		}
		meanings[i].Page = page
	}
	return meanings
}

func firstSelector(commands []panel.Command) (selector, bool) {
	candidates := slices.DeleteFunc(slices.Clone(selectors), func(s selector) bool { return s.applies != nil && !s.applies(commands, s.prefix) })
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
	guess := s.standard[0]
	for _, c := range commands {
		switch number, ok := s.page(c); {
		case ok && slices.Contains(s.standard, number):
			return number
		case ok && number >= 0x20 && number < 0x30:
			guess = s.standard[len(s.standard)-1]
		}
	}
	return guess
}

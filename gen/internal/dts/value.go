package dts

import (
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
)

// This file reads the value of a property in source.

func asSourceError(err error) *csource.Error {
	e, _ := errors.AsType[*csource.Error](err)
	return e
}

func (p *parser) unexpected(wanted string) *csource.Error {
	t := p.peek(0)
	if t.Text == "" {
		return &csource.Error{At: t, Message: fmt.Sprintf("the file ends where %s should be", wanted)}
	}
	return &csource.Error{At: t, Message: fmt.Sprintf("found %.40q where %s should be", t.Text, wanted)}
}

func (p *Property) add(at csource.Token, data []byte) {
	p.elements = append(p.elements, element{int32(len(p.data)), placeOf(at)})
	p.data = append(p.data, data...)
}

// value reads the parts of a value, and the semicolon after them. If a part cannot be read, it
// also skips the rest of that part's list of cells or bytes.
func (p *parser) value(to *Property) *csource.Error {
	for {
		p.labels()
		if err := p.part(to); err != nil {
			return err
		}
		p.labels()
		if p.accept(";") {
			return nil
		}
		if !p.accept(",") {
			return p.unexpected(`"," or ";"`)
		}
	}
}

func (p *parser) part(to *Property) *csource.Error {
	switch t := p.peek(0); {
	case t.Kind == csource.String:
		to.add(p.take(), []byte(t.Unquote()+"\x00"))
		return nil
	case t.Text == `"`:
		return p.longString(to)
	case t.Text == "&":
		to.addHole(len(to.data), hole{reference: p.reference()})
		to.add(t, []byte{0}) // stands for the node's path
		return nil
	case t.Kind == csource.Identifier:
		return asSourceError(csource.Unknown(t))
	case p.accept("["):
		return p.byteString(to)
	case p.accept("<"):
		return p.cells(to, 32)
	case p.keyword() == "bits":
		for _, bits := range []int{8, 16, 32, 64} {
			if p.peek(0).Text == fmt.Sprint(bits) && p.peek(1).Text == "<" {
				p.take()
				p.take()
				return p.cells(to, bits)
			}
		}
		return p.unexpected("8, 16, 32 or 64 and a list in < >")
	}
	return p.unexpected(`a value in < >, [ ] or " "`)
}

// longString reads a string that goes over a line's end, which dtc allows and C does not. The
// space between its words becomes one space.
func (p *parser) longString(to *Property) *csource.Error {
	for i := 1; i < len(p.tokens) && p.tokens[i].Text != ";"; i++ {
		if p.tokens[i].Text == `"` {
			to.add(p.tokens[0], []byte(csource.Join(p.tokens[1:i])+"\x00"))
			p.last, p.tokens = p.tokens[i], p.tokens[i+1:]
			return nil
		}
	}
	return &csource.Error{At: p.take(), Message: "the string has no closing quote"}
}

// skipList skips the rest of a list after an error, which it passes on.
func (p *parser) skipList(err *csource.Error) *csource.Error {
	for t := p.peek(0).Text; t != "" && t != ";" && t != "{" && t != "}" && p.peek(1).Text != "="; t = p.peek(0).Text {
		p.take()
	}
	return err
}

func (p *parser) byteString(to *Property) *csource.Error {
	for p.labels(); !p.accept("]"); p.labels() {
		t := p.peek(0)
		data, err := hex.DecodeString(t.Text)
		switch {
		case err != nil && t.Kind == csource.Identifier && len(t.Text) > 2:
			return p.skipList(asSourceError(csource.Unknown(t)))
		case err != nil || t.Text == "":
			return p.skipList(p.unexpected("two hex digits"))
		}
		to.add(p.take(), data)
	}
	return nil
}

func (p *parser) cells(to *Property, bits int) *csource.Error {
	for p.labels(); !p.accept(">"); p.labels() {
		start := p.peek(0)
		var value uint64
		if start.Text == "&" {
			to.addHole(len(to.data), hole{reference: p.reference()})
		} else {
			tokens, syntaxError := p.cell()
			if syntaxError != nil {
				return p.skipList(syntaxError)
			}
			var err error
			if value, err = cellValue(tokens, bits); err != nil {
				to.addHole(len(to.data), hole{err: asSourceError(err)})
			}
		}
		to.add(start, binary.BigEndian.AppendUint64(nil, value)[8-bits/8:])
	}
	return nil
}

// cell takes the tokens of one cell: a number, a macro, or an expression in brackets.
func (p *parser) cell() ([]csource.Token, *csource.Error) {
	all := p.tokens
	switch t := p.peek(0); {
	case t.Kind == csource.Identifier && p.peek(1).Text == "(" && !p.peek(1).AfterSpace:
		p.take()
	case t.Kind == csource.Number, t.Kind == csource.Character, t.Kind == csource.Identifier:
		p.take()
		return all[:1], nil
	case t.Text != "(":
		return nil, p.unexpected(`a number or ">"`)
	}
	for depth := 0; ; {
		switch p.peek(0).Text {
		case "(":
			depth++
		case ")":
			depth--
		case ";", "":
			return nil, p.unexpected(`")"`)
		}
		if p.take(); depth == 0 {
			return all[:len(all)-len(p.tokens)], nil
		}
	}
}

// cellValue evaluates a cell. As in dtc, a negative value stands for its two's complement.
func cellValue(tokens []csource.Token, bits int) (value uint64, err error) {
	if len(tokens) == 1 && tokens[0].Kind == csource.Number {
		value, err = csource.Integer(tokens[0])
	} else {
		var signed int64
		signed, err = csource.Evaluate(tokens, bindingMacro)
		value = uint64(signed)
	}
	if err == nil && value>>bits != 0 && ^value>>bits != 0 {
		err = &csource.Error{At: tokens[0], Message: fmt.Sprintf("%d does not fit in %d bits", value, bits)}
	}
	return value, err
}

package spec

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/panel"
)

type connector struct {
	// The connector on the panel.
	Part string `yaml:"part"`
	// The connector on the cable.
	Mating string `yaml:"mating"`
	// The number of pins, which lint compares with the pin table.
	Count int `yaml:"count" spec:"min=1,max=1000"`
	// The pin table.
	Pins []pin `yaml:"pins" spec:"items=1000"`
}

type pin struct {
	// The pin's number, or a run of pins with one signal, such as 18-21.
	Pin pinRun `yaml:"pin" spec:"required"`
	// The signal's name. Lint pairs names that end in _P and _N, or in + and -.
	Signal string `yaml:"signal" spec:"required"`
	// What the pin is for.
	Description string `yaml:"description"`
}

const maxPin = 1000

type pinRun struct{ first, last int }

func (p *pinRun) UnmarshalText(text []byte) error {
	from, to, isRun := strings.Cut(plainText(string(text)), "-")
	if !isRun {
		to = from
	}
	first, errFirst := strconv.Atoi(strings.TrimSpace(from))
	last, errLast := strconv.Atoi(strings.TrimSpace(to))
	if errFirst != nil || errLast != nil || first < 1 || last < first || last > maxPin {
		return fmt.Errorf("pins count upwards from 1 to at most %d; write a number, or a run such as 18-21", maxPin)
	}
	*p = pinRun{first, last}
	return nil
}

func (p pinRun) MarshalText() ([]byte, error) {
	if p.first == p.last {
		return fmt.Append(nil, p.first), nil
	}
	return fmt.Appendf(nil, "%d-%d", p.first, p.last), nil
}

// Pattern matches the texts that UnmarshalText accepts.
func (pinRun) Pattern() string { return "^\\s*[0-9]+\\s*([-\u2010-\u2015\u2212]\\s*[0-9]+\\s*)?$" }

func (c connector) model() panel.Connector {
	out := panel.Connector{Part: c.Part, Mating: c.Mating, Count: c.Count}
	for _, p := range c.Pins {
		out.Pins = append(out.Pins, panel.Pin{First: p.Pin.first, Last: p.Pin.last, Signal: p.Signal, Description: p.Description})
	}
	return out
}

func describeConnector(c panel.Connector) connector {
	return connector{Part: c.Part, Mating: c.Mating, Count: c.Count, Pins: convertAll(c.Pins, describePin)}
}

func describePin(p panel.Pin) pin {
	return pin{Pin: pinRun{p.First, p.Last}, Signal: p.Signal, Description: p.Description}
}

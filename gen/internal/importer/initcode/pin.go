package initcode

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/ceval"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/internal/lazy"
)

// assign records an assignment to something outside the code: `RESET = 0`, or `LCD->RAM = 0x55` on a memory bus.
// `PORT |= RST` and `PORT &= ~RST` set and clear a pin.
func (r *run) assign(statement []csource.Token, operator string, v ceval.Value) {
	target := statement[:max(0, slices.IndexFunc(statement, func(t csource.Token) bool { return t.Text == operator+"=" }))]
	switch name := csource.Join(target); {
	case operator == "|" || operator == "&" || strings.HasSuffix(name, "RR"):
		if r.words(name).match(portName) {
			// An STM32 clears a pin through BRR, or through the upper half of BSRR.
			level := ceval.Int(1)
			if operator == "&" || strings.HasSuffix(name, "BRR") || slices.ContainsFunc(statement, func(t csource.Token) bool { return t.Text == "16" }) {
				level = ceval.Int(0)
			}
			r.drivesPin(statement, &ceval.Call{Args: []ceval.Value{level}})
		}
	case operator != "" || r.drivesPin(target, &ceval.Call{Args: []ceval.Value{v}}):
	case r.words(name).match(memoryBus):
		r.add(event{name: strings.Replace(name, "RAM", "DATA", 1), args: []item{r.itemOf(v, 0)}})
	}
}

var (
	memoryBus = lazy.Pattern(`^_(lcd|tft)_(.*_)?(reg|ram|cmd|data)_$`)
	portName  = lazy.Pattern(`port|_lat|_(odr|bsrr|brr|out)_$|^_p_\d_$`)
)

// The pins that are no supplies.
const (
	resetControl   = "reset"
	standbyControl = "standby"
	dcControl      = "dc"
)

// drivesPin records a statement that sets a pin of the panel, and reports whether it is one. The pin's
// name may be in any of the tokens, or in the macros that they come from.
func (r *run) drivesPin(tokens []csource.Token, c *ceval.Call) bool {
	var names []string
	inArguments := false
	for i, t := range tokens[:min(len(tokens), 40)] {
		// Of an argument such as panel->config.reset_gpio_num, only the member counts.
		if inArguments = inArguments || t.Text == "("; inArguments && i+1 < len(tokens) && (tokens[i+1].Text == "." || tokens[i+1].Text == "->") {
			continue
		}
		for _, t := range []csource.Token{t, r.Written(t)} {
			if t.Kind == csource.Identifier && !slices.Contains(names, t.Text) {
				names = append(names, t.Text)
			}
		}
	}
	for _, v := range c.Args { // A helper may have been given the pin.
		if i := v.N - firstPin; v.Kind == ceval.Integer && i >= 0 && i < int64(len(r.pins)) {
			names = append(names, r.pins[i])
		} else if tokens := v.Tokens(); len(tokens) == 1 && v.N > 1 && r.Written(tokens[0]).Kind == csource.Identifier {
			names = append(names, r.Written(tokens[0]).Text)
		}
	}
	all, pin := r.words(levels.Replace(strings.Join(names, " "))), ""
	switch {
	case all.match(otherPin) && !all.match(expanderPin) || len(names) == 0 || classOf(r.words(c.Name)) >= registers && !all.match(setsValue):
		return false
	case all.match(resetPin):
		pin = resetControl
	case all.match(dcPin):
		pin = dcControl
	case all.match(standbyPin):
		pin = standbyControl
	case all.match(railPin):
		pin = strings.ToUpper(strings.ReplaceAll(railPin().FindStringSubmatch(all.text)[1], "_", ""))
	default:
		return false
	}
	high, known := false, false
	for _, name := range []string{levels.Replace(c.Name), "", r.Written(tokens[0]).Text} {
		w, last := r.words(name), len(c.Args)-1
		switch {
		case known:
		case name == "" && last >= 0 && c.Args[last].Kind == ceval.Integer && c.Args[last].N>>1 == 0 && !r.words(levels.Replace(r.itemOf(c.Args[last], 0).text)).match(pinNumber):
			high, known = c.Args[last].N == 1, true
		case len(c.Args) < 2 || !w.match(endsInSet):
			high, known = w.match(highName), w.match(highName) || w.match(lowName)
		}
	}
	if known {
		r.add(event{pin: pin, high: high})
	}
	return known
}

var (
	// levels respells the names in which "reset" is a level, and no pin.
	levels      = strings.NewReplacer("PIN_RESET", "LOW", "Bit_RESET", "LOW", "ResetBits", "Resetbits", "gpio_num", "pin")
	setsValue   = lazy.Pattern(`_(gpiod?|pin|rst|reset|dc)_(.*_)?value_`)
	endsInSet   = lazy.Pattern(`_set_$`)
	expanderPin = lazy.Pattern(`_expander_.*_(lcd|tft)_(rst|reset)_`)
)

package lint

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/signal"
	"github.com/panelgen/panelgen/gen/panel"
)

// half is a row of the pin table that is one wire of a pair.
type half struct {
	signal.Half
	row int
}

// unpairedWires returns the wires that have no partner, in the table's order.
func unpairedWires(pins []panel.Pin) (lone []half) {
	for row, p := range pins {
		h, ok := signal.HalfOf(p.Signal)
		if !ok {
			continue
		}
		// Take the last candidate. If a name is listed twice, that pairs the one next to its partner.
		partner := -1
		for i, other := range lone {
			if other.Pair == h.Pair && other.Positive != h.Positive {
				partner = i
			}
		}
		if partner >= 0 {
			lone = slices.Delete(lone, partner, partner+1)
		} else {
			lone = append(lone, half{h, row})
		}
	}
	return lone
}

func checkPinPairs(c *checker) {
	pins, missing := c.Connector.Pins, missingPins(c.Connector)
	// If the partner's row is missing, the rule pin-number reports it.
	lone := slices.DeleteFunc(unpairedWires(pins), func(h half) bool { return besideMissingPin(pins[h.row], missing) })
	for len(lone) > 0 {
		h, p := lone[0], pins[lone[0].row]
		lone = lone[1:]
		// A misspelt name leaves two neighbouring wires without a partner.
		if len(lone) > 0 && lone[0].row == h.row+1 {
			q := pins[lone[0].row]
			c.warn(pinsPath.To(lone[0].row, "signal"), "%q on pin %d and %q on pin %d do not make a differential pair", p.Signal, p.First, q.Signal, q.First).
				help("the two names of a pair differ only in P and N, or in + and -")
			lone = lone[1:]
			continue
		}
		other := "positive"
		if h.Positive {
			other = "negative"
		}
		c.warn(pinsPath.To(h.row, "signal"), "%q on pin %d is half a differential pair", p.Signal, p.First).
			help("name the pin of its %s wire too, or correct this name", other)
	}
}

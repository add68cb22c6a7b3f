package lint

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

const pinsPath diag.Path = "connector.pins"

// missingPins returns the numbers that no row has, up to the count or else the
// highest pin.
func missingPins(c panel.Connector) (missing []int) {
	last := c.Count
	listed := map[int]bool{}
	for _, p := range c.Pins {
		for n := p.First; n <= p.Last; n++ {
			listed[n] = true
		}
		if c.Count == 0 {
			last = max(last, p.Last)
		}
	}
	for n := 1; n <= last && len(c.Pins) > 0; n++ {
		if !listed[n] {
			missing = append(missing, n)
		}
	}
	return missing
}

// pinNames lists ascending pin numbers for a message, as in "pins 3 and 7-9".
func pinNames(numbers []int) string {
	var runs []string
	for i := 0; i < len(numbers); {
		first := numbers[i]
		for i++; i < len(numbers) && numbers[i] == numbers[i-1]+1; {
			i++
		}
		runs = append(runs, pinRun(first, numbers[i-1]))
	}
	if len(numbers) > 1 {
		return "pins " + english.List(runs)
	}
	return "pin " + english.List(runs)
}

func pinRun(first, last int) string {
	if first == last {
		return strconv.Itoa(first)
	}
	return fmt.Sprintf("%d-%d", first, last)
}

func checkPinNumbers(c *checker) {
	pins, count := c.Connector.Pins, c.Connector.Count
	missing := missingPins(c.Connector)
	// A mistyped number also leaves another one out. Pin tables are in order, so of the suspect
	// rows, the wrong one is the one that stands where a missing pin belongs.
	report := func(message, help string, suspects ...int) {
		f := c.warn(pinsPath.To(suspects[0], "pin"), "%s", message)
		f.Help = help
		for _, row := range suspects {
			if skipped := belongingAt(pins, row, missing); skipped != nil {
				missing = slices.DeleteFunc(missing, func(n int) bool { return n >= skipped[0] && n <= skipped[len(skipped)-1] })
				f.Path = pinsPath.To(row, "pin")
				f.Message += ", and the table is missing " + pinNames(skipped)
				f.help("this row stands where %s would", pinNames(skipped))
				return
			}
		}
	}
	for i, p := range pins {
		if j := slices.IndexFunc(pins[:i], func(q panel.Pin) bool { return q.First <= p.Last && p.First <= q.Last }); j >= 0 {
			twice := pinRun(max(p.First, pins[j].First), min(p.Last, pins[j].Last))
			report(fmt.Sprintf("pin %s is listed twice, as %q and as %q", twice, pins[j].Signal, p.Signal), "correct one of the numbers, or remove a row", i, j)
		}
	}
	if i := slices.IndexFunc(pins, func(p panel.Pin) bool { return count > 0 && p.Last > count }); i >= 0 {
		report(fmt.Sprintf("pin %d is beyond the connector's %d pins", pins[i].Last, count), "check the number, and the connector's count", i)
	}
	if len(missing) == 0 {
		return
	}
	at := diag.Path("connector.count")
	if i := slices.IndexFunc(pins, func(p panel.Pin) bool { return p.First > missing[0] }); i >= 0 {
		at = pinsPath.To(i, "pin")
	}
	f := c.warn(at, "the pin table is missing %s", pinNames(missing))
	f.help("add a row for each; an unused pin has the signal NC")
	for _, h := range unpairedWires(pins) {
		if besideMissingPin(pins[h.row], missing) {
			f.Message += fmt.Sprintf(", which leaves %q without the other half of its pair", pins[h.row].Signal)
			break
		}
	}
}

// belongingAt returns the missing pins whose numbers lie between those of a row's two neighbours.
func belongingAt(pins []panel.Pin, row int, missing []int) (skipped []int) {
	for _, n := range missing {
		if (row == 0 || n > pins[row-1].Last) && (row == len(pins)-1 || n < pins[row+1].First) {
			skipped = append(skipped, n)
		}
	}
	return skipped
}

// besideMissingPin reports whether a neighbour of the pin is missing from the table.
func besideMissingPin(p panel.Pin, missing []int) bool {
	return slices.Contains(missing, p.First-1) || slices.Contains(missing, p.Last+1)
}

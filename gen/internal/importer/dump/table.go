package dump

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
)

// Bounds on the search for a table.
const (
	maxRowsPerBlock = 5 * blockSize
	maxTableRows    = 10 * blockSize
	maxTableTries   = 16
	// linesPerRow allows for a line for each cell, and blank ones between.
	linesPerRow = 12
	// rowsBeforeHeader allows for the row of byte 0, and damaged ones after it.
	rowsBeforeHeader = 6
	// sampleBytes is how much of a table chooses its layout.
	sampleBytes = 40
	// maxCombinations bounds the readings that the checksum may choose among. Each
	// has a chance of 1 in 256 to hold by accident.
	maxCombinations = 32
)

// table reads a datasheet's table, which has a row for each byte. The columns
// vote on each byte, the addresses place it, and the checksum confirms.
func (r *reader) table() []Dump {
	tries := 0
	for i := 0; i < len(r.lines) && tries < maxTableTries; i++ {
		if !r.headerRowsAt(i) {
			continue
		}
		tries++
		start := max(0, i-2*linesPerRow)
		rows, l, ok := bestReading(r.rowsFrom(start, 2*sampleBytes), i)
		if ok {
			rows, l, ok = bestReading(r.rowsFrom(start, maxTableRows), i)
		}
		if !ok {
			i += len(header)
			continue
		}
		d := Dump{At: r.at(i, 0)}
		for wanting(d.Bytes) && !diag.Failed(r.list, false) {
			block := len(d.Bytes) / blockSize
			near := rows[:min(len(rows), maxRowsPerBlock)]
			slots, _ := l.align(near, block, blockSize)
			if block > 0 && gaps(slots) > blockSize*3/4 {
				break // the decoder will name the block that is missing
			}
			d.Bytes = append(d.Bytes, (&tally{r, l, slots, block, i}).settle()...)
			used := 0
			for k := range near {
				if slices.ContainsFunc(slots, func(s slot) bool { return s.row == &near[k] }) {
					used = k + 1
				}
			}
			rows = rows[used:]
		}
		return []Dump{d}
	}
	return nil
}

// headerRowsAt reports whether the header's 0xff bytes may start on a line.
func (r *reader) headerRowsAt(line int) bool {
	count := func(lines []string) (n int) {
		for _, line := range lines {
			for _, w := range splitWords(strings.ToLower(line), tableSeparators+"<>\"") {
				if digits := bareDigits(strings.Trim(w.text, ".()[]'")); digits == "ff" || digits == "255" || strings.HasPrefix(digits, "1111") {
					n++
				}
			}
		}
		return n
	}
	return count(r.lines[line:line+1]) > 0 && count(r.lines[line:min(len(r.lines), line+len(header)*linesPerRow)]) >= 3
}

// bestReading returns the cut into rows and the layout that explain the table
// best, and whether it then starts like an EDID. The checksum has no say in this,
// so that it remains a check.
func bestReading(lines []row, line int) (rows []row, best layout, ok bool) {
	top := 0
	for i, cut := range cuts(lines) {
		first := slices.IndexFunc(cut, func(r row) bool { return r.last >= line && headerColumns(r.cells).columns != nil })
		if first < 0 || cut[first].line > line+linesPerRow {
			continue
		}
		layouts := layoutsAt(cut[first:min(len(cut), first+len(header)+2)])
		cut = cut[max(0, first-rowsBeforeHeader):]
		l, starts := bestLayout(layouts, cut[:min(len(cut), 2*sampleBytes)])
		if !starts {
			continue
		}
		if _, score := l.align(cut[:min(len(cut), maxRowsPerBlock)], 0, blockSize); !ok || score > top {
			if rows, best, top, ok = cut, l, score, true; i == 0 {
				top += costMissingRow // another cut must be clearly better than the plain one
			}
		}
	}
	return rows, best, ok
}

// bestLayout returns the layout that explains the first rows best, and whether
// they then start like an EDID.
func bestLayout(layouts []layout, rows []row) (best layout, ok bool) {
	top := 0
	for _, l := range layouts {
		if slots, score := l.align(rows, 0, sampleBytes); score > top {
			right := 0
			for a, b := range header {
				if slots[a].row != nil && slots[a].value == int(b) {
					right++
				}
			}
			best, top, ok = l, score, right >= len(header)-2
		}
	}
	return best, ok
}

// tally settles one block of a table.
type tally struct {
	*reader
	layout
	slots []slot
	block int
	// headLine is where a message about the whole table goes.
	headLine int
}

func (t *tally) address(a int) string { return fmt.Sprintf("0x%02X", t.block*blockSize+a) }

func (t *tally) settle() []byte {
	data := make([]byte, blockSize)
	var missing []string
	for a, s := range t.slots {
		if data[a] = byte(s.value); s.row == nil {
			missing = append(missing, t.address(a))
		}
	}
	if missing != nil {
		t.report(diag.Errorf("", "import-table", "the table has no readable row for %s, so the checksum of block %d cannot confirm it", list(missing), t.block).
			WithHelp("type these rows from the datasheet into the text"), t.headLine, 0)
		return nil
	}
	solutions := t.solve(data)
	if len(solutions) != 1 {
		t.fail(data, len(solutions))
		return nil
	}
	for a, v := range solutions[0] {
		faults := t.faults(a, int(v))
		if faults == nil {
			continue
		}
		f := diag.Notef("", "import-table", "repaired byte %s as 0x%02X: %s", t.address(a), v, strings.Join(faults, ", "))
		if len(t.rivals(a)) > 0 {
			f.Severity, f.Help = diag.Warning, "the columns did not settle it, so the checksum chose; compare it with the datasheet"
		}
		t.report(f, t.slots[a].row.line, t.slots[a].row.cells[0].column)
	}
	return solutions[0]
}

// rivals returns the other values of a byte that has no clear majority.
func (t *tally) rivals(a int) (values []byte) {
	p := &t.slots[a].parse
	lead := t.support(p, p.value, false)
	t.candidates(p, false, func(v int) {
		if v != p.value && t.support(p, v, false) > lead-weightDigit+1 && !slices.Contains(values, byte(v)) {
			values = append(values, byte(v))
		}
	})
	return values
}

// solve returns the choices among rival readings for which the checksum holds.
func (t *tally) solve(data []byte) [][]byte {
	all := [][]byte{data}
	for a := range data {
		rivals := t.rivals(a)
		if len(all)*(1+len(rivals)) > maxCombinations {
			all = all[:1]
			break
		}
		for _, other := range slices.Clone(all) {
			for _, v := range rivals {
				all = append(all, slices.Replace(slices.Clone(other), a, a+1, v))
			}
		}
	}
	return slices.DeleteFunc(all, func(block []byte) bool { return checksum(block) != 0 })
}

// faults words how a row differs from a clean one for the value v.
func (t *tally) faults(a, v int) (faults []string) {
	for i, column := range t.columns {
		c := t.slots[a].cells[i]
		switch {
		case c == nil || c.readings[column] == nil && !strings.ContainsAny(c.text[:1], "0123456789"):
			faults = append(faults, fmt.Sprintf("the %v cell is missing or unreadable", column))
		case column.address() && (c.says(column, a) || c.says(column, t.block*blockSize+a)), !column.address() && c.says(column, v):
		default:
			faults = append(faults, fmt.Sprintf("the %v cell reads %q", column, c.text))
		}
	}
	return faults
}

// fail names the addresses to look at: those whose rows are not clean, and those
// where one digit, mistaken for its look-alike, would explain the checksum.
func (t *tally) fail(data []byte, solutions int) {
	var open, unclean []string
	line := t.slots[blockSize-1].row.line
	for a, v := range slices.Backward(data) {
		p := &t.slots[a].parse
		alone := t.support(p, int(v), false) <= weightBinary
		switch faulty := t.faults(a, int(v)) != nil; {
		case t.rivals(a) != nil, alone && (faulty || confusable(v, v-checksum(data))):
			open, line = slices.Insert(open, 0, t.address(a)), p.row.line
		case faulty:
			unclean = slices.Insert(unclean, 0, t.address(a))
		}
	}
	message := fmt.Sprintf("the checksum of block %d does not hold: byte %s is 0x%02X, and the other bytes call for 0x%02X",
		t.block, t.address(blockSize-1), data[blockSize-1], -checksum(data[:blockSize-1]))
	if solutions > 1 {
		message = fmt.Sprintf("the checksum of block %d holds for %d different readings of the table", t.block, solutions)
	}
	if open != nil {
		message += "; doubtful: " + list(open)
	}
	if unclean != nil {
		message += "; repaired by vote: " + list(unclean)
	}
	help := "compare these rows with the datasheet and mend the text"
	if open == nil && unclean == nil {
		help = "every row reads cleanly, so compare the whole table with the datasheet; its checksum may itself be wrong"
	}
	t.report(diag.Errorf("", "import-table", "%s", message).WithHelp("%s", help), line, 0)
}

// confusable reports whether two bytes differ in one hex digit, by a pair that OCR mixes up.
func confusable(a, b byte) bool {
	x, y := fmt.Sprintf("%02X", a), fmt.Sprintf("%02X", b)
	if x[0] == y[0] {
		x, y = x[1:], y[1:]
	} else if x[1] != y[1] {
		return false
	}
	pairs := strings.Fields("8B 6B 38 68 56 17 EF 0D 08 4A")
	return slices.Contains(pairs, x[:1]+y[:1]) || slices.Contains(pairs, y[:1]+x[:1])
}

func list(addresses []string) string {
	const most = 32
	if len(addresses) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(addresses[:most], ", "), len(addresses)-most)
	}
	return strings.Join(addresses, ", ")
}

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
	// sampleBytes is how many of a table's first rows are used to choose its layout.
	sampleBytes = 40
	// maxCombinations limits the readings that the checksum may choose among. Each one has a
	// chance of 1 in 256 to give the right checksum by accident.
	maxCombinations = 32
)

// table reads a datasheet's table, which has a row for each byte. A row often gives its byte
// in hex, binary and decimal, and these cells vote on the value. The addresses put the rows
// in order, and the checksum confirms the result.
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
		for isIncomplete(d.Bytes) && !diag.Failed(r.list, false) {
			block := len(d.Bytes) / blockSize
			near := rows[:min(len(rows), maxRowsPerBlock)]
			slots, _ := l.align(near, block, blockSize)
			if block > 0 && countMissing(slots) > blockSize*3/4 {
				break // the decoder will name the block that is missing
			}
			d.Bytes = append(d.Bytes, (&blockVote{r, l, slots, block, i}).decide()...)
			for k := range slices.Backward(near) { // The next block starts after the last row of this one.
				if slices.ContainsFunc(slots, func(s slot) bool { return s.row == &near[k] }) {
					rows = rows[k+1:]
					break
				}
			}
		}
		return []Dump{d}
	}
	return nil
}

// headerRowsAt reports whether the header's 0xff bytes may start on a line.
func (r *reader) headerRowsAt(line int) bool {
	count := func(lines []string) (n int) {
		for _, line := range lines {
			for _, w := range splitWords(line, tableSeparators+"<>\"") {
				if digits := bareDigits(w.cellText()); digits == "ff" || digits == "255" || strings.HasPrefix(digits, "1111") {
					n++
				}
			}
		}
		return n
	}
	return count(r.lines[line:line+1]) > 0 && count(r.lines[line:min(len(r.lines), line+len(header)*linesPerRow)]) >= 3
}

// bestReading tries each way to split lines into rows, and returns the rows and the layout
// with the best score. ok says that they start like an EDID. The checksum plays no part in
// this choice, so it remains an independent check.
func bestReading(lines []row, line int) (rows []row, best layout, ok bool) {
	top := 0
	for i, cut := range waysToSplit(lines) {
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
			rows, best, top, ok = cut, l, score, true
			if i == 0 {
				top += costMissingRow // another split must be clearly better than a row for each line
			}
		}
	}
	return rows, best, ok
}

// bestLayout returns the layout with the best score for the first rows. ok says that the
// rows then start like an EDID.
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

// blockVote decides the bytes of one block from a table's rows.
type blockVote struct {
	*reader
	layout
	slots []slot
	block int
	// headLine is where a message about the whole table goes.
	headLine int
}

func (t *blockVote) address(a int) string { return fmt.Sprintf("0x%02X", t.block*blockSize+a) }

// decide returns the block's bytes, and reports each one that was repaired. If a row is
// missing or the checksum is wrong, it reports an error and returns nil.
func (t *blockVote) decide() []byte {
	data := make([]byte, blockSize)
	var missing []string
	for a, s := range t.slots {
		data[a] = byte(s.value)
		if s.row == nil {
			missing = append(missing, t.address(a))
		}
	}
	if missing != nil {
		t.report(diag.Errorf("", "import-table", "the table has no readable row for %s, so the checksum of block %d cannot confirm it", shortList(missing), t.block).
			WithHelp("%s", t.withLayoutAdvice("type these rows from the datasheet into the text")), t.headLine, 0)
		return nil
	}
	solutions := t.solve(data)
	if len(solutions) != 1 {
		t.reportChecksum(data, len(solutions))
		return nil
	}
	for a, v := range solutions[0] {
		damage := t.damagedCells(a, int(v))
		if damage == nil {
			continue
		}
		f := diag.Notef("", "import-table", "repaired byte %s as 0x%02X: %s", t.address(a), v, strings.Join(damage, ", "))
		if len(t.otherCandidates(a)) > 0 {
			f.Severity, f.Help = diag.Warning, "the columns disagree, so the checksum chose; compare it with the datasheet"
		}
		t.report(f, t.slots[a].row.line, t.slots[a].row.cells[0].column)
	}
	return solutions[0]
}

// otherCandidates returns the values of the byte at address a that came close to the winning
// one. It returns nil if the vote was clear.
func (t *blockVote) otherCandidates(a int) (values []byte) {
	p := &t.slots[a].parse
	for _, v := range t.tally(nil, p, false) {
		if v.value != p.value && v.weight > p.weight-weightDigit+1 {
			values = append(values, byte(v.value))
		}
	}
	return values
}

// solve tries every combination of the close candidates, and returns the blocks that have a
// correct checksum.
func (t *blockVote) solve(data []byte) [][]byte {
	all := [][]byte{data}
	for a := range data {
		others := t.otherCandidates(a)
		if len(all)*(1+len(others)) > maxCombinations {
			all = all[:1]
			break
		}
		for _, other := range slices.Clone(all) {
			for _, v := range others {
				all = append(all, slices.Replace(slices.Clone(other), a, a+1, v))
			}
		}
	}
	return slices.DeleteFunc(all, func(block []byte) bool { return checksum(block) != 0 })
}

// damagedCells describes each cell in the row at address a that does not plainly show the
// value v or that address.
func (t *blockVote) damagedCells(a, v int) (damage []string) {
	for i, column := range t.columns {
		c := t.slots[a].cells[i]
		switch {
		case c == nil || c.readings[column] == nil && !strings.ContainsAny(c.text[:1], "0123456789"):
			damage = append(damage, fmt.Sprintf("the %v cell is missing or unreadable", column))
		case column.address() && (c.readsExactly(column, a) || c.readsExactly(column, t.block*blockSize+a)), !column.address() && c.readsExactly(column, v):
		default:
			damage = append(damage, fmt.Sprintf("the %v cell reads %q", column, c.text))
		}
	}
	return damage
}

// reportChecksum reports a block that has no single reading with a correct checksum. It
// names the addresses to check: those with damaged rows, and those where one misread digit
// would explain the checksum.
func (t *blockVote) reportChecksum(data []byte, solutions int) {
	var doubtful, repaired []string
	line := t.slots[blockSize-1].row.line
	for a, v := range slices.Backward(data) {
		p := &t.slots[a].parse
		alone := p.weight <= weightBinary
		switch damaged := t.damagedCells(a, int(v)) != nil; {
		case t.otherCandidates(a) != nil, alone && (damaged || looksAlike(v, v-checksum(data))):
			doubtful, line = slices.Insert(doubtful, 0, t.address(a)), p.row.line
		case damaged:
			repaired = slices.Insert(repaired, 0, t.address(a))
		}
	}
	message := fmt.Sprintf("the checksum of block %d is wrong: byte %s is 0x%02X, but the other bytes need 0x%02X",
		t.block, t.address(blockSize-1), data[blockSize-1], -checksum(data[:blockSize-1]))
	if solutions > 1 {
		message = fmt.Sprintf("the checksum of block %d is right for %d different readings of the table", t.block, solutions)
	}
	if doubtful != nil {
		message += "; doubtful: " + shortList(doubtful)
	}
	if repaired != nil {
		message += "; repaired by vote: " + shortList(repaired)
	}
	help := "compare these rows with the datasheet and correct the text"
	if doubtful == nil && repaired == nil {
		help = "every row reads cleanly, so compare the whole table with the datasheet; its checksum may itself be wrong"
	}
	t.report(diag.Errorf("", "import-table", "%s", message).WithHelp("%s", t.withLayoutAdvice(help)), line, 0)
}

// withLayoutAdvice puts a better way in front of a help line, if the table's rows run over several
// lines. That is how pdftotext writes them without -layout, and it then moves some cells far away.
func (t *blockVote) withLayoutAdvice(help string) string {
	wrapped := 0
	for _, s := range t.slots {
		if s.row != nil && s.row.last > s.row.line {
			wrapped++
		}
	}
	if wrapped < blockSize/2 {
		return help
	}
	return "the text has lost the table's layout, so import the PDF itself, or extract it again with `pdftotext -layout`; without the PDF, " + help
}

// looksAlike reports whether two bytes differ in only one hex digit, and OCR often confuses
// those two digits.
func looksAlike(a, b byte) bool {
	x, y := fmt.Sprintf("%02X", a), fmt.Sprintf("%02X", b)
	if x[0] == y[0] {
		x, y = x[1:], y[1:]
	} else if x[1] != y[1] {
		return false
	}
	pairs := strings.Fields("8B 6B 38 68 56 17 EF 0D 08 4A")
	return slices.Contains(pairs, x[:1]+y[:1]) || slices.Contains(pairs, y[:1]+x[:1])
}

// shortList joins addresses with commas, and shortens a long list.
func shortList(addresses []string) string {
	const most = 32
	if len(addresses) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(addresses[:most], ", "), len(addresses)-most)
	}
	return strings.Join(addresses, ", ")
}

package dump

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/panelgen/panelgen/internal/lazy"
)

// row holds the cells about one byte, or those of a stray line. It runs from line to last.
type row struct {
	line, last int
	cells      []cell
}

// Limits on the work for one row. The middle of a very long description is dropped.
const (
	maxCells = 32
	maxLine  = 2000 // bytes
)

func newRow(line, last int, cells []cell) row {
	if len(cells) > maxCells {
		cells = slices.Concat(cells[:maxCells/3], cells[len(cells)-maxCells*2/3:])
	}
	return row{line, last, cells}
}

// rowsFrom splits the lines from start on into cells. It reads as many lines as a table of n
// rows may take, and leaves out blank ones.
func (r *reader) rowsFrom(start, n int) (rows []row) {
	total := 0
	for i := start; i < min(len(r.lines), start+n*linesPerRow) && total < n*maxCells; i++ {
		line := r.lines[i]
		if cells := splitCells(line[:min(len(line), maxLine)]); cells != nil {
			rows, total = append(rows, splitByteRun(row{i, i, cells})...), total+len(cells)
		}
	}
	return rows
}

var addressRange = lazy.Pattern(`(?i)^(?:0x)?([0-9a-f]{1,2})h?[-~](?:0x)?([0-9a-f]{1,2})h?$`)

// splitByteRun turns a row such as "08-09 Maker 4C 2D" into a row for each byte. It returns
// any other row unchanged.
func splitByteRun(r row) (rows []row) {
	m := addressRange().FindStringSubmatch(r.cells[0].text)
	if m == nil {
		return []row{r}
	}
	from, _ := strconv.ParseInt(m[1], 16, 0)
	to, _ := strconv.ParseInt(m[2], 16, 0)
	n := int(to-from) + 1
	if n < 2 || n >= len(r.cells) {
		return []row{r}
	}
	for i, c := range r.cells[len(r.cells)-n:] {
		if c.readings[hexValue] == nil {
			return []row{r}
		}
		address := newCell(word{fmt.Sprintf("%02X", int(from)+i), r.cells[0].column})
		address.place = r.cells[0].place
		rows = append(rows, row{r.line, r.line, []cell{address, c}})
	}
	return rows
}

// waysToSplit returns each way to make table rows out of lines. The first is a row for each
// line. The others are for tables side by side, and for rows that span several lines.
func waysToSplit(lines []row) [][]row {
	var plain []row
	for _, l := range lines {
		plain = append(plain, newRow(l.line, l.line, l.cells))
	}
	all := [][]row{plain}
	for _, base := range []role{hexAddress, decAddress, decAddressFrom1} {
		all = append(all, splitSideBySide(lines, base), joinWrappedRows(lines, base))
	}
	return all
}

// reads reports whether the cell may stand for v.
func (c *cell) reads(r role, v int) bool {
	return slices.ContainsFunc(c.readings[r], func(x reading) bool { return x.value == v })
}

// bestAgreement returns how strongly the cells agree on some byte, whatever the order of the
// columns. For example, "4C", "76" and "01001100" agree with the weight of all three.
func bestAgreement(cells []cell) (top int) {
	var weights [256][3]uint8
	for i := range cells {
		for _, column := range []role{hexValue, binValue, decValue} {
			for _, r := range cells[i].readings[column] {
				w := &weights[r.value]
				w[column] = max(w[column], uint8(r.weight))
				top = max(top, int(w[hexValue]+w[binValue]+w[decValue]))
			}
		}
	}
	return top
}

// splitSideBySide splits lines that hold several rows, as in "00 Header 00   40 Timing 1A".
// It finds the later addresses by their distance from the line's first one, which is the
// same on many lines. It returns nil if there is no such distance.
func splitSideBySide(lines []row, base role) (rows []row) {
	// A text descriptor has 13 characters, which may count upwards by chance. So a
	// distance has to occur on more lines than that.
	const leastDistance, leastLines = 16, 14
	starts := make([]int, len(lines))
	votes := map[int]int{}
	for i, l := range lines {
		starts[i] = -1
		if l.cells[0].readings[base] == nil {
			continue
		}
		starts[i] = l.cells[0].readings[base][0].value
		seen := map[int]bool{}
		for _, c := range l.cells[1:] {
			for _, r := range c.readings[base] {
				if d := r.value - starts[i]; d >= leastDistance && !seen[d] {
					seen[d], votes[d] = true, votes[d]+1
				}
			}
		}
	}
	maps.DeleteFunc(votes, func(_, n int) bool { return n < leastLines })
	if len(votes) == 0 {
		return nil
	}
	distances := slices.Sorted(maps.Keys(votes))
	byAddress := map[int][]row{}
	for i, l := range lines {
		cells, address := l.cells[:min(len(l.cells), 4*maxCells)], starts[i]
		for _, d := range distances {
			at, top := 0, 0
			for k := 2; k < len(cells)-1 && address >= 0; k++ {
				if cells[k].reads(base, starts[i]+d) {
					if score := bestAgreement(cells[1:k]) + bestAgreement(cells[k+1:]); score > top {
						at, top = k, score
					}
				}
			}
			if at > 0 {
				byAddress[address] = append(byAddress[address], newRow(l.line, l.line, cells[:at]))
				cells, address = withoutPlaces(cells[at:]), starts[i]+d
			}
		}
		if address >= 0 {
			byAddress[address] = append(byAddress[address], newRow(l.line, l.line, cells))
		}
	}
	for _, address := range slices.Sorted(maps.Keys(byAddress)) {
		rows = append(rows, byAddress[address]...)
	}
	return rows
}

// withoutPlaces returns a copy of cells without their places, for cells that are not aligned
// with the header's rows.
func withoutPlaces(cells []cell) []cell {
	cells = slices.Clone(cells)
	for i := range cells {
		cells[i].place = 0
	}
	return cells
}

// joinWrappedRows makes rows out of text in which a row spans several lines, down to one
// cell on each line. Many lines start with something that could be an address. It picks the
// chain of them that counts upwards and whose cells in between agree best.
func joinWrappedRows(lines []row, base role) (rows []row) {
	const (
		maxLost  = 2  // unreadable addresses in a row
		maxLines = 60 // lines of one row, which may have a page break in it
		maxTried = 6  // candidate lines for one address
	)
	type link struct{ at, address, score, previous int }
	var cells []cell
	offsets := []int{0} // of each line in cells
	for _, l := range lines {
		cells = append(cells, withoutPlaces(l.cells[:min(len(l.cells), maxCells)])...)
		if len(l.cells) == 1 {
			cells[len(cells)-1].place = 1 // a number alone on its line is a cell, not part of a description
		}
		offsets = append(offsets, len(cells))
	}
	join := func(from, to int) []cell { return cells[offsets[from]:offsets[min(to, len(lines))]] }
	var links []link
	byAddress, end := map[int][]int{}, -1
	for i, l := range lines {
		for _, r := range l.cells[0].readings[base] {
			best := link{i, r.value, r.weight, -1}
			for lost := range maxLost + 1 {
				tried := 0
				for _, k := range slices.Backward(byAddress[r.value-1-lost]) {
					p := links[k]
					tried++
					if i-p.at > maxLines || tried > maxTried {
						break
					}
					if p.at == i {
						continue
					}
					if score := p.score + r.weight + bestAgreement(join(p.at, i)[1:]) - lost*costMissingRow; score >= best.score {
						best.score, best.previous = score, k
					}
				}
			}
			if best.previous < 0 && r.value > 0 {
				continue
			}
			if end < 0 || best.score > links[end].score {
				end = len(links)
			}
			byAddress[r.value], links = append(byAddress[r.value], len(links)), append(links, best)
		}
	}
	if end < 0 || links[end].address < sampleBytes {
		return nil
	}
	// No address ends the last row, so it gets as many lines as the longest row of the header.
	var starts []int
	for k := end; k >= 0; k = links[k].previous {
		starts = slices.Insert(starts, 0, links[k].at)
	}
	longest := 0
	for i := range len(header) {
		longest = max(longest, starts[i+1]-starts[i])
	}
	starts = append(starts, links[end].at+longest)
	for i, at := range starts[:len(starts)-1] {
		rows = append(rows, newRow(lines[at].line, lines[min(starts[i+1], len(lines))-1].line, join(at, starts[i+1])))
	}
	return rows
}

package dump

import (
	"math/bits"
	"slices"
)

// layout is the order of a table's number columns. For the row "08 Maker 06 00000110", the
// columns are a hex address, a hex value and a binary value, and description is 1.
type layout struct {
	columns []role
	// description is the index of the column that the description comes before. Remarks may also
	// follow the last column.
	description int
	// places holds the [cell.place] of each column, as seen in a row of the EDID header.
	places []int
}

// headerColumns returns the columns of a row that holds one of the header's 0xff bytes, or
// no columns for any other row. That byte shows each column's base, because it is FF in hex,
// 11111111 in binary and 255 in decimal.
func headerColumns(cells []cell) (l layout) {
	addresses, values := 0, 0
	for _, c := range cells {
		is := func(r role, test func(int) bool) bool {
			return slices.ContainsFunc(c.readings[r], func(v reading) bool { return test(v.value) })
		}
		ff := slices.IndexFunc([]role{hexValue, binValue, decValue}, func(r role) bool { return is(r, func(v int) bool { return v == 0xff }) })
		switch {
		case ff >= 0 && !slices.Contains(l.columns, role(ff)):
			l.columns, l.places, values = append(l.columns, role(ff)), append(l.places, c.place), values+1
		case addresses < 2 && is(hexAddress, func(v int) bool { return v <= len(header) }):
			l.columns, l.places, addresses = append(l.columns, hexAddress), append(l.places, c.place), addresses+1
		}
	}
	if values == 0 {
		return layout{}
	}
	return l
}

// layoutsAt returns the layouts that a table may have if rows starts with its
// header. The rows of 0xff show the order of the columns, but neither the base of
// the addresses nor the place of the description.
func layoutsAt(rows []row) (layouts []layout) {
	found := 0
	for _, r := range rows {
		l := headerColumns(r.cells)
		if l.columns == nil {
			continue
		}
		found++
		if !slices.ContainsFunc(layouts, func(seen layout) bool { return slices.Equal(seen.columns, l.columns) }) {
			layouts = append(layouts, l.variants()...)
		}
	}
	if found < 3 {
		return nil
	}
	return layouts
}

// variants returns l with every possible base of its addresses, and every possible place of
// the description.
func (l layout) variants() (layouts []layout) {
	orders := [][]role{l.columns}
	for i, c := range l.columns {
		if !c.address() {
			continue
		}
		for _, order := range slices.Clone(orders) {
			for _, base := range []role{decAddress, decAddressFrom1} {
				orders = append(orders, slices.Replace(slices.Clone(order), i, i+1, base))
			}
		}
	}
	for _, order := range orders {
		for description := range len(order) + 1 {
			layouts = append(layouts, layout{order, description, l.places})
		}
	}
	return layouts
}

// parse is one way to read a row: a cell, or nil, for each column.
type parse struct {
	row   *row
	cells [5]*cell
	// reading is the byte with the most votes, and their weight.
	reading
	// score is that weight, plus one for each cell that is readable in its column's base, plus
	// columnBonus for the cells that are aligned with their column.
	score, columnBonus int
}

// parses calls yield with each way to read r that gives a value. Any cell may be
// missing, and the title of a group of rows may precede the first.
func (l layout) parses(r *row, yield func(parse)) {
	l.parsesFrom(r, 0, yield)
	if l.description > 0 {
		if title := slices.IndexFunc(r.cells, func(c cell) bool { return c.readings[l.columns[0]] != nil && c.hasDigit() }); title > 0 {
			l.parsesFrom(r, title, yield)
		}
	}
}

// parsesFrom is [layout.parses] for a row whose columns start at the cell first. It tries
// every subset of the columns, and every length of the description.
func (l layout) parsesFrom(r *row, first int, yield func(parse)) {
	for present := uint(1); present < 1<<len(l.columns); present++ {
		before := first + bits.OnesCount(present&(1<<l.description-1))
		after := bits.OnesCount(present >> l.description)
		for start := before; start+after <= len(r.cells) && (after > 0 || start == before); start++ {
			p, next := parse{row: r}, first
			for i := range l.columns {
				if i == l.description {
					next = start
				}
				if present&(1<<i) != 0 {
					p.cells[i], next = &r.cells[next], next+1
				}
			}
			if l.vote(&p) {
				yield(p)
			}
		}
	}
}

// tally appends to votes each number that the address columns may mean if address is set, and
// otherwise each that the value columns may mean. Its weight is the sum of the cells' votes for it.
func (l layout) tally(votes []reading, p *parse, address bool) []reading {
	for i, column := range l.columns {
		if p.cells[i] == nil || column.address() != address {
			continue
		}
		for _, r := range p.cells[i].readings[column] {
			if at := slices.IndexFunc(votes, func(v reading) bool { return v.value == r.value }); at >= 0 {
				votes[at].weight += r.weight
			} else {
				votes = append(votes, r)
			}
		}
	}
	return votes
}

// vote sets the value and the score of a parse, and reports whether any cell gives a value.
func (l layout) vote(p *parse) bool {
	var room [8]reading
	for _, v := range l.tally(room[:0], p, false) {
		if v.weight > p.weight {
			p.reading = v
		}
	}
	p.score = p.weight
	if p.score == 0 {
		return false
	}
	for i, column := range l.columns {
		if c := p.cells[i]; c != nil && c.readings[column] != nil {
			p.score++
			if c.place != 0 && c.place == l.places[i] && !column.address() {
				p.score, p.columnBonus = p.score+weightPlace, p.columnBonus+weightPlace
			}
		}
	}
	return true
}

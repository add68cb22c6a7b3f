package dump

import "slices"

// slot is the row that a table has for one byte. Its row is nil if the table has none.
type slot struct {
	parse
	// addressed says that the row's address cell gave it this place, and not only its
	// neighbours.
	addressed bool
}

// costMissingRow is subtracted from a table's score for each address that has no row. It is
// in the same unit as the weights of votes.
const costMissingRow = 20

// placements holds the best ways to read one row: one for each address that its address
// cells may mean, and one that ignores those cells.
type placements struct {
	byAddress map[int]parse
	unplaced  parse
	// lacksRules says that the table has tabs or bars between its columns, and this row has
	// none.
	lacksRules bool
}

// skipCost returns the cost of treating the row as a stray line, such as a page header. The
// more it looks like a row of the table, the higher the cost.
func (c placements) skipCost() int {
	if c.lacksRules {
		return 1
	}
	return 1 + c.unplaced.score/2
}

// at returns the best way to read the row as the byte at an address.
func (c placements) at(address int) slot {
	if p, ok := c.byAddress[address]; ok && p.score >= c.unplaced.score {
		return slot{p, true}
	}
	return slot{c.unplaced, false}
}

// placementsOf returns the ways to read a row as a byte of the given block. The addresses of
// a later block may continue from 0x80 or start again at 0. Of two parses with equal scores
// the later one wins, because a description comes before its numbers.
func (l layout) placementsOf(r *row, block int) placements {
	c := placements{byAddress: map[int]parse{}, lacksRules: l.places[0] > 0 && r.cells[0].place <= 0}
	l.parses(r, func(p parse) {
		if p.score >= c.unplaced.score {
			c.unplaced = p
		}
		var room [8]reading
		for _, v := range l.tally(room[:0], &p, true) {
			placed, address := p, v.value
			placed.score += v.weight
			if (address < blockSize || address/blockSize == block) && placed.score >= c.byAddress[address%blockSize].score {
				c.byAddress[address%blockSize] = placed
			}
		}
	})
	return c
}

// align assigns rows to the first n addresses of a block, and returns the total score.
//
// It aligns two sequences by dynamic programming, as a diff does. Each step gives the next
// row to the next address, skips a row, or leaves an address without a row. So page headers
// are skipped, and a row with an unreadable address gets its place from its neighbours.
func (l layout) align(rows []row, block, n int) (slots []slot, score int) {
	options := make([]placements, len(rows))
	// best[i][a] is the score of the first i rows against the first a addresses.
	best := make([][]int, len(rows)+1)
	end := 0
	for i := range best {
		best[i] = make([]int, n+1)
		if i > 0 {
			options[i-1] = l.placementsOf(&rows[i-1], block)
			best[i][0] = best[i-1][0] - options[i-1].skipCost()
		}
		for a := 1; a <= n; a++ {
			best[i][a] = best[i][a-1] - costMissingRow
			if i == 0 {
				continue
			}
			best[i][a] = max(best[i][a], best[i-1][a]-options[i-1].skipCost())
			if s := options[i-1].at(a - 1); s.row != nil {
				best[i][a] = max(best[i][a], best[i-1][a-1]+s.score)
			}
		}
		if best[i][n] > best[end][n] {
			end = i
		}
	}
	slots = make([]slot, n)
	for i, a := end, n; i > 0 && a > 0; {
		switch s := options[i-1].at(a - 1); {
		case s.row != nil && best[i][a] == best[i-1][a-1]+s.score:
			slots[a-1], i, a = s, i-1, a-1
		case best[i][a] == best[i-1][a]-options[i-1].skipCost():
			i--
		default:
			a--
		}
	}
	// If moving rows leaves more addresses empty, the moves followed a misprinted address.
	if moved := moveToAddresses(slices.Clone(slots), options[:end]); countMissing(moved) <= countMissing(slots) {
		slots = moved
	}
	return slots, best[end][n]
}

// moveToAddresses moves each row that is out of order to the address that it states. The
// checksum cannot detect two swapped bytes, so this has to be done here.
func moveToAddresses(slots []slot, options []placements) []slot {
	settled := map[*row]bool{}
	for _, s := range slots {
		settled[s.row] = s.addressed
	}
	for a := range slots {
		for _, c := range options {
			if s := c.at(a); !slots[a].addressed && s.addressed && !settled[s.row] && s.score-s.columnBonus >= slots[a].score-slots[a].columnBonus+weightDigit {
				slots[a], settled[s.row] = s, true
			}
		}
	}
	for a, s := range slots {
		if !s.addressed && settled[s.row] {
			slots[a] = slot{}
		}
	}
	return slots
}

// countMissing returns the number of addresses that have no row.
func countMissing(slots []slot) (n int) {
	for _, s := range slots {
		if s.row == nil {
			n++
		}
	}
	return n
}

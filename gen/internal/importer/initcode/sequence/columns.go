package sequence

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
	"github.com/panelgen/panelgen/internal/english"
)

// columns says what each value of a shape is. An index is -1 if there is no such value.
type columns struct {
	shape
	dataType, command, count, delay int
	// countsCommand says that the count includes a command that stands outside the list.
	countsCommand bool
}

// findColumns works out what the values beside the list are.
func (r *reader) findColumns(g *group, s shape, packets []*event) (columns, bool) {
	c := columns{shape: s, dataType: -1, command: -1, count: -1, delay: -1}
	var free []int
	for i := range s.length {
		if i != s.list {
			free = append(free, i)
		}
	}
	in := func(column int, test func(script.Value) bool) int {
		return countPackets(packets, func(e *event) bool { return test(e.values[column]) })
	}
	take := func(test func(column int) bool) int {
		i := slices.IndexFunc(free, test)
		if i < 0 {
			return -1
		}
		column := free[i]
		free = slices.Delete(free, i, i+1)
		return column
	}
	inHex := func(i int) bool {
		return i < s.list && in(i, func(v script.Value) bool { return v.Notation == script.Hex || v.Name() != "" }) > 0
	}
	c.dataType = take(func(i int) bool {
		named := script.WordsOf(packets[0].values[i].Field).Has("type", "dtype", "datatype")
		return mostly(in(i, isWriteType), len(packets)) && (named || i == 0 && inHex(i) && (len(packets) >= enough || inHex(i+1) && i+2 < s.list))
	})
	best, countsCommand := countColumn(free, s, packets)
	c.count, c.countsCommand = take(func(i int) bool { return i == best }), countsCommand
	c.command = take(inHex)
	if c.count >= 0 && c.command < 0 && len(packets) == 1 && inHex(c.count) {
		r.file.Errorf(packets[0].at, "write a count in decimal, or put a command into the list", "the first value of %s may be the command, or the number of bytes", lowerArticle(g.name))
		return c, false
	}
	if c.command > 0 && c.dataType < 0 && len(packets) > 1 && in(c.command, isWriteType) == len(packets) {
		r.file.Errorf(packets[0].values[c.command].At(), "put a data type first in each row, or name it as in .type = 0x15",
			"value %d of %s may be the command, or the DSI data type", c.command+1, lowerArticle(g.name))
		return c, false
	}
	for _, i := range free {
		first := packets[0].values[i]
		constant := in(i, func(v script.Value) bool { return v.Known() && v.Number == first.Number }) == len(packets)
		switch isRow := g.first.Kind == script.Row; {
		case constant && (first.Number == 0 || !isRow && first.Number == 1):
		case isRow && c.delay < 0 && c.count >= 0 && !inHex(i):
			c.delay = i
		default:
			r.file.Errorf(first.At(), "write each packet as {command, count, {bytes}}", "it is not clear what value %d of %s is", i+1, lowerArticle(g.name))
			return c, false
		}
	}
	return c, true
}

func countPackets(packets []*event, test func(*event) bool) int {
	n := 0
	for _, e := range packets {
		if test(e) {
			n++
		}
	}
	return n
}

// countColumn returns the column that counts the list, or -1. It is the one that agrees with the
// most lists, and of those the nearest. A decimal one next to the list is a count even if it is wrong.
func countColumn(free []int, s shape, packets []*event) (column int, countsCommand bool) {
	column, most := -1, 0
	for _, i := range free {
		agreeing := func(extra int) int {
			return countPackets(packets, func(e *event) bool {
				items := e.values[s.list].Items
				return countIs(e.values[i], int64(len(items)+extra)) || extra == 0 && countIs(e.values[i], 0) && isPlaceholder(items)
			})
		}
		n, neighbour := agreeing(0), i == s.list-1 || i == s.list+1
		if len(free) > 1 && i > 0 && len(packets) >= enough && agreeing(1) == len(packets) && n < len(packets) {
			return i, true
		}
		decimal := neighbour && packets[0].values[i].Notation != script.Hex && packets[0].values[i].Name() == ""
		// The score is higher for more agreement, and then for a neighbour after the command.
		score := 4 * n
		if neighbour {
			score += 1 + min(i, 1)
		}
		if (decimal || neighbour && i > 0 && n > 0 || 2*n > len(packets) && (neighbour || n > 1)) && score > most {
			column, most = i, score
		}
	}
	return column, false
}

// isPlaceholder reports whether a list only has zeros, as in {0x11, 0, {0x00}}.
func isPlaceholder(items []script.Value) bool {
	return !slices.ContainsFunc(items, func(v script.Value) bool { return !v.Known() || v.Number != 0 })
}

func (c columns) String() string {
	var names []string
	for i := range c.length {
		switch {
		case i == c.dataType:
			names = append(names, dataType.String())
		case i == c.command:
			names = append(names, command.String())
		case i == c.count && (c.countsCommand || c.command < 0):
			names = append(names, byteCount.String())
		case i == c.count:
			names = append(names, parameterCount.String())
		case i == c.delay:
			names = append(names, delay.String())
		case i == c.list && c.command < 0:
			names = append(names, "the command with its parameters")
		case i == c.list:
			names = append(names, "the parameters")
		default:
			names = append(names, "a value that is not sent")
		}
	}
	return english.List(names)
}

package sequence

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
)

// findColumns works out what the values beside the list are. It returns nil after an error.
func (r *reader) findColumns(g *group, packets []*event) header {
	first := packets[0].values
	h, listAt := slices.Repeat(header{unused}, len(first)), listIndex(first)
	h[listAt] = list
	in := func(column int, test func(script.Value) bool) int {
		return count(packets, func(e *event) bool { return test(e.values[column]) })
	}
	// take gives a field to the first unused column that passes a test, and returns that column or -1.
	take := func(f field, test func(column int) bool) int {
		for i := range h {
			if h[i] == unused && test(i) {
				h[i] = f
				return i
			}
		}
		return -1
	}
	inHex := func(i int) bool {
		return i < listAt && in(i, func(v script.Value) bool { return v.Notation == script.Hex || v.Name() != "" }) > 0
	}
	typeAt := take(dataType, func(i int) bool {
		named := script.WordsOf(first[i].Field).Has("type", "dtype", "datatype")
		return mostly(in(i, isWriteType), len(packets)) && (named || i == 0 && inHex(i) && (len(packets) >= enough || inHex(i+1) && i+2 < listAt))
	})
	countAt := takeCount(h, packets)
	commandAt := take(command, inHex)
	switch {
	case countAt >= 0 && commandAt < 0 && len(packets) == 1 && inHex(countAt):
		r.file.Errorf(packets[0].at, "write a count in decimal, or put a command into the list", "the first value of %s may be the command, or the number of bytes", lowerArticle(g.name))
		return nil
	case commandAt > 0 && typeAt < 0 && len(packets) > 1 && in(commandAt, isWriteType) == len(packets):
		r.file.Errorf(first[commandAt].At(), "put a data type first in each row, or name it as in .type = 0x15",
			"value %d of %s may be the command, or the DSI data type", commandAt+1, lowerArticle(g.name))
		return nil
	case commandAt >= 0 && slices.Contains(h, byteCount):
		h[countAt] = parameterCount
	}
	for i, v := range first {
		constant := in(i, func(other script.Value) bool { return other.Is(v.Number) }) == len(packets)
		switch isRow := g.first.Kind == script.Row; {
		case h[i] != unused, constant && (v.Number == 0 || !isRow && v.Number == 1):
		case isRow && !slices.Contains(h, delay) && countAt >= 0 && !inHex(i):
			h[i] = delay
		default:
			r.file.Errorf(v.At(), "write each packet as {command, count, {bytes}}", "it is not clear what value %d of %s is", i+1, lowerArticle(g.name))
			return nil
		}
	}
	return h
}

// takeCount marks the column that counts the list, and returns it or -1. It is the one that agrees with
// the most lists, and of those the nearest. A decimal one next to the list is a count even if it is wrong.
func takeCount(h header, packets []*event) int {
	column, most, listAt := -1, 0, slices.Index(h, list)
	free := count(h, func(f field) bool { return f == unused })
	for i := range h {
		if h[i] != unused {
			continue
		}
		agreeing := func(extra int) int {
			return count(packets, func(e *event) bool {
				items := e.values[listAt].Items
				return countIs(e.values[i], int64(len(items)+extra)) || extra == 0 && countIs(e.values[i], 0) && isPlaceholder(items)
			})
		}
		n, neighbour := agreeing(0), i == listAt-1 || i == listAt+1
		if free > 1 && i > 0 && len(packets) >= enough && agreeing(1) == len(packets) && n < len(packets) {
			h[i] = totalCount
			return i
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
	if column >= 0 {
		h[column] = byteCount
	}
	return column
}

// isPlaceholder reports whether a list only has zeros, as in {0x11, 0, {0x00}}.
func isPlaceholder(items []script.Value) bool {
	return all(items, isZero)
}

func isZero(v script.Value) bool { return v.Is(0) }

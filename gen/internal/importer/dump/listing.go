package dump

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
)

// listing is the form of rows that start with an offset, as xxd, hexdump, od and
// i2cdump print them, and as datasheets print a grid.
type listing struct {
	read  spelling
	base  int   // of the offsets
	first int64 // the first row's offset
	width int   // bytes in a row
	step  int64 // bytes for each unit of the offset: 1, or the width if a grid numbers its rows
	// textColumn is where the bytes are shown again as characters.
	textColumn int
}

// listings returns a dump for each listing that starts with the EDID header.
func (r *reader) listings() (dumps []Dump) {
	for i := 0; i < len(r.lines); i++ {
		if l, ok := r.listingAt(i); ok {
			d := Dump{At: r.at(i, 0)}
			d.Bytes, i = r.rows(l, i)
			dumps = append(dumps, d)
		}
	}
	return dumps
}

func offset(w word, base int) (int64, bool) {
	n, err := strconv.ParseInt(bareDigits(w.text), base, 40)
	return n, err == nil
}

// listingAt returns the form of the listing that starts on a line, if one does. The EDID
// header must follow the first offset, and the next row's offset must be one row further.
func (r *reader) listingAt(line int) (listing, bool) {
	words := splitWords(r.lines[line], hexSeparators)
	if len(words) < 2 {
		return listing{}, false
	}
	for _, read := range []spelling{hexBytes, swappedBytes} {
		data, n := read.leading(words[1:])
		if !r.startsEDID(data) {
			continue
		}
		l := listing{read: read, width: len(data), textColumn: math.MaxInt}
		if n+1 < len(words) {
			l.textColumn = words[n].column + len(words[n].text)
		}
		for _, second := range r.lines[line+1 : min(line+3, len(r.lines))] {
			next := splitWords(second, hexSeparators)
			if len(next) == 0 {
				continue
			}
			for _, base := range []int{16, 8, 10} {
				first, firstOK := offset(words[0], base)
				following, nextOK := offset(next[0], base)
				if distance := following - first; firstOK && nextOK && (distance == int64(l.width) || distance == 1) {
					l.base, l.first, l.step = base, first, int64(l.width)/distance
					return l, true
				}
			}
		}
	}
	return listing{}, false
}

// isRuler reports whether the words are the line that numbers a grid's columns: 0 1 2 … F.
func (l listing) isRuler(words []word) bool {
	data, _ := spelling(hexBytes).leading(words[:min(len(words), l.width)])
	for i, b := range data {
		if int(b) != i {
			return false
		}
	}
	return len(data) == l.width && (len(words) == l.width || len(words[l.width].text) > 2)
}

// rows returns the bytes of the listing that begins on the line start, and its last line. A
// line with only * repeats the row above, as in hexdump.
func (r *reader) rows(l listing, start int) (data []byte, last int) {
	repeat, restart := false, int64(0)
	for i := start; i < len(r.lines); i++ {
		words := splitWords(r.lines[i], hexSeparators)
		if strings.TrimSpace(r.lines[i]) == "*" {
			repeat = true
			continue
		}
		if len(words) == 0 || l.isRuler(words) {
			continue
		}
		at, ok := offset(words[0], l.base)
		at = (at-l.first)*l.step + restart
		words = slices.DeleteFunc(words[1:], func(w word) bool { return w.column >= l.textColumn })
		row, n := l.read.leading(words)
		if ok && at == restart && i > start && isIncomplete(data) && len(data)%blockSize == 0 && len(row) >= l.width && !bytes.HasPrefix(row, header) {
			at, restart = int64(len(data)), int64(len(data)) // each block has a grid of its own
		} else if !ok || at == restart && i > start || n == 0 && len(words) > 0 && at != int64(len(data)) {
			if isIncomplete(data) && !ok && i < last+4 {
				continue // a heading between blocks or pages
			}
			break
		}
		for repeat && int64(len(data)) < min(at, maxBytes) {
			data = append(data, data[len(data)-l.width:]...)
		}
		switch {
		case !isIncomplete(data) && (at != int64(len(data)) || len(row) < l.width && n < len(words)):
			return data, last // past the EDID, where an EEPROM may not answer
		case at != int64(len(data)):
			r.report(diag.Errorf("", "import", "this row is for offset 0x%x, and the rows before it end at 0x%x", at, len(data)).
				WithHelp("copy the listing again, with every row whole"), i, 0)
			return data, len(r.lines)
		case len(row) < l.width && n < len(words):
			r.report(diag.Errorf("", "import", "byte 0x%02x of block %d is %q, not hex", (len(data)+len(row))%blockSize, len(data)/blockSize, words[n].text).
				WithHelp("take the dump again; i2cdump prints XX for a byte that it could not read"), i, words[n].column)
			return data, len(r.lines)
		}
		data, last, repeat = append(data, row[:min(len(row), l.width)]...), i, false
	}
	return data, last
}

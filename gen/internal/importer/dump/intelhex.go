package dump

import (
	"cmp"
	"encoding/hex"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
)

// Record types of Intel HEX.
const (
	recordData    = 0
	recordEnd     = 1
	recordSegment = 2
	recordLinear  = 4
)

// intelHex returns the dump in an Intel HEX file, or nil for any other text. The records may
// start at any address, but must leave no hole.
func (r *reader) intelHex() []Dump {
	isComment := func(line string) bool {
		line = strings.TrimSpace(line)
		return line == "" || strings.ContainsAny(line[:1], ";#/")
	}
	first := slices.IndexFunc(r.lines, func(line string) bool { return !isComment(line) })
	if first < 0 || !strings.HasPrefix(strings.TrimSpace(r.lines[first]), ":") {
		return nil
	}
	type chunk struct {
		address int64
		line    int
		data    []byte
	}
	var chunks []chunk
	var base int64
	fail := func(line int, format string, args ...any) []Dump {
		r.report(diag.Errorf("", "import", format, args...).WithHelp("export the file again"), line, 0)
		return nil
	}
records:
	for i, line := range r.lines {
		line = strings.TrimSpace(line)
		if isComment(line) {
			continue
		}
		record, err := hex.DecodeString(strings.TrimPrefix(line, ":"))
		switch {
		case err != nil || len(record) < 5 || len(record) != 5+int(record[0]):
			return fail(i, "this is not a whole Intel HEX record")
		case checksum(record) != 0:
			return fail(i, "the Intel HEX record's checksum is 0x%02x, but should be 0x%02x", record[len(record)-1], -checksum(record[:len(record)-1]))
		}
		data := record[4 : len(record)-1]
		switch kind := record[3]; {
		case kind == recordEnd:
			break records
		case kind == recordData:
			chunks = append(chunks, chunk{base + int64(record[1])<<8 + int64(record[2]), i, data})
		case kind == recordSegment && len(data) == 2:
			base = int64(data[0])<<12 | int64(data[1])<<4
		case kind == recordLinear && len(data) == 2:
			base = int64(data[0])<<24 | int64(data[1])<<16
		}
	}
	slices.SortStableFunc(chunks, func(a, b chunk) int { return cmp.Compare(a.address, b.address) })
	d := Dump{At: r.at(first, 0)}
	for _, c := range chunks {
		if next := chunks[0].address + int64(len(d.Bytes)); c.address != next {
			return fail(c.line, "the Intel HEX record is for address 0x%x, and the bytes before it end at 0x%x", c.address, next)
		}
		d.Bytes = append(d.Bytes, c.data...)
	}
	return []Dump{d}
}

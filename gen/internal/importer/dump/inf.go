package dump

import (
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
)

// overrides returns a dump for each section of a Windows INF file that overrides an EDID. Each
// registry value holds one block:
//
//	HKR,EDID_OVERRIDE,"0",0x01,0x00,0xFF,0xFF,…
//
// The fields are the root, the key, the block's number, a flag for binary data, and the bytes.
func (r *reader) overrides() (dumps []Dump) {
	blocks, firstLine := map[int][]byte{}, 0
	endDisplay := func() {
		if len(blocks) > 0 && !diag.Failed(r.list, false) {
			dumps = append(dumps, r.joinBlocks(blocks, firstLine))
			clear(blocks)
		}
	}
	for i := 0; i < len(r.lines) && !diag.Failed(r.list, false); i++ {
		line := strings.TrimSpace(r.lines[i])
		if strings.HasPrefix(line, "[") {
			endDisplay()
		}
		if len(line) < 3 || !strings.EqualFold(line[:3], "HKR") || !strings.Contains(strings.ToUpper(line), "EDID_OVERRIDE") {
			continue
		}
		block, data, last := r.readOverride(i)
		if data != nil {
			if blocks[block] != nil {
				endDisplay()
			}
			if len(blocks) == 0 {
				firstLine = i
			}
			blocks[block] = data
		}
		i = last
	}
	endDisplay()
	return dumps
}

// readOverride reads the value that starts on a line, and returns its last line too. A semicolon
// starts a comment. A backslash continues the value on the next line, and so does a line of
// bytes alone, where a mail program has wrapped it.
func (r *reader) readOverride(start int) (block int, data []byte, last int) {
	const fieldsBeforeBytes = 4
	last = start
	field := 0
	for continued := true; continued; last++ {
		line, _, _ := strings.Cut(r.lines[last], ";")
		for _, w := range splitWords(line, `,"\`) {
			var err error
			switch field++; {
			case field == 3:
				block, err = strconv.Atoi(w.text)
			case field > fieldsBeforeBytes: // Windows reads these as hex, with or without 0x.
				var b uint64
				b, err = strconv.ParseUint(bareDigits(w.text), 16, 8)
				data = append(data, byte(b))
			}
			if err != nil {
				r.report(diag.Errorf("", "import", "%.40q in the EDID override is neither a block's number nor a hex byte", w.text).
					WithHelp(`write it as HKR,EDID_OVERRIDE,"0",0x01, followed by the 128 bytes`), last, w.column)
				return 0, nil, last
			}
		}
		continued = last+1 < len(r.lines) && (strings.HasSuffix(strings.TrimSpace(line), `\`) ||
			len(data)%blockSize != 0 && allBytes(splitWords(r.lines[last+1], `,\`), hexBytes))
	}
	if len(data)%blockSize != 0 {
		r.report(diag.Errorf("", "import", "block %d of the EDID override has %d bytes, not %d", block, len(data), blockSize).
			WithHelp("copy the whole value; each line but its last ends in a backslash"), start, 0)
	}
	return block, data, last - 1
}

// joinBlocks returns the blocks of one display in the order of their numbers.
func (r *reader) joinBlocks(blocks map[int][]byte, firstLine int) Dump {
	d := Dump{At: r.at(firstLine, 0)}
	for n := 0; n < len(blocks) || isIncomplete(d.Bytes); n++ {
		if blocks[n] == nil {
			r.report(diag.Errorf("", "import", "the EDID override has no block %d, which Windows then reads from the display", n).
				WithHelp("import a whole dump, such as the value EDID below the display's Device Parameters in the registry"), firstLine, 0)
			break
		}
		d.Bytes = append(d.Bytes, blocks[n]...)
	}
	return d
}

package picturetest

import (
	"encoding/binary"
	"encoding/hex"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/panelgen/panelgen/gen/internal/testkit/displaytest"
	"github.com/panelgen/panelgen/gen/panel"
)

// Replay passes the log of a test's board to a display, and returns the results in it. Each line is an
// event, a space, and its data in hex:
//
//	#              any text, which is left out
//	result         what a function has returned, in four bytes with the high one first
//	wait           microseconds, in the same form
//	reset          the pin's level
//	command, data  bytes with the D/C pin low or high; on 16 lines, each is a word of its own
//	words          pixels on 16 lines, as the host stores uint16_t
//	packed         the bits on 9-bit SPI while the chip is selected once
//	single, quad   the bytes on QSPI while it is selected once; with quad, all but four are on four lines
func Replay(tb testing.TB, d *displaytest.Display, p *panel.Panel, log string) (results []int) {
	tb.Helper()
	for line := range strings.Lines(log) {
		event, digits, _ := strings.Cut(strings.TrimSpace(line), " ")
		data, err := hex.DecodeString(digits)
		switch {
		case event == "#":
		case err != nil:
			tb.Fatalf("%v in the line %.200q", err, line)
		case event == "result":
			results = append(results, int(int32(binary.BigEndian.Uint32(data))))
		default:
			send(d, p, event, data)
		}
	}
	return results
}

func send(d *displaytest.Display, p *panel.Panel, event string, data []byte) {
	switch event {
	case "wait":
		d.Wait(time.Duration(binary.BigEndian.Uint32(data)) * time.Microsecond)
	case "reset":
		d.Reset(data[0] != 0)
	case "command", "data":
		if p.Interface.DataLines != 16 {
			d.Write(event == "data", data...)
			return
		}
		for _, b := range data {
			d.Write16(event == "data", uint16(b))
		}
	case "words":
		for word := range slices.Chunk(data, 2) {
			d.Write16(true, binary.NativeEndian.Uint16(word))
		}
	case "packed":
		for bit := 0; bit+9 <= 8*len(data); bit += 9 {
			d.Write9(binary.BigEndian.Uint16(data[bit/8:]) >> (7 - bit%8) & 0x1ff)
		}
	case "single":
		d.Transaction(data, nil)
	case "quad":
		d.Transaction(data[:4], data[4:])
	default:
		panic("picturetest: unknown event " + event)
	}
}

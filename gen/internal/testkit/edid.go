package testkit

import (
	"bytes"
	"encoding/hex"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"
)

// Dump is an EDID as someone read it from a display.
type Dump struct {
	Name string
	Data []byte
}

// Corpus returns the dumps of the reference folder's EDID corpus.
func Corpus(tb testing.TB) []Dump {
	tb.Helper()
	var dumps []Dump
	for line := range strings.Lines(string(Read(tb, Reference(tb, "edid-corpus/edids.tsv")))) {
		name, text, _ := strings.Cut(line, "\t")
		dumps = append(dumps, Dump{name, Hex(tb, text)})
	}
	return dumps
}

// PanelEDIDs returns the vendor's EDID of each panel in specs/, named by its id.
func PanelEDIDs(tb testing.TB) []Dump {
	tb.Helper()
	var dumps []Dump
	for _, id := range []string{"auo_b156han02_1", "auo_b156htn03_3", "auo_b156xw02_v5", "auo_g116han01_0", "auo_g156han02_0"} {
		dumps = append(dumps, Dump{id, SampleEDID(tb, id)})
	}
	return dumps
}

// SampleEDID returns one of the EDIDs in the codec's testdata.
func SampleEDID(tb testing.TB, name string) []byte {
	tb.Helper()
	return Hex(tb, string(Read(tb, Path(tb, "gen/edid/testdata/"+name+".edid.txt"))))
}

// Hex returns the bytes of hex text, which may hold white space.
func Hex(tb testing.TB, text string) []byte {
	tb.Helper()
	data, err := hex.DecodeString(strings.Join(strings.Fields(text), ""))
	Must(tb, err)
	return data
}

// EDIDDecode returns what `edid-decode --check` prints about an EDID, and its verdict.
func EDIDDecode(tb testing.TB, edid []byte, options ...string) (report string, conforms bool) {
	tb.Helper()
	cmd := exec.CommandContext(tb.Context(), Tool(tb, "edid-decode", "edid-decode"), append(options, "--check", "--skip-hex-dump")...)
	cmd.Stdin = bytes.NewReader(edid)
	out, err := cmd.CombinedOutput()
	if !bytes.Contains(out, []byte("EDID conformity: ")) {
		tb.Fatalf("edid-decode gave no verdict on %x: %v\n%s", edid, err, out)
	}
	return string(out), bytes.Contains(out, []byte("EDID conformity: PASS"))
}

// RepairEDID turns any bytes into a well-formed EDID. It pads them to whole blocks, and sets the
// header, the extension count and the checksums.
func RepairEDID(data []byte) []byte {
	const block = 128
	blocks := min(max((len(data)+block-1)/block, 1), 256)
	edid := make([]byte, blocks*block)
	copy(edid, data)
	copy(edid, "\x00\xff\xff\xff\xff\xff\xff\x00")
	edid[126] = byte(blocks - 1)
	for start := 0; start < len(edid); start += block {
		edid[start+block-1] = 0
		for _, b := range edid[start : start+block-1] {
			edid[start+block-1] -= b
		}
	}
	return edid
}

// MutateEDID returns a well-formed copy of an EDID with some bytes changed: a bit flipped, a byte
// replaced, or a short run filled.
func MutateEDID(rng *rand.Rand, edid []byte) []byte {
	edid = bytes.Clone(edid)
	for range 1 << rng.IntN(6) {
		at := rng.IntN(len(edid))
		switch rng.IntN(4) {
		case 0:
			edid[at] = byte(rng.Uint32())
		case 1:
			fill := []byte{0x00, 0x01, '\n', ' ', 0xff}[rng.IntN(5)]
			copy(edid[at:], bytes.Repeat([]byte{fill}, 1+rng.IntN(6)))
		default:
			edid[at] ^= 1 << rng.IntN(8)
		}
	}
	return RepairEDID(edid)
}

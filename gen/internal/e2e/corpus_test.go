package e2e

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// declaredEDID returns the blocks that a dump declares, or nil if the dump is not well
// formed: its header is wrong, or a declared block is missing or has a wrong checksum.
// It is written apart from the codec, so that the codec cannot excuse its own failures.
func declaredEDID(dump []byte) []byte {
	const block = 128
	if len(dump) < block || !bytes.HasPrefix(dump, []byte("\x00\xff\xff\xff\xff\xff\xff\x00")) {
		return nil
	}
	extensions := int(dump[126])
	// The HDMI Forum's override block comes first in a CTA extension, and replaces the count.
	if cta := dump[block:]; extensions > 0 && len(cta) >= block && cta[0] == 2 && cta[2] >= 7 && cta[4]>>5 == 7 && cta[4]&31 >= 2 && cta[5] == 120 && cta[6] > 0 {
		extensions = int(cta[6])
	}
	length := block * (1 + extensions)
	if len(dump) < length {
		return nil
	}
	for data := range slices.Chunk(dump[:length], block) {
		var sum byte
		for _, b := range data {
			sum += b
		}
		if sum != 0 {
			return nil
		}
	}
	return dump[:length]
}

// TestCorpusThroughCommand takes every well-formed dump of the corpus through
// `panelgen import` and `panelgen -target edid`, and wants the same bytes back.
func TestCorpusThroughCommand(t *testing.T) {
	needCommand(t)
	corpus, dir := testkit.Corpus(t), t.TempDir()
	want := map[string]testkit.Dump{}
	var files []string
	for i, dump := range corpus {
		if declared := declaredEDID(dump.Data); declared != nil {
			name := fmt.Sprintf("d%d.bin", i)
			testkit.Write(t, dir, name, dump.Data)
			files, want[name] = append(files, name), testkit.Dump{Name: dump.Name, Data: declared}
		}
	}
	if len(files) < len(corpus)*9/10 {
		t.Fatalf("only %d of %d dumps are well formed", len(files), len(corpus))
	}
	for batch := range slices.Chunk(files, 2000) {
		testkit.Run(t, dir, "panelgen", append([]string{"import", "-o", "specs"}, batch...)...)
	}
	testkit.Run(t, dir, "panelgen", "-target", "edid")
	for _, name := range files {
		got, err := os.ReadFile(filepath.Join(dir, "out", "edid", name))
		if err != nil || !bytes.Equal(got, want[name].Data) {
			t.Errorf("%s comes back as %x: %v", want[name].Name, got, err)
		}
	}
	t.Logf("%d of %d dumps are well formed, and were compared", len(files), len(corpus))
}

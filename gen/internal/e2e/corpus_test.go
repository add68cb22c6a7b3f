package e2e

import (
	"bytes"
	"encoding/json"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/panel"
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

// corpusRun is a folder in which the command has imported every dump of the corpus.
// The dump NAME is in NAME.bin, and its spec in specs/NAME.yaml.
type corpusRun struct {
	dir string
	// declared holds the well-formed dumps, cut to their declared length.
	declared map[string]testkit.Dump
}

// TestCorpusThroughCommand measures every corpus result in docs/edid.md, from input
// file to output file.
func TestCorpusThroughCommand(t *testing.T) {
	needCommand(t)
	c := importCorpus(t)

	testkit.Run(t, c.dir, "panelgen", "-target", "edid")
	equal := 0
	for name, want := range c.declared {
		if got := testkit.Read(t, filepath.Join(c.dir, "out", "edid", name+".bin")); bytes.Equal(got, want.Data) {
			equal++
		} else {
			t.Errorf("%s comes back as %x", want.Name, got)
		}
	}
	t.Logf("%d of %d well-formed dumps come back byte for byte", equal, len(c.declared))

	t.Run("raw bytes", c.checkRawShare)
	t.Run("edid-decode", c.compareWithEDIDDecode)
}

// importCorpus also checks that each malformed dump gets an error and no spec.
func importCorpus(t *testing.T) corpusRun {
	t.Helper()
	c := corpusRun{dir: t.TempDir(), declared: map[string]testkit.Dump{}}
	corpus := testkit.Corpus(t)
	var wellFormed, malformed []string
	for i, dump := range corpus {
		name := fmt.Sprint("d", i)
		testkit.Write(t, c.dir, name+".bin", dump.Data)
		if declared := declaredEDID(dump.Data); declared != nil {
			wellFormed, c.declared[name] = append(wellFormed, name+".bin"), testkit.Dump{Name: dump.Name, Data: declared}
		} else {
			malformed = append(malformed, name+".bin")
		}
	}
	if len(wellFormed) < len(corpus)*9/10 {
		t.Fatalf("only %d of %d dumps are well formed", len(wellFormed), len(corpus))
	}
	for batch := range slices.Chunk(wellFormed, 2000) { // a command line has a limited length
		if out := testkit.Run(t, c.dir, "panelgen", append([]string{"import", "-o", "specs"}, batch...)...); strings.Contains(out, "too large") {
			t.Error("a dump comes back only with raw extensions")
		}
	}

	causes, cause := map[string]int{}, regexp.MustCompile(`error: .*(truncated|wrong checksum|EDID header)`)
	for _, file := range malformed {
		out, err := testkit.Try(t, c.dir, "panelgen", "import", file)
		if m := cause.FindStringSubmatch(out); err != nil && m != nil && !strings.Contains(out, "version: 1") {
			causes[m[1]]++
		} else {
			t.Errorf("%s is malformed, but import printed\n%s", file, out)
		}
	}
	t.Logf("%d of %d dumps are malformed and refused: %v", len(malformed), len(corpus), causes)
	return c
}

func (c corpusRun) spec(t *testing.T, name string) []byte {
	t.Helper()
	return testkit.Read(t, filepath.Join(c.dir, "specs", name+".yaml"))
}

// checkRawShare fails if import keeps the bytes mostly by copying them under `raw`.
func (c corpusRun) checkRawShare(t *testing.T) {
	rawValue := regexp.MustCompile(`\braw: "([0-9a-f ]*)"`)
	raw, total := 0, 0
	for name, dump := range c.declared {
		total += len(dump.Data)
		for _, m := range rawValue.FindAllSubmatch(c.spec(t, name), -1) {
			raw += len(testkit.Hex(t, string(m[1])))
		}
	}
	share := 100 * float64(raw) / float64(total)
	t.Logf("%d of %d bytes (%.2f %%) are raw", raw, total, share)
	if raw == 0 || share > 5 {
		t.Error("want some raw bytes, but at most 5 %")
	}
}

func (c corpusRun) compareWithEDIDDecode(t *testing.T) {
	breaches := c.conformanceFindings(t)
	compared, failing, found := 0, 0, 0
	for name, dump := range c.declared {
		report, conforms := testkit.EDIDDecode(t, dump.Data)
		if want, valid := testkit.FirstTiming(report); valid {
			compared++
			if got := firstModeLines.FindSubmatch(c.spec(t, name)); got == nil || string(got[1]) != modeLines(want) {
				t.Errorf("%s: the preferred mode is %s, and edid-decode prints %+v", dump.Name, got, want)
			}
		}
		if !conforms {
			failing++
			found += min(len(breaches[name]), 1)
		}
		for _, message := range breaches[name] {
			if testkit.ConfirmedKind(message, report) < 0 {
				t.Errorf("%s: edid-decode does not confirm %q", dump.Name, message)
			}
		}
	}
	t.Logf("%d preferred modes were compared; %d of the %d EDIDs that fail edid-decode have a conformance finding", compared, found, failing)
	if compared < len(c.declared)*9/10 || found < failing*98/100 {
		t.Error("want at least 90 % of the modes compared, and a finding for 98 % of the failing EDIDs")
	}
}

// firstModeLines matches the timing of a spec's first mode.
var firstModeLines = regexp.MustCompile(`\nmodes:\n  - name: .*\n((?:    .*\n)+)`)

// modeLines returns the lines in which a spec states a progressive mode's timing.
func modeLines(m panel.Mode) string {
	axis := func(a panel.Axis) string {
		return fmt.Sprintf("{active: %d, front-porch: %d, sync: %d, back-porch: %d, polarity: %s}", a.Active, a.FrontPorch, a.Sync, a.BackPorch, a.Polarity)
	}
	return fmt.Sprintf("    clock: %v\n    horizontal: %s\n    vertical: %s\n", m.Clock, axis(m.Horizontal), axis(m.Vertical))
}

// conformanceFindings returns, for each dump, the breaches of the standards that `panelgen lint` reports.
func (c corpusRun) conformanceFindings(t *testing.T) map[string][]string {
	t.Helper()
	var list []gen.Diagnostic
	if err := json.Unmarshal([]byte(testkit.Run(t, c.dir, "panelgen", "lint", "-format", "json")), &list); err != nil {
		t.Fatal(err)
	}
	breaches := map[string][]string{}
	for _, d := range list {
		if _, breach, ok := strings.Cut(d.Message, "breaks its standard: "); ok {
			name := strings.TrimSuffix(filepath.Base(d.File), ".yaml")
			breaches[name] = append(breaches[name], breach)
		}
	}
	return breaches
}

// Each datasheet's whole text gives the EDID that was transcribed from its appendix.
func TestDatasheetTablesThroughCommand(t *testing.T) {
	needCommand(t)
	files, _ := filepath.Glob(testkit.Reference(t, "datasheets/*.txt"))
	if len(files) == 0 {
		t.Fatal("the reference folder has no datasheets")
	}
	dir := t.TempDir()
	testkit.Run(t, dir, "panelgen", append([]string{"import", "-o", "specs"}, files...)...)
	testkit.Run(t, dir, "panelgen", "-target", "edid")
	for _, file := range files {
		id := strings.TrimSuffix(filepath.Base(file), ".txt")
		want := testkit.Hex(t, string(testkit.Read(t, testkit.Reference(t, "panels/"+id+".edid.txt"))))
		if got := testkit.Read(t, filepath.Join(dir, "out", "edid", id+".bin")); !bytes.Equal(got, want) {
			t.Errorf("%s: got %x, want %x", id, got, want)
		}
	}
}

package importer

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// everyKey is the EDID of the spec that uses every key of the edid section.
func everyKey(tb testing.TB) []byte {
	tb.Helper()
	s, list := spec.Load(testkit.Path(tb, "gen/internal/spec/edidspec/testdata/every_key.yaml"))
	if s == nil {
		tb.Fatal(list)
		return nil
	}
	return s.Panel.EDID
}

// changed returns an EDID with something changed through the codec.
func changed(t *testing.T, data []byte, change func(e *edid.EDID)) []byte {
	t.Helper()
	e, err := edid.Decode(data)
	if err == nil {
		change(e)
		data, err = e.Encode()
	}
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestEDIDSpecText(t *testing.T) {
	for _, d := range append(testkit.PanelEDIDs(t), testkit.Dump{Name: "every_key", Data: everyKey(t)}) {
		_, text, _ := roundTrip(t, d.Data)
		plainYAML(t, text)
		testkit.GoldenFile(t, filepath.Join("testdata", "edid", d.Name+".golden"), text)
	}
}

func TestEditingAnImportedModeChangesTheEDID(t *testing.T) {
	_, text, _ := roundTrip(t, testkit.SampleEDID(t, "auo_g156han02_0"))
	s, list := spec.Parse("edited.yaml", bytes.Replace(text, []byte("clock: 141 MHz"), []byte("clock: 138.5 MHz"), 1))
	if s == nil {
		t.Fatal(list)
	}
	report, _ := testkit.EDIDDecode(t, s.Panel.EDID)
	if mode, _ := testkit.FirstTiming(report); mode.Clock != 138_500_000 {
		t.Errorf("edid-decode finds %+v", mode)
	}
}

func TestEDIDFindings(t *testing.T) {
	good := testkit.SampleEDID(t, "auo_g156han02_0")
	timing := func(change func(*edid.DetailedTiming)) []byte {
		return changed(t, good, func(e *edid.EDID) { change(e.Descriptors[0].(*edid.DetailedTiming)) })
	}
	corrupt := everyKey(t)
	corrupt[200] ^= 1
	for _, c := range []struct {
		name  string
		dump  []byte
		want  string // the one finding, if any
		modes int
	}{
		{"padding", slices.Concat(good, bytes.Repeat([]byte{0xff}, 128), make([]byte, 5)), "", 2},
		{"repeat", slices.Concat(good, good, good[:40]), "", 2},
		{"raw override", changed(t, good, func(e *edid.EDID) {
			e.Extensions, e.OverriddenCount = []edid.Extension{&edid.RawExtension{Data: []byte{2, 3, 8, 0, 0xe3, 120, 1, 0}}}, 9
		}), "", 2},
		{"more", slices.Concat(good, good, []byte{2, 3}), "warning: the 130 bytes after the 128 that the EDID declares are dropped", 2},
		{"wrapped read", bytes.Repeat(changed(t, good, func(e *edid.EDID) { e.Extensions = []edid.Extension{&edid.CTA{Revision: 3}} })[:128], 2),
			"warning: block 1 is a base block", 2},
		{"truncated", everyKey(t)[:200], "error: the dump is truncated: block 1 is cut short after 72 of its 128 bytes", 0},
		{"checksum", corrupt, "error: block 1 has a wrong checksum", 0},
		{"header", good[1:], "error: block 0 does not start with the EDID header", 0},
		{"negative porch", timing(func(d *edid.DetailedTiming) { d.Horizontal.BackPorch = -2 }),
			"warning: block 0: the timing of 1920x1080 at 141 MHz does not become a mode: its horizontal front porch of 16 and sync of 16 exceed its blanking of 30", 1},
		{"no sync", timing(func(d *edid.DetailedTiming) { d.Vertical.Sync = 0 }), "its vertical sync is 0", 1},
		{"porch of 0", timing(func(d *edid.DetailedTiming) { d.Vertical.BackPorch = 0 }), "", 2},
		{"border", timing(func(d *edid.DetailedTiming) { d.HorizontalBorder = 8 }), "has borders", 2},
		{"one timing twice", timing(func(d *edid.DetailedTiming) { d.ClockHz = 94e6 }), "", 1},
		{"no timing", changed(t, good, func(e *edid.EDID) { e.Descriptors[0], e.Descriptors[1] = e.Descriptors[2], e.Descriptors[3] }), "", 0},
	} {
		t.Run(c.name, func(t *testing.T) {
			s, _, findings := roundTrip(t, c.dump)
			got := ""
			for _, f := range findings {
				got += fmt.Sprintf("%s: %s\n", f.Severity, f.Message)
			}
			if !strings.Contains(got, c.want) || len(findings) != min(len(c.want), 1) {
				t.Errorf("got %q, want %q", got, c.want)
			}
			if s != nil && len(s.Panel.Modes) != c.modes {
				t.Errorf("got %d modes, want %d", len(s.Panel.Modes), c.modes)
			}
		})
	}
}

func TestEDIDTextStaysText(t *testing.T) {
	for _, name := range []string{
		"", " ", "-", "TBD", "n/a", "~", "null", "No", "on", "1.10", "010", "0x1F", "1e3", "1_000", "12:30", "2001-12-14", ".inf", "=",
		"a: b", "a #b", "a, b", `"`, `\`, `\n`, `a\"b`, "'", "*a", "&a", "!a", "{a}", "[", "? a", "---", "<<", "% a", " a", "a  b", "a ", "|", "1,2", "`",
	} {
		_, text, _ := roundTrip(t, changed(t, testkit.SampleEDID(t, "auo_g156han02_0"), func(e *edid.EDID) {
			e.Descriptors[2] = &edid.TextDescriptor{Kind: edid.ProductName, Text: name}
		}))
		descriptors := plainYAML(t, text).(map[string]any)["edid"].(map[string]any)["descriptors"].([]any)
		if got := descriptors[2].(map[string]any)["name"]; got != name && name != "" {
			t.Errorf("a plain reader takes %q for %#v", name, got)
		}
	}
	if text, findings := specFromEDID(everyKey(t), "a\nversion: 2\u2028\xff"+strings.Repeat("é", 9000)); text == nil {
		t.Errorf("with an odd file name: %v", findings)
	}
}

func TestEDIDMutations(t *testing.T) {
	if testing.Short() {
		t.Skip("it imports 400 large EDIDs")
	}
	data := everyKey(t)
	inParallel(t, 400, func(t *testing.T, i int) {
		if _, text, _ := roundTrip(t, testkit.MutateEDID(rand.New(rand.NewPCG(5, uint64(i))), data)); text != nil {
			plainYAML(t, text)
		}
	})
}

// The largest EDID has more timings than a spec has modes, and more values than a spec may hold.
func TestLargestEDID(t *testing.T) {
	if testing.Short() {
		t.Skip("it imports 32 KiB several times")
	}
	s, _, findings := roundTrip(t, changed(t, testkit.SampleEDID(t, "auo_g156han02_0"), func(e *edid.EDID) {
		for i := range edid.MaxExtensions {
			timing := *e.Descriptors[0].(*edid.DetailedTiming)
			timing.ClockHz = 150e6 + int64(i)*edid.DetailedClockStepHz
			e.Extensions = append(e.Extensions, &edid.CTA{
				Revision: 3, Blocks: slices.Repeat([]edid.DataBlock{&edid.SpeakerBlock{Speakers: 1<<21 - 1}}, 20), Descriptors: []edid.Descriptor{&timing},
			})
		}
	}))
	if !strings.Contains(fmt.Sprint(findings), "stay raw") || len(s.Panel.Modes) < 3 {
		t.Errorf("%d modes, and %v", len(s.Panel.Modes), findings)
	}
}

func FuzzEDIDRoundTrip(f *testing.F) {
	f.Add(everyKey(f))
	for _, d := range testkit.PanelEDIDs(f) {
		f.Add(d.Data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		data = data[:min(len(data), 8*edid.BlockSize)]
		roundTrip(t, data)
		if _, text, _ := roundTrip(t, testkit.RepairEDID(data)); text != nil {
			plainYAML(t, text)
		}
	})
}

func TestMakerGivesTheKernelsPrefix(t *testing.T) {
	for id, want := range map[string]string{"CMN": "innolux", "CMO": "innolux", "LGD": "lg", "SHP": "sharp", "SEC": "samsung", "BOE": "boe", "XYZ": "xyz"} {
		// roundTrip checks that the spec gives the EDID's bytes back.
		s, _, _ := roundTrip(t, changed(t, testkit.SampleEDID(t, "auo_g156han02_0"), func(e *edid.EDID) { e.Manufacturer, _ = edid.ParseManufacturer(id) }))
		if s.Panel.Vendor != want {
			t.Errorf("%s gives the vendor %s, want %s", id, s.Panel.Vendor, want)
		}
	}
}

package edid_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

func TestBreachesOfTheLibraryPanels(t *testing.T) {
	const noName = "block 0: there is no product name descriptor"
	want := map[string][]string{
		"auo_b156han02_1": {`block 0: the text in descriptor 4, "B156HAN02.1 ", ends in a space`, noName},
		"auo_b156htn03_3": {"block 0: descriptor 3 is all zeros; an unused one must be a dummy descriptor", noName},
		"auo_b156xw02_v5": {noName},
		"auo_g116han01_0": {
			"block 0: the input byte 0xa5 gives a colour depth or interface in the layout of EDID 1.4, but this is 1.3, where those bits are reserved",
			`block 0: the text in descriptor 4, "B116HAN05.0 ", ends in a space`, noName,
			"block 0: there is no range limits descriptor, which EDID 1.3 and continuous-frequency displays need",
		},
		"auo_g156han02_0": {`block 0: the text in descriptor 4, "B156HAN03.0 ", ends in a space`, noName},
	}
	for _, d := range testkit.PanelEDIDs(t) {
		var got []string
		for _, b := range exercise(t, d.Data).Check() {
			got = append(got, b.String())
		}
		if diff := cmp.Diff(want[d.Name], got); diff != "" {
			t.Errorf("%s: %s", d.Name, diff)
		}
	}
}

// Flipping single bits of a conformant EDID finds the rules that raise false alarms.
func TestBreachesOfMutationsAreEDIDDecodeFailures(t *testing.T) {
	if testing.Short() {
		t.Skip("runs edid-decode several hundred times")
	}
	t.Parallel()
	if breaches := monitor().Check(); breaches != nil {
		t.Fatal(breaches)
	}
	rng, data := rand.New(rand.NewPCG(3, 3)), encode(t, monitor())
	kinds := map[int]bool{}
	for i := range 1000 {
		mutant := append([]byte(nil), data...)
		mutant[rng.IntN(len(mutant))] ^= 1 << rng.IntN(8)
		e := exercise(t, testkit.RepairEDID(mutant))
		if e == nil || len(e.Check()) == 0 {
			continue
		}
		report, _ := testkit.EDIDDecode(t, encode(t, e))
		for _, b := range e.Check() {
			if kind := testkit.ConfirmedKind(b.Message, report); kind >= 0 {
				kinds[kind] = true
			} else {
				t.Errorf("mutant %d: edid-decode does not confirm %q; it says\n%s", i, b, report)
			}
		}
	}
	if len(kinds) < 20 {
		t.Errorf("only %d kinds of breach arose", len(kinds))
	}
}

// The formats of the codes are compared with the lists that edid-decode prints.
func TestFormatsOfCodes(t *testing.T) {
	formats := func(e *edid.EDID) (got, want []string) {
		report, _ := testkit.EDIDDecode(t, encode(t, e))
		for line := range strings.Lines(report) {
			var f edid.Format
			var refresh, lineKHz, clockMHz float64
			var height, aspect string
			_, values, _ := strings.Cut(line, ": ")
			if n, _ := fmt.Sscanf(values, "%dx%s %f Hz %s %f kHz %f MHz", &f.Width, &height, &refresh, &aspect, &lineKHz, &clockMHz); n == 6 {
				want = append(want, fmt.Sprintf("%dx%s %.1f %.0f %.0f", f.Width, height, refresh+.001, lineKHz+.013, clockMHz+.013))
			}
		}
		for _, f := range e.Formats() {
			size, _, _ := strings.Cut(f.String(), " ")
			got = append(got, fmt.Sprintf("%s %.1f %.0f %.0f", size, float64(f.RefreshMilliHz)/1e3+.001, float64(f.LineHz)/1e3+.013, float64(f.ClockHz)/1e6+.013))
		}
		return got, want
	}
	e := monitor()
	e.Established, e.Extensions = 1<<17-1, nil
	e.Standard[1] = edid.StandardTiming{Width: 1024, Height: 576, RefreshHz: 100}
	for vic := 1; vic <= 219; vic++ {
		if vic <= 127 || vic >= 193 {
			e.Extensions = append(e.Extensions, &edid.CTA{Revision: 3, Blocks: []edid.DataBlock{&edid.VideoBlock{Codes: []edid.VideoCode{{VIC: vic}}}}})
		}
	}
	got, want := formats(e)
	if diff := cmp.Diff(want, got); diff != "" || len(got) != 17+3+1+154 {
		t.Errorf("%d formats\n%s", len(got), diff)
	}
}

package edidspec_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/panel"
)

// mode writes a mode from a clock and "active front sync back polarity" for each axis.
func mode(clock, horizontal, vertical string, more ...string) string {
	axis := func(values string) string {
		f := append(strings.Fields(values), "low")
		return fmt.Sprintf("{active: %s, front-porch: %s, sync: %s, back-porch: %s, polarity: %s}", f[0], f[1], f[2], f[3], f[4])
	}
	return fmt.Sprintf("  - {%s}\n", strings.Join(append(more, "clock: "+clock, "horizontal: "+axis(horizontal), "vertical: "+axis(vertical)), ", "))
}

var (
	fullHD  = mode("148.5 MHz", "1920 88 44 148 high", "1080 4 5 36 high", "name: hd")
	fiveK   = mode("938.25 MHz", "5120 48 32 80 high", "2880 3 5 74", "name: 5k")
	ultraHD = mode("594 MHz", "3840 176 88 296 high", "2160 8 10 72 high")
)

// specText is a small spec; each further line replaces the one with its key, or is added.
func specText(modes string, lines ...string) string {
	all := []string{"version: 1", "vendor: acme", "model: P1", "size: {width: 344.16 mm, height: 193.59 mm}", "interface: {type: edp, lanes: 4, bits-per-color: 8}"}
	for _, line := range lines {
		key, _, _ := strings.Cut(line, ":")
		all = append(slices.DeleteFunc(all, func(l string) bool { return strings.HasPrefix(l, key+":") }), line)
	}
	return strings.Join(all, "\n") + "\nmodes:\n" + modes
}

func load(t *testing.T, text string) *spec.Spec {
	t.Helper()
	s, errs := spec.Parse("panel.yaml", []byte(text))
	if s == nil || s.Panel.EDID == nil {
		t.Fatalf("no EDID: %v %v\n%s", errs, s, text)
	}
	return s
}

func notes(s *spec.Spec) (text string) {
	for _, f := range s.EDIDFindings {
		text += fmt.Sprintf("%s: %s: %s\n", f.Path, f.Severity, f.Message)
	}
	return text
}

var printedTiming = regexp.MustCompile(`DTD *\d*: +(\d+x\d+i?) .* ([\d.]+) MHz.*\n +(Hfront.*Hpol .).*\n +(Vfront.*Vpol .)`)

// printedTimings returns the different timings in a report of edid-decode.
func printedTimings(report string) (timings []string) {
	for _, m := range printedTiming.FindAllStringSubmatch(report, -1) {
		timings = append(timings, strings.Join(strings.Fields(strings.Join(m[1:], " ")), " "))
	}
	return timings
}

// asPrinted formats a mode as edid-decode does, with the clock rounded to a step.
func asPrinted(m panel.Mode, step panel.Hertz) string {
	h, v, scan := m.Horizontal, m.Vertical, ""
	if m.Interlaced {
		scan, v.FrontPorch, v.Sync, v.BackPorch = "i", v.FrontPorch/2, v.Sync/2, v.BackPorch/2
	}
	letter := map[panel.Polarity]string{panel.High: "P", panel.Low: "N"}
	return fmt.Sprintf("%dx%d%s %.6f Hfront %d Hsync %d Hback %d Hpol %s Vfront %d Vsync %d Vback %d Vpol %s", h.Active, v.Active, scan,
		float64((m.Clock+step/2)/step*step)/1e6, h.FrontPorch, h.Sync, h.BackPorch, letter[h.Polarity], v.FrontPorch, v.Sync, v.BackPorch, letter[v.Polarity])
}

// verify checks that edid-decode finds every mode of a spec in its EDID, and no other.
// It returns the tool's report and its verdict.
func verify(t *testing.T, text string) (s *spec.Spec, report string, conforms bool) {
	t.Helper()
	s = load(t, text)
	report, conforms = testkit.EDIDDecode(t, s.Panel.EDID)
	printed := printedTimings(report)
	var allowed []string
	for i, m := range s.Panel.Modes {
		exact, coarse, fine := asPrinted(m, 1), asPrinted(m, 10_000), asPrinted(m, 1000)
		allowed = append(allowed, coarse, fine)
		noted := strings.Contains(notes(s), fmt.Sprintf("modes.%d.clock: note", i))
		if !slices.Contains(printed, exact) && (!noted || !slices.Contains(printed, coarse) && !slices.Contains(printed, fine)) {
			t.Errorf("the EDID lacks %s, or rounds it without a note", exact)
		}
	}
	for _, timing := range printed {
		if !slices.Contains(allowed, timing) {
			t.Errorf("the EDID has %s, which is no mode", timing)
		}
	}
	if strings.Contains(report, "out of range of the Monitor Ranges") && !strings.Contains(text, "255 kHz") {
		t.Error("the range limits do not cover every timing")
	}
	if e, err := edid.Decode(s.Panel.EDID); err != nil || conforms != (len(e.Check()) == 0) {
		t.Errorf("the codec does not agree with edid-decode: %v %v", err, e.Check())
	}
	if t.Failed() {
		t.Fatalf("%s\n%s%s", text, notes(s), report)
	}
	return s, report, conforms
}

// derivations are specs whose EDIDs are kept as golden files, since a stored
// spec must go on giving the same bytes.
var derivations = []struct {
	name, text string
	prints     []string // in the report of edid-decode
	notes      []string
}{
	{"plain", specText(fullHD), []string{
		"Revision: 1.4", "Manufacturer: UNK", "channel: 8 DisplayPort", "34 cm x 19 cm", "(344 mm x 194 mm)", "Name: 'P1'", "(sRGB)",
		"(Bare Limits): 60-60 Hz V, 67-68 kHz H, max dotclock 150 MHz",
	}, nil},
	{"wide_sync", specText(mode("146.77 MHz", "1280 34 260 154 LOW", "960 1 3 47 High")), []string{"Hsync 260", "84-85 Hz V", "Standard Timings: none"}, nil},
	{"color", specText(fullHD, "vendor: innolux", "color: {red: {x: 0.5, y: {min: 0.2, max: 0.3}}, green: {x: 0.1}, gamma: 2.4}"),
		[]string{"Manufacturer: CMN", "Red : 0.5000, 0.2500 Green: 0.2998", "Gamma: 2.40"}, nil},
	{"long_name", specText(fullHD, "model: Größer than thirteen"), []string{"'Gr er than th'"}, []string{`model: note: the EDID shortens the name to "Gr er than th"`}},
	{"odd_clock", specText(mode("25.175 MHz", "640 16 96 48", "480 10 2 33")), nil, []string{"the clock 25.175 MHz as 25.18 MHz"}},
	{"slow", specText(mode("9.009 MHz", "480 2 41 2", "272 2 10 2"), "interface: {type: dpi, bits-per-color: 6}"),
		[]string{"Revision: 1.2", "Version: 2.0", "RGB encoding: 6"}, []string{"no mode fits a detailed timing"}},
	{"five_k_first", specText(fiveK + fullHD), []string{"Revision: 1.4", "does not include the native", "native pixel format: 5120x2880", "stereo, preferred"},
		[]string{`a source that reads only the base block will use "hd"`}},
	{"long_front_porch", specText(fullHD + mode("148.5 MHz", "1920 88 44 148", "1080 64 5 36")), []string{"DisplayID", "Vfront 64"}, nil},
	{"interlaced", specText(mode("74.25 MHz", "1920 88 44 148", "1080 4 10 31", "interlaced: true")), []string{"1920x1080i 60.000000 Hz"}, nil},
	{"interlaced_overflow", specText(fullHD + strings.Repeat(mode("27 MHz", "1440 38 124 114", "480 8 6 31", "interlaced: true"), 2)),
		[]string{"DTD 3: 1440x480i", "DMT 0x04"}, []string{"also offers 640x480"}},
	{"interlaced_odd", specText(fullHD + mode("13.5 MHz", "720 12 64 68", "576 5 5 39", "interlaced: true")),
		[]string{"DTD: 720x576i"}, nil},
	{"hdmi", specText(ultraHD+fullHD+mode("74.25 MHz", "1280 110 40 220", "720 5 5 20"), "interface: {type: hdmi, bits-per-color: 10}"),
		[]string{"Revision: 1.3", "address: 1.0.0.0 DC_30bit", "Rate: 600 MHz SCDC", "DMT 0x04", "DTD 3: 1280x720"}, nil},
	{"hdmi_too_fast", specText(fullHD+fiveK, "interface: {type: hdmi}"), []string{"HDMI-a interface"}, nil},
	{"hdmi_frl", specText(fullHD+mode("1188 MHz", "3840 176 88 296 high", "2160 8 10 72 high"), "interface: {type: hdmi, bits-per-color: 10}",
		"edid: {version: 1.3, range-limits: {line-rate: {max: 255 kHz}}}"), []string{"8 and 10 Gbps on 4 lanes", "DTD: 3840x2160 120.0"}, nil},
	{"under_64_lines", specText(mode("12 MHz", "1920 80 40 80", "60 20 4 10")), []string{"DTD 1: 1920x60", "DTD: 1920x60"}, []string{"in DisplayID too"}},
	{"vga", specText(fullHD, "interface: {type: vga}"), []string{"Analog display", "Sync: Separate", "RGB color display"}, nil},
	{"tiny", specText(fullHD, "size: {width: 4.3 mm, height: 2.4 mm}"), []string{"1 cm x 1 cm", "(4 mm x 2 mm)"}, nil},
	{"huge", specText(fullHD+fiveK, "size: {width: 8 m, height: 4.5 m}"), []string{"size is variable", "8000 mm x 4500 mm"}, []string{"base block states no size"}},
	{"fast_lines", specText(mode("600 MHz", "1000 8 8 8", "900 8 8 8")), nil, []string{"the EDID has no range limits"}},
	{"manufacturer", specText(fullHD, "edid: {manufacturer: abc}"), []string{"Manufacturer: ABC"}, nil},
	{"version_13", specText(fullHD+ultraHD+fiveK, "edid: {version: 1.3, serial-text: S1, name: Other}"), []string{"Number: 'S1'", "Name: 'Other'", "(GTF)"}, nil},
	{"more_timings", specText(fullHD, "edid: {established-timings: [720x400@70], standard-timings: [2288x1430@100], range-limits: {formula: gtf}}"),
		[]string{"continuous frequency", "60-100 Hz V, 31-152 kHz H"}, nil},
	{"screen_size", specText(fullHD+fiveK, "edid: {screen-size: {width: 50 cm, height: 30 cm}}"), []string{"(500 mm x 300 mm)", "500.0 mm x 300.0 mm"}, nil},
	{"aspect", specText(fullHD, "edid: {screen-size: {landscape: 1.78}, gamma: none}"), []string{"Aspect ratio: 1.78 (landscape)"}, nil},
}

func TestDerivedEDIDs(t *testing.T) {
	var golden bytes.Buffer
	for _, c := range derivations {
		fmt.Fprintf(&golden, "%s %x\n", c.name, []byte(load(t, c.text).Panel.EDID))
		t.Run(c.name, func(t *testing.T) {
			s, report, conforms := verify(t, c.text)
			for _, want := range append(c.prints, "conformity: PASS") {
				if !conforms || !strings.Contains(strings.Join(strings.Fields(report), " "), want) {
					t.Fatalf("edid-decode does not print %q:\n%s", want, report)
				}
			}
			if len(s.EDIDFindings) != len(c.notes) || len(c.notes) > 0 && !strings.Contains(notes(s), c.notes[0]) {
				t.Errorf("the notes are %q, want %q", notes(s), c.notes)
			}
		})
	}
	testkit.GoldenFile(t, filepath.Join("testdata", "derived.golden"), golden.Bytes())
}

// randomSpec draws from what real panels have, with the edges of each format more often than chance would give them.
func randomSpec(rng *rand.Rand, leastPorch int) string {
	pick := func(choices ...int) int { return choices[rng.IntN(len(choices))] }
	value := func(edges ...int) int {
		if rng.IntN(5) == 0 {
			return pick(edges...)
		}
		return 1 + rng.IntN(50)
	}
	var modes string
	for range pick(1, 1, 2, 3, 5, 9, 30) {
		h := [4]int{pick(240, 480, 800, 1080, 1366, 1920, 2304, 3840, 4095, 4096, 5120, 7680), value(1, 256, 1023, 1024), value(1, 260, 1024), value(1, 4000)}
		v := [4]int{pick(240, 272, 480, 1080, 1920, 2160, 4320), value(1, 63, 64, 1400), value(1, 63, 64), value(1, 700)}
		if leastPorch == 0 { // in a mode that a detailed timing can hold
			h, v = [4]int{pick(800, 1920), pick(0, 8), 20, pick(0, 40)}, [4]int{1080, pick(0, 0, 3), 1, pick(0, 9)}
		}
		refresh, more := pick(24, 30, 50, 60, 60, 60, 75, 120, 144, 240), []string(nil)
		if leastPorch > 0 && rng.IntN(8) == 0 {
			refresh, more = pick(25, 30), []string{"interlaced: true"}
			v[1], v[2], v[3] = 2*v[1]+pick(0, 0, 0, 1), 2*v[2], 2*v[3]+1
		}
		step := int64(pick(1, 1000, 10_000, 10_000))
		clock := int64(refresh) * int64(h[0]+h[1]+h[2]+h[3]) * int64(v[0]+v[1]+v[2]+v[3]) / step * step
		axis := func(a [4]int) string {
			return fmt.Sprint(a[0], a[1], a[2], a[3], []string{" low", " high"}[rng.IntN(2)])
		}
		modes += mode(strconv.FormatInt(min(clock, 16e9), 10)+" Hz", axis(h), axis(v), more...)
	}
	links := []string{
		"edp, lanes: 2, bits-per-color: 6", "lvds, mapping: vesa-24", "dpi, bits-per-color: 6", "dsi, lanes: 4, bits-per-color: 8", "hdmi", "hdmi",
		"hdmi, bits-per-color: 12", "displayport, bits-per-color: 14", "dvi", "vga", "unknown",
	}
	side := func() int {
		return pick(900, 4900, 15_000, 344_160, 2_545_000, 2_555_000, 2_559_960, 4_095_500, 6_553_500, 30e6) + rng.IntN(3)*rng.IntN(9000)
	}
	width, height := side(), side()
	if rng.IntN(2) == 0 {
		width, height = 10_000+rng.IntN(2e6), 10_000+rng.IntN(2e6)
	}
	return specText(modes, "interface: {type: "+links[rng.IntN(len(links))]+"}", fmt.Sprintf("size: {width: %d um, height: %d um}", width, height))
}

// rounds returns how many random specs a test tries. Each runs edid-decode, so -short tries a twentieth.
func rounds(full int) int {
	if testing.Short() {
		return full / 20
	}
	return full
}

func TestRandomSpecsConform(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(6, 6))
	for range rounds(600) {
		text := randomSpec(rng, 1)
		if _, report, conforms := verify(t, text); !conforms {
			t.Fatalf("%s\n%s", text, report)
		}
	}
}

// edid-decode fails a porch of 0 wherever it stands, so the choice is between a
// true EDID and a conformant one.
func TestPorchOfZeroIsExactAndNoted(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(7, 7))
	excused := regexp.MustCompile(`^\s*$|Block \d|EDID conformity|0 values in the|0 or negative|^ +(Horizontal|Vertical) \w+/|at least one preferred timing|^EDID:`)
	for range rounds(100) {
		text := randomSpec(rng, 0)
		s, report, conforms := verify(t, text)
		if conforms == strings.Contains(notes(s), "porch of 0") {
			t.Fatalf("%s\n%s%s", text, notes(s), report)
		}
		_, failures, _ := strings.Cut(report, "Failures:")
		for line := range strings.Lines(failures) {
			if !excused.MatchString(line) {
				t.Fatalf("another failure: %s\n%s\n%s", line, text, report)
			}
		}
	}
}

func TestNoEDIDLeavesTheSpecUsable(t *testing.T) {
	for modes, want := range map[string]string{
		mode("900 MHz", "5120 0 32 80", "2880 3 5 74"):     "modes.0.horizontal.front-porch: error: horizontal front porch 0 does not fit an EDID DisplayID type VII timing block (at least 1)\n",
		mode("900 MHz", "5120 8 32 80", "2880 40000 5 74"): "modes.0.vertical.front-porch: error: vertical front porch 40000 does not fit an EDID DisplayID type VII timing block (at most 32768)\n",
		mode("17 GHz", "7680 8 32 80", "4320 4 5 74"):      "modes.0.clock: error: clock 17000 MHz does not fit an EDID DisplayID type VII timing block (at most 16777.216 MHz)\n",
	} {
		s, errs := spec.Parse("panel.yaml", []byte(specText(modes)))
		if s == nil {
			t.Fatal(errs)
		}
		if s.Panel.EDID != nil || notes(s) != want {
			t.Errorf("got %q, want %q and no EDID", notes(s), want)
		}
	}
}

func TestMostModes(t *testing.T) {
	var modes string
	for i := range spec.MaxModes {
		modes += mode(fmt.Sprint(100+i, " MHz"), "1920 88 44 148", "1080 4 5 36")
	}
	for _, link := range []string{"hdmi", "displayport"} {
		if _, report, conforms := verify(t, specText(modes, "interface: {type: "+link+"}")); !conforms {
			t.Error(report)
		}
	}
}

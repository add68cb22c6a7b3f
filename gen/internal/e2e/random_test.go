package e2e

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"html"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/panel"
)

var randomSeeds = flag.Uint64("seeds", 80, "the number of random specs, and of random EDIDs, in TestRandomSpecs")

// TestRandomSpecs sends random valid specs through every target, and reads their values
// back from the files. Half of the specs are imported from random EDIDs.
func TestRandomSpecs(t *testing.T) {
	seeds := *randomSeeds
	if testing.Short() {
		seeds = 10
	}
	var specs []randomSpec
	for seed := range seeds {
		specs = append(specs, newRandomSpec(seed), importRandomEDID(t, seed))
	}
	dir := t.TempDir()
	for _, s := range specs {
		testkit.Write(t, dir, "specs/"+s.id+".yaml", s.yaml)
	}
	out := filepath.Join(dir, "out")
	r, err := gen.Write(t.Context(), gen.Options{Specs: []string{filepath.Join(dir, "specs")}, Out: out})
	if err != nil {
		t.Fatalf("%v\n%v", err, slices.DeleteFunc(r.Diagnostics, func(d gen.Diagnostic) bool { return d.Severity != gen.Error }))
	}
	for name, check := range map[string]func(*testing.T, outputs, randomSpec){
		"edid": checkEDIDFiles, "json": checkJSON, "report": checkReport, "linux": checkLinux,
	} {
		t.Run(name, func(t *testing.T) {
			for _, s := range specs {
				check(t, outputs(out), s)
				if t.Failed() {
					t.Fatalf("in %s:\n%s", s.id, s.yaml)
				}
			}
		})
	}
	for name, check := range map[string]func(*testing.T, outputs, []randomSpec){
		"gcc": checkWithGCC, "dtc": checkWithDTC, "iverilog": checkWithIcarus,
	} {
		t.Run(name, func(t *testing.T) { check(t, outputs(out), specs) })
	}
}

// importRandomEDID returns the spec for a damaged copy of a real EDID, or for random
// bytes that have only an EDID's header and checksums.
func importRandomEDID(t *testing.T, seed uint64) randomSpec {
	rng := rand.New(rand.NewPCG(seed, 1))
	samples := testkit.PanelEDIDs(t)
	data := testkit.MutateEDID(rng, samples[rng.IntN(len(samples))].Data)
	if seed%2 == 0 {
		data = make([]byte, 128*(1+rng.IntN(3)))
		for i := range data {
			data[i] = []byte{'%', '!', byte(rng.Uint32()), byte(rng.Uint32())}[rng.IntN(4)]
		}
		data = testkit.RepairEDID(data)
	}
	s := randomSpec{id: fmt.Sprintf("edid%d", seed), edid: data}
	imported, diagnostics, err := gen.Import(s.id, bytes.NewReader(data))
	if err != nil || len(imported) != 1 {
		t.Fatalf("import of %x: %v\n%v", data, err, diagnostics)
	}
	s.yaml = string(imported[0].YAML)
	return s
}

// outputs is the path of an output folder.
type outputs string

func (o outputs) path(format string, args ...any) string {
	return filepath.Join(string(o), fmt.Sprintf(format, args...))
}

func (o outputs) edid(t *testing.T, s randomSpec) []byte {
	return testkit.Read(t, o.path("edid/%s.bin", s.id))
}

func (m randomMode) String() string { return fmt.Sprint(m.clock, m.values, m.high) }

func describeMode(m panel.Mode) string {
	h, v := m.Horizontal, m.Vertical
	return randomMode{
		clock: int(m.Clock), high: [2]bool{h.Polarity == panel.High, v.Polarity == panel.High},
		values: [8]int{h.Active, h.FrontPorch, h.Sync, h.BackPorch, v.Active, v.FrontPorch, v.Sync, v.BackPorch},
	}.String()
}

// checkEDIDFiles compares the three formats, and decodes a derived EDID to find the modes.
func checkEDIDFiles(t *testing.T, out outputs, s randomSpec) {
	data := out.edid(t, s)
	var fromHex []byte
	for line := range strings.Lines(string(testkit.Read(t, out.path("edid/%s.hex", s.id)))) {
		record := testkit.Hex(t, line[1:])
		fromHex = append(fromHex, record[4:len(record)-1]...)
	}
	fromText := testkit.Hex(t, string(testkit.Read(t, out.path("edid/%s.txt", s.id))))
	if !bytes.Equal(data, fromHex) || !bytes.Equal(data, fromText) || s.edid != nil && !bytes.Equal(data, s.edid) {
		t.Errorf("the EDIDs differ:\ninput %x\nbin   %x\nhex   %x\ntxt   %x", s.edid, data, fromHex, fromText)
	}
	if s.edid != nil {
		return
	}
	imported, diagnostics, err := gen.Import(s.id, bytes.NewReader(data))
	if err != nil {
		t.Fatal(err, diagnostics)
	}
	r, err := gen.Load(t.Context(), gen.Options{Specs: []string{testkit.Write(t, t.TempDir(), "back.yaml", imported[0].YAML)}})
	if err != nil {
		t.Fatal(err, r.Diagnostics)
	}
	for _, want := range s.modes {
		if !slices.ContainsFunc(r.Panels[0].Modes, func(m panel.Mode) bool { return describeMode(m) == want.String() }) {
			t.Errorf("the EDID lacks the mode %v:\n%s", want, imported[0].YAML)
		}
	}
}

func checkJSON(t *testing.T, out outputs, s randomSpec) {
	text := testkit.Read(t, out.path("json/%s.json", s.id))
	var got struct {
		EDID     string
		Modes    []panel.Mode
		PowerOn  []panel.Step `json:"power_on"`
		PowerOff []panel.Step `json:"power_off"`
	}
	if err := json.Unmarshal(text, &got); err != nil {
		t.Fatal(err)
	}
	if want := fmt.Sprintf("%x", out.edid(t, s)); got.EDID != want {
		t.Errorf("the EDID is %s, want %s", got.EDID, want)
	}
	for i, want := range s.modes {
		if describeMode(got.Modes[i]) != want.String() || got.Modes[i].Name != want.name {
			t.Errorf("mode %d is %v, want %q %v", i, got.Modes[i], want.name, want)
		}
	}
	for _, want := range s.texts {
		if quoted, _ := json.Marshal(want); !bytes.Contains(text, quoted) {
			t.Errorf("the text %s is missing", quoted)
		}
	}
	for _, command := range s.initBytes {
		if !bytes.Contains(text, fmt.Appendf(nil, `"%x"`, command)) {
			t.Errorf("the command %x is missing", command)
		}
	}
	var waits []int
	for _, step := range slices.Concat(got.PowerOn, got.PowerOff) {
		waits = append(waits, int(step.Wait.Time))
	}
	if !isSubsequence(s.waits, waits) {
		t.Errorf("the waits are %v, want %v among them", waits, s.waits)
	}
}

// isSubsequence reports whether all of want occurs in got, in the same order.
func isSubsequence[T comparable](want, got []T) bool {
	for _, item := range got {
		if len(want) > 0 && want[0] == item {
			want = want[1:]
		}
	}
	return len(want) == 0
}

var htmlTags = regexp.MustCompile(`<[^<>]*>`)

func checkReport(t *testing.T, out outputs, s randomSpec) {
	visible := html.UnescapeString(htmlTags.ReplaceAllString(string(testkit.Read(t, out.path("report/%s.html", s.id))), "\n"))
	for _, want := range s.texts {
		if !strings.Contains(visible, want) {
			t.Errorf("the page does not show %q", want)
		}
	}
}

// checkLinux looks for the preferred mode in the entry for panel-simple or panel-edp, or
// in the panel's own driver.
func checkLinux(t *testing.T, out outputs, s randomSpec) {
	if !slices.Contains([]string{"dpi", "lvds", "dsi", "edp"}, s.link) {
		return
	}
	files, _ := filepath.Glob(out.path("linux/*%s.c", s.id))
	if len(files) == 0 {
		t.Error("there is no C file")
	}
	m, v := s.modes[0], s.modes[0].values
	for _, file := range files {
		code := comments.ReplaceAllString(string(testkit.Read(t, file)), "")
		for member, want := range map[string]int{
			"clock":    m.clock / 1000,
			"hdisplay": v[0], "hsync_start": v[0] + v[1], "hsync_end": v[0] + v[1] + v[2], "htotal": v[0] + v[1] + v[2] + v[3],
			"vdisplay": v[4], "vsync_start": v[4] + v[5], "vsync_end": v[4] + v[5] + v[6], "vtotal": v[4] + v[5] + v[6] + v[7],
		} {
			_, rest, _ := strings.Cut(code, "."+member+" = ")
			sum, _, _ := strings.Cut(rest, ",")
			got := 0
			for term := range strings.SplitSeq(sum, "+") {
				got += int(number(t, term))
			}
			if got != want {
				t.Errorf("%s has .%s = %s, want %d", filepath.Base(file), member, sum, want)
			}
		}
	}
}

// wantLines compares what a program printed with what it should have, line by line.
func wantLines(t *testing.T, got string, want []string) {
	t.Helper()
	lines := strings.Split(strings.TrimSuffix(got, "\n"), "\n")
	for i := range min(len(lines), len(want)) {
		if lines[i] != want[i] {
			t.Fatalf("got  %s\nwant %s", lines[i], want[i])
		}
	}
	if len(lines) != len(want) {
		t.Errorf("got %d lines, want %d", len(lines), len(want))
	}
}

// checkWithGCC builds all the headers into one program that prints their values.
func checkWithGCC(t *testing.T, out outputs, specs []randomSpec) {
	var includes, calls, planCalls strings.Builder
	var want []string
	var withSteps []randomSpec
	for _, s := range specs {
		fmt.Fprintf(&includes, "#include \"%s.h\"\n", s.id)
		fmt.Fprintf(&calls, "print_panel(%q, &%s, %d);\n", s.id, s.id, len(s.modes))
		want = append(want, fmt.Sprintf("%s %x", s.id, out.edid(t, s)))
		for _, m := range s.modes {
			want = append(want, fmt.Sprintf("%s %s|%s|%v", s.id, s.texts[0], m.name, m))
		}
		if s.waits != nil {
			fmt.Fprintf(&planCalls, "print_plan(&panelgen_panel_%s_plan);\n", s.id)
			withSteps = append(withSteps, s)
		}
	}
	dir := t.TempDir()
	testkit.Write(t, dir, "main.c", fmt.Sprintf("%s%s\nint main(void) {\n%sputs(\"plans\");\n%s}\n",
		&includes, testkit.Read(t, "testdata/print_panel.c"), &calls, &planCalls))
	testkit.Run(t, dir, testkit.Tool(t, "gcc", "gcc"), "-std=c99", "-Wall", "-Wextra", "-Werror", "-pedantic", "-I", out.path("c"), "-o", "main", "main.c")
	panels, plans, _ := strings.Cut(testkit.Run(t, dir, "./main"), "\nplans\n")
	wantLines(t, panels, want)
	planLines := strings.Split(plans, "\n")
	for i, s := range withSteps {
		waits, lists, _ := strings.Cut(planLines[i], "|")
		if !isSubsequence(strings.Fields(strings.Trim(fmt.Sprint(s.waits), "[]")), strings.Fields(waits)) {
			t.Errorf("%s has the waits %s, want %v among them", s.id, waits, s.waits)
		}
		for _, command := range s.initBytes {
			if !bytes.Contains(testkit.Hex(t, lists), command) {
				t.Errorf("%s lacks the command %x in %s", s.id, command, lists)
			}
		}
	}
}

// checkWithDTC compiles the timings of all the panels into one tree, and reads them back.
func checkWithDTC(t *testing.T, out outputs, specs []randomSpec) {
	var nodes strings.Builder
	query := []string{"all.dtb"}
	var want []string
	for _, s := range specs {
		if len(s.modes) > 0 {
			fmt.Fprintf(&nodes, "%s {\n#include \"%[1]s-timings.dtsi\"\n};\n", s.id)
		}
		for i, m := range s.modes {
			values := slices.Concat([]int{m.clock}, m.values[:], []int{bit(m.high[0]), bit(m.high[1])})
			for j, property := range strings.Fields("clock-frequency hactive hfront-porch hsync-len hback-porch vactive vfront-porch vsync-len vback-porch hsync-active vsync-active") {
				query = append(query, fmt.Sprintf("/%s/display-timings/timing%d", s.id, i), property)
				want = append(want, strconv.Itoa(values[j]))
			}
		}
	}
	dir := t.TempDir()
	testkit.Write(t, dir, "in.dts", "/dts-v1/;\n/ {\n"+nodes.String()+"};\n")
	testkit.Run(t, dir, testkit.Tool(t, "gcc", "gcc"), "-E", "-P", "-undef", "-x", "assembler-with-cpp", "-I", out.path("devicetree"), "-o", "all.dts", "in.dts")
	testkit.Run(t, dir, testkit.Tool(t, "dtc", "device-tree-compiler"), "-o", "all.dtb", "all.dts")
	wantLines(t, testkit.Run(t, dir, "fdtget", append([]string{"-t", "u"}, query...)...), want)
}

func bit(set bool) int {
	if set {
		return 1
	}
	return 0
}

// checkWithIcarus parses every Verilog file, and prints each mode's values and each ROM.
func checkWithIcarus(t *testing.T, out outputs, specs []randomSpec) {
	var instances, prints strings.Builder
	var want []string
	for _, s := range specs {
		for i, m := range s.modes {
			instance := fmt.Sprintf("%s_%d", s.id, i)
			fmt.Fprintf(&instances, "%s_timing #(.MODE(%d)) %s ();\n", s.id, i, instance)
			for _, name := range strings.Fields("H_ACTIVE H_FRONT H_SYNC H_BACK V_ACTIVE V_FRONT V_SYNC V_BACK HSYNC_ON") {
				fmt.Fprintf(&prints, "$write(\"%%0d \", %s.%s);\n", instance, name)
			}
			fmt.Fprintf(&prints, "$display(\"%%0d %s\", %[1]s.VSYNC_ON);\n", instance)
			want = append(want, fmt.Sprintf("%s %d %d %s", strings.Trim(fmt.Sprint(m.values), "[]"), bit(m.high[0]), bit(m.high[1]), instance))
		}
		// The Verilog target skips an imported EDID that has no mode that it can generate.
		if found, _ := filepath.Glob(out.path("verilog/%s_ddc.v", s.id)); s.edid == nil || found != nil {
			data := out.edid(t, s)
			fmt.Fprintf(&instances, "%s_ddc %[1]s ();\n", s.id)
			fmt.Fprintf(&prints, "for (i = 0; i < %d; i = i + 1) $write(\"%%h\", %s.rom[i]);\n$display(\" %[2]s\");\n", len(data), s.id)
			want = append(want, fmt.Sprintf("%x %s", data, s.id))
		}
	}
	dir := t.TempDir()
	testkit.Write(t, dir, "bench.v", fmt.Sprintf("module bench;\ninteger i;\n%sinitial begin\n#1;\n%send\nendmodule\n", &instances, &prints))
	files, _ := filepath.Glob(out.path("verilog/*.v"))
	testkit.Write(t, dir, "files", strings.Join(append(files, "bench.v\n"), "\n"))
	testkit.Run(t, dir, testkit.Tool(t, "iverilog", "iverilog"), "-s", "bench", "-o", "bench", "-c", "files")
	wantLines(t, testkit.Run(t, dir, "vvp", "-n", "bench"), want)
}

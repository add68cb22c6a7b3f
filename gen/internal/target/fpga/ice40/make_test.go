package ice40_test

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
)

// needTools marks a test that builds a bitstream.
func needTools(t *testing.T) {
	t.Helper()
	testkit.SkipIfShort(t)
	t.Parallel()
	for program, pkg := range map[string]string{"make": "make", "yosys": "yosys", "nextpnr-ice40": "nextpnr-ice40", "icepack": "fpga-icestorm"} {
		testkit.Tool(t, program, pkg)
	}
}

// wantBitstream checks that a build left a bitstream at base.bin, and that nextpnr has timed
// exactly the given clocks, in whole megahertz and rising order.
func wantBitstream(t *testing.T, base string, megahertz ...int) {
	t.Helper()
	if !bytes.Contains(testkit.Read(t, base+".bin")[:64], []byte{0x7e, 0xaa, 0x99, 0x7e}) {
		t.Error("the bitstream has no preamble")
	}
	var timed []int
	for _, m := range regexp.MustCompile(`Max frequency for clock.*\(PASS at (\d+)\.`).FindAllStringSubmatch(string(testkit.Read(t, base+".log")), -1) {
		n, _ := strconv.Atoi(m[1])
		timed = append(timed, n)
	}
	slices.Sort(timed)
	if timed = slices.Compact(timed); !slices.Equal(timed, megahertz) {
		t.Errorf("nextpnr has met %v MHz, want %v", timed, megahertz)
	}
}

func TestExampleBuilds(t *testing.T) {
	needTools(t)
	repo := t.TempDir()
	for _, name := range []string{"examples/icebreaker/Makefile", "examples/icebreaker/icebreaker.yaml", "examples/icebreaker/picture.v"} {
		testkit.Write(t, repo, name, testkit.Read(t, testkit.Path(t, name)))
	}
	testkit.Run(t, testkit.Path(t, "."), "go", "build", "-o", repo, "./cmd/panelgen")
	dir, command := filepath.Join(repo, "examples", "icebreaker"), "PANELGEN="+filepath.Join(repo, "panelgen")

	if out := testkit.Run(t, dir, "make", command); strings.Contains(strings.ToLower(out), "warning") {
		t.Error(out)
	}
	wantBitstream(t, filepath.Join(dir, "build", "icebreaker"), 30)
	if log := testkit.Read(t, filepath.Join(dir, "build", "icebreaker.log")); !regexp.MustCompile(`ICESTORM_RAM: +2\d/`).Match(log) {
		t.Error("the frame buffer is not in block RAM")
	}
	testkit.Run(t, dir, "make", "--question", command) // fails if anything is left to do
}

func TestRulesBuildOtherBoards(t *testing.T) {
	needTools(t)
	for name, c := range map[string]struct {
		edits  edits
		clocks []int
	}{
		"a core PLL and a divider and one pin for blue": {
			edits{"clock: 35", "clock: 20", "33.3 MHz", "9.1 MHz", "[31, 42, 36, 32]", "[35]", "type: dpi", "type: dpi, sync-sample-edge: falling"}, []int{9, 18},
		},
		"a package without a PLL": {edits{
			"up5k", "hx1k", "sg48", "vq100", "33.3 MHz", "12 MHz", "clock: 35", "clock: 15", "[4, 2, 47, 45, 3]", "[4, 2]",
			"[48, 46, 44, 43, 38, 34]", "[1, 3]", "[31, 42, 36, 32]", "[7, 8]", "reset: 23", "reset: 24", "spi-cs: 6", "spi-cs: 12", "ready: 11", "ready: 13",
		}, []int{12}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := filepath.Dir(testkit.Write(t, t.TempDir(), "a name with spaces/empty", ""))
			testkit.Run(t, dir, "make", "-f", filepath.Join(c.edits.generate(t), "ice40", "lcd.mk"))
			wantBitstream(t, filepath.Join(dir, "lcd"), c.clocks...)
		})
	}
}

// A run of one target leaves the other target's files as they were.
func TestRulesRefuseFilesOfTwoVersions(t *testing.T) {
	needTools(t)
	for name, c := range map[string]struct {
		change edits
		target string
	}{
		"a porch":     {edits{"front-porch: 4", "front-porch: 5"}, "ice40"},
		"a wait":      {edits{"100 us", "200 us"}, "ice40"},
		"a command":   {edits{"c0 3b", "c0 3c"}, "ice40"},
		"the clock":   {edits{"33.3 MHz", "30 MHz"}, "verilog"},
		"another pin": {edits{"ready: 11", "ready: 12"}, "verilog"},
	} {
		t.Run(name, func(t *testing.T) {
			out := edits{}.generate(t)
			// The results of an earlier build must not hide the change.
			testkit.Run(t, out, "make", "--touch", "-f", "ice40/lcd.mk")
			changed := filepath.Join(c.change.generate(t), c.target)
			entries, _ := os.ReadDir(changed)
			for _, e := range entries {
				path, later := testkit.Write(t, out, c.target+"/"+e.Name(), testkit.Read(t, filepath.Join(changed, e.Name()))), time.Now().Add(time.Second)
				if err := os.Chtimes(path, later, later); err != nil {
					t.Fatal(err)
				}
			}
			if said, err := testkit.Try(t, out, "make", "-f", "ice40/lcd.mk"); err == nil || !strings.Contains(said, "different versions of the spec") {
				t.Errorf("make ends with %v:\n%s", err, said)
			}
		})
	}
}

func TestRulesFail(t *testing.T) {
	needTools(t)
	onlyICE40, _ := gentest.Generate(t, []string{"ice40"}, testdata(t, "lcd.yaml"))
	for name, c := range map[string]struct {
		out, message string
		left         []string
	}{
		"without the Verilog": {onlyICE40, "run panelgen with -target verilog,ice40", []string{"lcd.bin"}},
		"without the source":  {withSource.generate(t), "set lcd_SOURCES to the Verilog files that hold the module picture", []string{"lcd.bin"}},
		"too fast":            {edits{"33.3 MHz", "201 MHz"}.generate(t), "FAIL at 201.", []string{"lcd.log", "lcd.netlist.json"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			testkit.Write(t, dir, "lcd.bin", "from an earlier build")
			out, err := testkit.Try(t, dir, "make", "-f", filepath.Join(c.out, "ice40", "lcd.mk"))
			if err == nil || !strings.Contains(out, c.message) {
				t.Errorf("want a failure with %q, got %v:\n%s", c.message, err, out)
			}
			entries, _ := os.ReadDir(dir)
			var left []string
			for _, e := range entries {
				left = append(left, e.Name())
			}
			if !slices.Equal(left, c.left) {
				t.Errorf("the folder holds %v, want %v", left, c.left)
			}
		})
	}
}

package e2e

import (
	"bytes"
	"fmt"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
)

// TestReadBack reads the preferred mode back from each output with the output's real
// consumer: active, front porch, sync, back porch and total, for both axes.
func TestReadBack(t *testing.T) {
	if testing.Short() {
		t.Skip("it compiles and simulates every output")
	}
	retimed := strings.Replace(string(testkit.Read(t, testkit.Path(t, "specs/auo_g116han01_0.yaml"))), "141.41 MHz", "139.5 MHz", 1)
	out, _ := gentest.Generate(t, []string{"edid", "c", "devicetree", "verilog"}, testkit.Path(t, "specs"), gentest.Spec(t, "retimed", retimed))
	for id, want := range map[string]reading{
		"auo_g156han02_0": {141_000_000, "1920 16 16 152 2104 1080 3 14 19 1116", "low low"},
		"auo_b156han02_1": {141_000_000, "1920 108 48 10 2086 1080 10 10 26 1126", "low low"},
		"auo_g116han01_0": {141_410_000, "1920 58 42 88 2108 1080 8 14 16 1118", "low low"},
		"auo_b156xw02_v5": {69_300_000, "1366 48 32 10 1456 768 3 6 16 793", "high low"},
		"auo_b156htn03_3": {141_000_000, "1920 48 100 32 2100 1080 3 1 28 1112", "low low"},
		"retimed":         {139_500_000, "1920 58 42 88 2108 1080 8 14 16 1118", "low low"},
	} {
		for name, read := range map[string]func(t *testing.T, out, id string) reading{
			"edid-decode": fromEDID, "gcc": fromC, "fdtget": fromDeviceTree, "verilator": fromVerilog,
		} {
			t.Run(id+"/"+name, func(t *testing.T) {
				t.Parallel()
				if got := read(t, out, id); got != want {
					t.Errorf("got %v, want %v", got, want)
				}
			})
		}
		t.Run(id+"/srec_cat", func(t *testing.T) {
			dir := t.TempDir()
			testkit.Run(t, dir, testkit.Tool(t, "srec_cat", "srecord"), filepath.Join(out, "edid", id+".hex"), "-intel", "-o", "back", "-binary")
			if !bytes.Equal(testkit.Read(t, filepath.Join(dir, "back")), testkit.Read(t, filepath.Join(out, "edid", id+".bin"))) {
				t.Error("the Intel HEX holds other bytes than the binary")
			}
		})
	}
}

type reading struct {
	clock              int64
	values, polarities string
}

func number(t *testing.T, text string) int64 {
	t.Helper()
	n, err := strconv.ParseInt(strings.TrimSpace(text), 10, 64)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

// withTotals returns the four values of each axis, followed by their sum.
func withTotals(t *testing.T, values ...string) string {
	var out []string
	for axis := range 2 {
		var total int64
		for _, f := range values[4*axis:][:4] {
			total += number(t, f)
			out = append(out, strings.TrimSpace(f))
		}
		out = append(out, fmt.Sprint(total))
	}
	return strings.Join(out, " ")
}

func match(t *testing.T, pattern, text string) []string {
	t.Helper()
	m := regexp.MustCompile(pattern).FindStringSubmatch(text)
	if m == nil {
		t.Fatalf("no %s in\n%s", pattern, text)
	}
	return m
}

var levels = strings.NewReplacer("P", "high", "N", "low", "1", "high", "0", "low", "\n", "")

func fromEDID(t *testing.T, out, id string) reading {
	m := match(t, `DTD 1: +(\d+)x(\d+) .* ([\d.]+) MHz.*\s+Hfront +(\d+) Hsync +(\d+) Hback +(\d+) Hpol (.)\s+Vfront +(\d+) Vsync +(\d+) Vback +(\d+) Vpol (.)`,
		testkit.Run(t, out, testkit.Tool(t, "edid-decode", "edid-decode"), "edid/"+id+".txt"))
	return reading{number(t, strings.Replace(m[3], ".", "", 1)), withTotals(t, m[1], m[4], m[5], m[6], m[2], m[8], m[9], m[10]), levels.Replace(m[7] + " " + m[11])}
}

func fromC(t *testing.T, out, id string) reading {
	dir := t.TempDir()
	source := strings.NewReplacer("PANEL_ID", strings.ToUpper(id), "panel_id", id).Replace(string(testkit.Read(t, "testdata/readback.c")))
	testkit.Run(t, dir, testkit.Tool(t, "gcc", "gcc"), "-I", filepath.Join(out, "c"), "-o", "main", testkit.Write(t, dir, "main.c", source))
	lines := strings.Split(testkit.Run(t, dir, "./main"), "\n")
	return reading{number(t, lines[0]), lines[1], levels.Replace(lines[2])}
}

func fromDeviceTree(t *testing.T, out, id string) reading {
	dir, fdtget := t.TempDir(), testkit.Tool(t, "fdtget", "device-tree-compiler")
	testkit.Write(t, dir, "board.dts", "/dts-v1/;\n/ { lcd {\n/include/ \""+id+"-timings.dtsi\"\n}; };\n")
	testkit.Run(t, dir, "dtc", "-i", filepath.Join(out, "devicetree"), "-o", "board.dtb", "board.dts")
	node := "/lcd/display-timings/" + strings.Fields(testkit.Run(t, dir, fdtget, "-l", "board.dtb", "/lcd/display-timings"))[0]
	get := func(node, property string) string { return testkit.Run(t, dir, fdtget, "board.dtb", node, property) }
	if get(node, "phandle") != get("/lcd/display-timings", "native-mode") {
		t.Error("the first timing is not the native one")
	}
	var values []string
	for _, axis := range []string{"h", "v"} {
		for _, name := range []string{"active", "front-porch", "sync-len", "back-porch"} {
			values = append(values, get(node, axis+name))
		}
	}
	return reading{number(t, get(node, "clock-frequency")), withTotals(t, values...), levels.Replace(get(node, "hsync-active") + " " + get(node, "vsync-active"))}
}

// fromVerilog counts clocks at the pins. The module has no clock of its own, so
// that value is the one that its comment tells the user to supply.
func fromVerilog(t *testing.T, out, id string) reading {
	dir, module := t.TempDir(), filepath.Join(out, "verilog", id+"_timing.v")
	bench, _ := filepath.Abs("testdata/readback.cpp")
	testkit.Run(t, dir, testkit.Tool(t, "verilator", "verilator"), "--cc", "--exe", "--build", "--prefix", "Vdut",
		"-MAKEFLAGS", "OPT_FAST=-O1 OPT_GLOBAL=-O0", "-o", "../sim", module, bench)
	lines := strings.Split(testkit.Run(t, dir, "./sim"), "\n")
	mhz, _ := strconv.ParseFloat(match(t, `([\d.]+) MHz`, string(testkit.Read(t, module)))[1], 64)
	return reading{int64(mhz*1e6 + 0.5), lines[0], levels.Replace(lines[1])}
}

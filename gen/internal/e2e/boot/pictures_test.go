package boot

import (
	"bytes"
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/boottest"
	"github.com/panelgen/panelgen/gen/internal/testkit/displaytest"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/panel"
)

var rotations = []int{0, 90, 180, 270}

// module is a spec's text after its model, and the module that it describes.
type module struct {
	spec string
	displaytest.Module
}

const ips114 = "size: {width: 15 mm, height: 25 mm}\nmodes: [{width: 135, height: 240}]\n"

var ips114Module = displaytest.Module{Chip: displaytest.ST7789V, Width: 135, Height: 240, X: 52, Y: 40, Inverted: true}

// modules has what the library's modules lack.
var modules = map[string]module{
	"plain":    {ips114 + "controller: st7789v\ninterface: {type: spi, control: spi-dc, invert-colors: true}", ips114Module},
	"no_reset": {ips114 + "controller: st7789v\ninterface: {type: spi, control: spi-dc, invert-colors: true}\npower: {controls: []}", ips114Module},
	"nine":     {ips114 + "controller: st7789v\ninterface: {type: spi, control: spi-9bit, invert-colors: true}", ips114Module},
	"deep":     {ips114 + "controller: st7789v\ninterface: {type: spi, control: spi-dc, format: rgb666, invert-colors: true}", ips114Module},
	"late_init": {ips114 + "controller: st7789v\ninterface: {type: spi, control: spi-dc, invert-colors: true}\n" +
		"power: {up: [{enable: power, wait: 1 ms}, {release: reset, wait: 120 ms}, {enable: video}, {send: init}, {enable: backlight}]}", ips114Module},
	// Without a controller, programs have to turn the picture.
	"unknown_chip": {ips114 + "interface: {type: spi, control: spi-dc, offset: {x: 52, y: 40}}\npower: {controls: [{name: reset, active: low}]}\n" +
		"commands: {init: [{wait: 120 ms}, {dcs: 11, wait: 120 ms}, 21, 29]}", ips114Module},
	"amoled": {"size: {width: 24 mm, height: 29 mm}\nmodes: [{width: 368, height: 448}]\ncontroller: sh8601\ninterface: {type: spi, control: spi-dc}",
		displaytest.Module{Chip: displaytest.SH8601.WithMemory(368, 448), Width: 368, Height: 448}},
}

func (m module) save(t *testing.T, id string) string {
	t.Helper()
	return gentest.Spec(t, id, fmt.Sprintf("version: 1\nvendor: acme\nmodel: %s\n%s\n", id, m.spec))
}

// mounted returns a case that draws on a module, after the first power-on and after the second.
// The board switches the supply, so the panel gets its own driver unless a binding says otherwise.
func mounted(t *testing.T, spec string, m displaytest.Module, rotation int, binding ...string) boottest.Case {
	t.Helper()
	board := boottest.Wire(t, spec, binding...)
	testkit.Write(t, "", board, fmt.Sprintf("%srotation: %d\n", testkit.Read(t, board), rotation))
	c := generate(t, board)
	c.Module, c.Script = &m, []boottest.Command{boottest.Draw, boottest.Off, boottest.On, boottest.Draw}
	return c
}

// onPi returns the files of the target raspberry-pi for a mounted panel, or nil if it refuses.
func onPi(t *testing.T, spec string, p *panel.Panel) []gen.File {
	t.Helper()
	pins := "dc: {controller: gpio, line: 24}"
	if len(p.Power.Controls) > 0 {
		pins += ", reset: {controller: gpio, line: 25}"
	}
	dir := t.TempDir()
	board := testkit.Write(t, dir, "pi.yaml", fmt.Sprintf("version: 1\nextends: %s\nrotation: %d\nboard: {gpios: {%s}}\n", boottest.Reference(t, dir, spec), p.Rotation, pins))
	r, _ := gen.Render(t.Context(), gen.Options{Specs: []string{board}, Targets: []string{"raspberry-pi"}})
	return r.Files
}

// comparePi checks that the Pi's overlay, which has the same driver, gets the same commands and window as a case.
func comparePi(t *testing.T, files []gen.File, c boottest.Case) {
	t.Helper()
	firmware, _ := filepath.Glob(filepath.Join(c.Out, "linux", "*.bin"))
	overlay := testkit.Read(t, filepath.Join(c.Out, "devicetree", c.Panel.ID+".dtso"))
	n := regexp.MustCompile(`(?s)hactive = <(\d+)>.*vactive = <(\d+)>.*hback-porch = <(\d+)>.*vback-porch = <(\d+)>`).FindSubmatch(overlay)
	window := fmt.Appendf(nil, "width=%s,height=%s,x-offset=%s,y-offset=%s\n", n[1], n[2], n[3], n[4])
	if !bytes.Equal(files[0].Data, testkit.Read(t, firmware[0])) || !bytes.Contains(files[1].Data, window) {
		t.Errorf("%s at %d: the Pi has other commands, or not %s%s", c.Panel.Model, c.Panel.Rotation, window, files[1].Data)
	}
}

// checkPictures boots each module in each rotation under its own driver. Where the Raspberry Pi takes it,
// it also boots it under panel-mipi-dbi. It returns how often that was.
func checkPictures(t *testing.T, specs map[string]displaytest.Module) (generic int) {
	t.Helper()
	boottest.Require(t)
	var cases []boottest.Case
	for _, spec := range slices.Sorted(maps.Keys(specs)) {
		for _, rotation := range rotations {
			cases = append(cases, mounted(t, spec, specs[spec], rotation))
			// The name of panel-mipi-dbi's file is short. The Pi's is named after the board.
			p := cases[len(cases)-1].Panel
			if files := onPi(t, spec, p); files != nil && len(p.Compatible+"-180") <= 35 {
				cases = append(cases, mounted(t, spec, specs[spec], rotation, "binding: generic"))
				comparePi(t, files, cases[len(cases)-1])
				generic++
			}
		}
	}
	for _, run := range boottest.BootJoined(t, cases...) {
		if p, problems := run.Case.Panel, run.CheckPicture(); problems != nil {
			t.Errorf("%s at %d under %s:\n%s", p.Model, p.Rotation, run.Driver, strings.Join(problems, "\n"))
		}
	}
	t.Logf("%d modules in %d runs, %d of them under panel-mipi-dbi", len(specs), len(cases), generic)
	return generic
}

func TestPictures(t *testing.T) {
	specs := map[string]displaytest.Module{}
	for id, m := range modules {
		specs[m.save(t, id)] = m.Module
	}
	if generic := checkPictures(t, specs); generic < 2 {
		t.Errorf("only %d runs were under panel-mipi-dbi", generic)
	}
}

func TestPicturesOfTheLibrary(t *testing.T) {
	boottest.Require(t)
	specs := map[string]displaytest.Module{}
	r, err := gen.Load(t.Context(), gen.Options{Specs: specsIn(t, "modules")})
	testkit.Must(t, err)
	for _, p := range r.Panels {
		if m, known := displaytest.Library[p.ID]; !known {
			t.Errorf("displaytest.Library lacks %s", p.ID)
		} else if p.Interface.Type == panel.SPI { // Linux has no QSPI or 8080 bus for a panel.
			specs["library:"+p.ID] = m
		}
	}
	if generic := checkPictures(t, specs); generic < len(specs) {
		t.Errorf("only %d runs were under panel-mipi-dbi", generic)
	}
}

// TestWrongPicturesAreCaught puts one mistake at a time into the generated files.
func TestWrongPicturesAreCaught(t *testing.T) {
	const driver, overlay, firmware = "linux/panel-*.c", "devicetree/*.dtso", "linux/*.bin"
	mistakes := []struct{ module, binding, file, old, new, says string }{
		{"plain", "simple", driver, "first_row = 53", "first_row = 52", "pixels are wrong"},
		{"plain", "simple", driver, "x + rect->x2 - 1", "x + rect->x2", "pixels are wrong"},
		{"plain", "simple", overlay, "rotation = <90>", "rotation = <270>", "pixels are wrong"},
		{"amoled", "simple", driver, "rounddown(rect->x1, 2)", "rect->x1", "odd start or size"},
		{"plain", "generic", overlay, "hback-porch = <40>", "hback-porch = <41>", "0, 0 was never written"},
		{"plain", "generic", firmware, "\x36\x01\x60", "\x36\x01\x68", "pixels are wrong"},
		{"plain", "generic", firmware, "\x21\x00", "\x20\x00", "32400 of 32400 pixels"},
	}
	var cases []boottest.Case
	for _, m := range mistakes {
		c := mounted(t, modules[m.module].save(t, m.module), modules[m.module].Module, 90, "binding: "+m.binding)
		files, _ := filepath.Glob(filepath.Join(c.Out, m.file))
		testkit.Write(t, "", files[0], gentest.Replace(t, string(testkit.Read(t, files[0])), m.old, m.new))
		cases = append(cases, c)
	}
	for i, run := range boottest.Boot(t, cases...) {
		if problems := strings.Join(run.CheckPicture(), "\n"); !strings.Contains(problems, mistakes[i].says) {
			t.Errorf("%q: want %q, got %q", mistakes[i].new, mistakes[i].says, problems)
		}
	}
}

// TestStandInsForOldKernels runs drivers with the parts of compat.h in place of the kernel's own functions.
func TestStandInsForOldKernels(t *testing.T) {
	var cases []boottest.Case
	for _, id := range []string{"deep", "nine"} {
		cases = append(cases, mounted(t, modules[id].save(t, id), modules[id].Module, 90))
	}
	cases = append(cases, generate(t, fixture(t, "packets")))
	for i := range cases {
		cases[i].Lacks = []string{"PANEL_ALLOC", "PANEL_STATE", "DSI_MULTI", "WORD_SIZE", "BGR888"}
	}
	for _, run := range boottest.Boot(t, cases...) {
		if run.Case.Module != nil {
			report(t, run, run.CheckPicture())
		} else {
			report(t, run, run.Check())
		}
	}
}

package initcode_test

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/importer"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/initcode"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/panel"
)

// plainReading reads one real file with a few regular expressions, and none of the importer's code.
// In each expression, the group holds bytes in hex, or a time in decimal milliseconds.
type plainReading struct {
	// file is a part of the name.
	file string
	// The list is the text from the first command up to until. The sleep list starts at sleep.
	until, sleep string
	// generic marks the next command as a generic write.
	generic, command, data, wait string
	// up is the power steps before the list is sent, and mode the horizontal and vertical timing.
	up, mode string
}

func plainReadings() []plainReading {
	const comm, data, delay = `WriteComm\((.*?)\)`, `WriteData\((.*?)\)`, `Delay\((\d+)\)`
	pulse := func(a, b, c int) string {
		return fmt.Sprintf("enable power; release reset +%d ms; assert reset +%d ms; release reset +%d ms", a, b, c)
	}
	return []plainReading{
		{file: "ILI9881", command: `_CMD\((.*?)\)`, data: `_INDEX\((.*?)\)`, wait: `Delayms\((\d+)\)`, up: pulse(1, 10, 120)},
		{file: "giftia", command: `SSD_CMD\((.*?)\)`, data: `SSD_PAR\((.*?)\)`, wait: `Delayms\((\d+)\)`, up: pulse(5, 10, 120), mode: "1200 40 8 28, 1920 44 8 38"},
		{file: "axs15231b", generic: `DataType\((0x29)\)`, command: `WriteAddr\((.*?)\)`, data: data, wait: delay,
			up: strings.Replace(pulse(130, 130, 220), "power", "18V +100 ms; enable VCI +100 ms", 1), mode: "258 50 10 60, 960 120 25 100 at 27 MHz"},
		{file: "gc9503cv", command: `\{(0x..), *\d+,`, data: `\{(0x[^{}]*)\}`, wait: `REGFLAG_DELAY, (\d+)`},
		{file: "jd9261", command: `SSD_CMD\((.*?)\)`, data: `SSD_PAR\((.*?)\)`, wait: `Delayms\((\d+)\)`, mode: "424 20 20 40, 1280 200 2 19 at 45.4 MHz"},
		{file: "0.95AM-500", until: "#endif", sleep: "void lcd_enter_sleep", command: comm, data: data, wait: delay, up: pulse(50, 50, 120)},
		{file: "SH8501A", until: "void DM_block_write", command: comm, data: data, wait: delay},
		{file: "st7102", command: `(?:SSD_SEND|_NP)\((.*?)\)`, wait: delay, mode: "480 120 2 140, 480 200 4 8 at 30 MHz"},
		{file: "st7701", command: `(?m)^R(.*)`},
		{file: "st7703", command: `DSI_CMD\(0x..,(.*?)\)`, data: `DSI_PA\((.*?)\)`, wait: `DelayX1ms\((\d+)\)`, mode: "720 140 80 140, 720 20 4 20"},
		{file: "st77916", command: comm, data: data, wait: delay},
		{file: "st7801", generic: `MipiWrite\((0x29)`, command: `,(0x.*?)\)`, wait: delay},
		{file: "mipi-dbi/", command: `(?m)^command (.*)`, wait: `(?m)^delay (\d+)`},
	}
}

// commands returns the commands of some text. Waits before the first one belong to the reset pulse.
func (p plainReading) commands(t *testing.T, text string) []panel.Command {
	var patterns []string
	for _, pattern := range []string{p.generic, p.command, p.data, p.wait} {
		if pattern == "" {
			pattern = `(\x00)`
		}
		patterns = append(patterns, pattern)
	}
	hex := func(s string) []byte { return testkit.Hex(t, strings.NewReplacer("0x", "", ",", " ").Replace(s)) }
	var list []panel.Command
	kind := panel.DCSWrite
	for _, m := range regexp.MustCompile(strings.Join(patterns, "|")).FindAllStringSubmatch(text, -1) {
		switch last := len(list) - 1; {
		case m[1] != "":
			kind = panel.GenericWrite
		case m[2] != "":
			list, kind = append(list, panel.Command{Kind: kind, Data: hex(m[2])}), panel.DCSWrite
		case m[3] != "":
			list[last].Data = append(list[last].Data, hex(m[3])...)
		case last >= 0:
			ms, _ := strconv.Atoi(m[4])
			list[last].Wait += panel.Microseconds(ms) * 1000
		}
	}
	return list
}

// Each real file goes the way that a user takes: import, a small spec that extends the result, generate.
func TestSellersFiles(t *testing.T) {
	root := testkit.Reference(t, "vendor-panels")
	sellers, _ := filepath.Glob(filepath.Join(root, "init-text", "*"))
	dbi, _ := filepath.Glob(filepath.Join(root, "mipi-dbi", "*"))
	if len(sellers) == 0 || len(dbi) == 0 {
		t.Fatal("the reference folder has no sellers' files")
	}
	for _, file := range append(sellers, dbi...) {
		t.Run(filepath.Base(file), func(t *testing.T) {
			for _, p := range plainReadings() {
				if strings.Contains(filepath.ToSlash(file), p.file) {
					checkFile(t, file, p)
					return
				}
			}
			t.Error("the test has no reading for this file")
		})
	}
}

func checkFile(t *testing.T, file string, p plainReading) {
	data := testkit.Read(t, file)
	specs, list := importer.Import(file, data)
	if len(specs) != 1 {
		t.Fatalf("got %d specs and %v", len(specs), list)
	}
	whole := complete(t, specs[0].YAML)
	s, list := spec.Parse(whole, testkit.Read(t, whole))
	if s == nil {
		t.Fatalf("the extending spec does not load: %v", list)
	}
	s.Panel.Commands = slices.DeleteFunc(s.Panel.Commands, func(l panel.CommandList) bool { return l.Default })
	got := result{panel: s.Panel}

	text := regexp.MustCompile(`(?m)(//|# ).*`).ReplaceAllString(strings.ReplaceAll(string(data), "\r", "\n"), "")
	initText, sleepText := text, ""
	if p.until != "" {
		initText, _, _ = strings.Cut(text, p.until)
	}
	if p.sleep != "" {
		_, sleepText, _ = strings.Cut(text, p.sleep)
	}
	for name, text := range map[string]string{"init": initText, "sleep": sleepText} {
		if want := describe(p.commands(t, text)); got.list(name) != want || name == "init" && want == "" {
			t.Errorf("the list %s is\n%s\nwant\n%s", name, got.list(name), want)
		}
	}
	if p.up == "" {
		p.up = "enable power"
	}
	if up := steps(s.Panel.Power.Up); !strings.HasPrefix(up, p.up+"; send init") {
		t.Errorf("the power steps are %s, want %s", up, p.up)
	}
	m := s.Panel.Modes[0]
	h, v := m.Horizontal, m.Vertical
	mode := fmt.Sprintf("%d %d %d %d, %d %d %d %d at %v", h.Active, h.FrontPorch, h.Sync, h.BackPorch, v.Active, v.FrontPorch, v.Sync, v.BackPorch, m.Clock)
	if !strings.HasPrefix(mode, p.mode) {
		t.Errorf("the mode is %s, want %s", mode, p.mode)
	}
	if !testing.Short() {
		gentest.Generate(t, []string{"linux", "c"}, whole)
	}
}

// complete saves a partial spec, and returns the path of one that adds only the keys that it asks for.
func complete(t *testing.T, partial []byte) string {
	asks := func(key string) bool { return strings.Contains(string(partial), "\n#   "+key+": ") }
	text := "version: 1\nextends: base.yaml\nmissing: []\nvendor: acme\nmodel: p1\nsize: {width: 50 mm, height: 80 mm}\n" +
		"waive: [{rule: controller-register, reason: The link and the mode are made up.}, {rule: controller-bus, reason: The link is made up.}]\n"
	switch {
	case asks("interface.control"):
		text += "interface: {control: spi-dc}\nmodes: [{width: 240, height: 320}]\n"
	case asks("modes"):
		text += "modes: [{clock: 30 MHz, horizontal: {active: 480, front-porch: 20, sync: 10, back-porch: 30}, vertical: {active: 800, front-porch: 16, sync: 4, back-porch: 12}}]\n"
	case asks("limits.refresh"):
		text += "limits: {refresh: 60 Hz}\n"
	}
	if !asks("interface.control") {
		text += "interface: {type: dsi, lanes: 4, bits-per-color: 8}\n"
	}
	dir := t.TempDir()
	if base := testkit.Write(t, dir, "base.yaml", partial); !spec.IsPartial(base) {
		t.Errorf("the spec does not count as partial:\n%s", partial)
	}
	return testkit.Write(t, dir, "whole.yaml", text)
}

// The reader comes before those of EDIDs and modelines, and must leave their files to them.
func TestOtherReferenceFilesAreLeftAlone(t *testing.T) {
	testkit.SkipIfShort(t)
	root := testkit.Reference(t, ".")
	checked := 0
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() {
			return err
		}
		if dir := filepath.Base(filepath.Dir(path)); dir == "init-text" || dir == "import" && strings.ContainsAny(filepath.Ext(path), "ch") || dir == "mipi-dbi" || strings.Contains(path, ".git") {
			return nil
		}
		data, err := os.ReadFile(path)
		if err == nil && len(data) <= importer.MaxSize {
			checked++
			if panels, list := initcode.Read(found.Input{Name: path, Data: data}); len(panels)+len(list) > 0 {
				t.Errorf("%s is taken for init code", path)
			}
		}
		return err
	})
	if err != nil || checked < 100 {
		t.Errorf("checked %d files: %v", checked, err)
	}
}

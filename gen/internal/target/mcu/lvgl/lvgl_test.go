package lvgl_test

import (
	"bytes"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/displaytest"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/internal/testkit/picturetest"
	"github.com/panelgen/panelgen/gen/panel"
)

func TestScreenReachesTheGlass(t *testing.T) {
	testkit.SkipIfShort(t)
	cases := []picturetest.Case{
		picturetest.Small("spi", displaytest.ST7789V, "type: spi, control: spi-dc", 25, 31).Turned()[1],
		picturetest.Small("nine", displaytest.ILI9488, "type: spi, control: spi-9bit", 25, 31).Turned()[0],
		picturetest.Small("wide", displaytest.ST7796, "type: i8080, data-lines: 16", 25, 31).Turned()[2],
		picturetest.Small("even", displaytest.CO5300, "type: qspi, format: rgb888", 26, 30).Turned()[3],
		{ID: "frames", Spec: "extends: library:guition_jc3248w535\nrotation: 0\n", Module: displaytest.Library["guition_jc3248w535"]},
	}
	specs := t.TempDir()
	var includes, choices, displays strings.Builder
	for _, c := range cases {
		testkit.Write(t, specs, c.ID+".yaml", c.Spec)
		fmt.Fprintf(&includes, "#include \"%s_lvgl.h\"\n", c.ID)
		fmt.Fprintf(&displays, " CREATE(%s)", c.ID)
	}
	out, r := gentest.Generate(t, []string{"lvgl"}, specs)
	for _, p := range r.Panels {
		choices.WriteString(picturetest.Choice(p))
	}
	dir := filepath.Join(out, "lvgl")
	testkit.Write(t, dir, "choices.h", choices.String())
	headers := testkit.Write(t, dir, "panels.h", includes.String()+"#define DISPLAYS"+displays.String()+"\n")
	flags := strings.Fields("-Wall -Wextra -Werror -Wconversion -Wshadow -I. -I" + dir)
	testkit.Run(t, "testdata", testkit.Tool(t, "g++", "g++"), append(flags, "-std=c++11", "-fsyntax-only", "-x", "c++", headers)...)
	testkit.Run(t, "testdata", testkit.Tool(t, "gcc", "gcc"), append(flags, "-std=c99", "-fsanitize=address,undefined", "-fno-sanitize-recover",
		picturetest.BoardInclude(t), "-o", filepath.Join(dir, "screen"), "screen.c")...)

	for _, c := range cases {
		p := r.Panels[slices.IndexFunc(r.Panels, func(p *panel.Panel) bool { return p.ID == c.ID })]
		run := func(turns, size int) (results []int, err error) {
			// LVGL's 90 degrees turn the picture counter-clockwise, which suits a panel that is mounted at 270.
			mounted := (c.Rotation + 360 - 90*turns) % 360
			width, height := c.Module.Size(mounted)
			picture := picturetest.Noise(width, height, 1)
			cmd := exec.CommandContext(t.Context(), filepath.Join(dir, "screen"), c.ID, fmt.Sprint(turns), fmt.Sprint(size))
			cmd.Env, cmd.Stdin = []string{"ASAN_OPTIONS=detect_leaks=0"}, bytes.NewReader(picture.Pix)
			log, err := cmd.Output()
			testkit.Must(t, err)
			d := c.Display(p)
			return picturetest.Replay(t, d, p, string(log)), d.Check(picture, mounted)
		}
		for turns := range 4 {
			if _, err := run(turns, map[bool]int{false: 450, true: 320 * 480 * 2}[c.ID == "frames"]); err != nil {
				t.Errorf("%s, turned %d times: %v", c.ID, turns, err)
			}
		}
		if results, _ := run(0, map[bool]int{false: 60, true: 320*480*2 - 1}[c.ID == "frames"]); !slices.Equal(results, []int{1}) {
			t.Errorf("%s takes a buffer that is too small", c.ID)
		}
	}
}

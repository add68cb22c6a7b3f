package rockchip_test

import (
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/panel"
)

// sent returns the commands that some steps send, in order.
func sent(p *panel.Panel, steps []panel.Step) (lines []string) {
	for _, s := range steps {
		for _, list := range p.Commands {
			if s.Action == panel.SendCommands && s.Name == list.Name {
				lines = append(lines, inTheSpec(list)...)
			}
		}
	}
	return lines
}

// checkImport generates the nodes of some specs, and compares each with its import.
func checkImport(t *testing.T, specs ...string) {
	t.Helper()
	dir, r := gentest.Generate(t, []string{"rockchip"}, specs...)
	for _, want := range r.Panels {
		more := ""
		if want.Interface.Type == panel.EDP { // The link is trained, so the node has no lanes.
			more = fmt.Sprintf("interface: {lanes: %d}", want.Interface.Lanes)
		}
		got := gentest.ImportBack(t, filepath.Join(dir, "rockchip", want.ID+".dtsi"), more)
		if !slices.EqualFunc(got.Modes, want.Modes, func(a, b panel.Mode) bool { return gentest.Timing(a) == gentest.Timing(b) }) {
			t.Errorf("%s: the modes are\n%+v\nwant\n%+v", want.ID, got.Modes, want.Modes)
		}
		link := func(i panel.Interface) string {
			return fmt.Sprint(i.Type, i.Format, i.Mapping, i.Channels, i.Lanes, i.SampleEdge, i.DEPolarity, i.Control, i.CommandMode, i.DSC)
		}
		if link(got.Interface) != link(want.Interface) {
			t.Errorf("%s: the link is\n%+v\nwant\n%+v", want.ID, got.Interface, want.Interface)
		}
		gotCommands := [][]string{sent(got, got.PowerOn()), sent(got, got.PowerOff())}
		wantCommands := [][]string{sent(want, want.PowerOn()), sent(want, want.PowerOff())}
		if !reflect.DeepEqual(gotCommands, wantCommands) {
			t.Errorf("%s: the commands are\n%q\nwant\n%q", want.ID, gotCommands, wantCommands)
		}
	}
}

func TestImportOfTheExamples(t *testing.T) {
	var specs []string
	// The examples have steps that the driver does not keep, which are not what this test is about.
	add := func(file string) {
		text := gentest.WithWaivers("extends: "+testkit.Path(t, file), "rockchip-video", "rockchip-order", "rockchip-delay")
		specs = append(specs, gentest.Spec(t, strings.TrimSuffix(filepath.Base(file), ".yaml"), text))
	}
	for _, name := range []string{"dpi", "dsi", "dsi_commands", "lvds", "rgb_spi"} {
		add("examples/specs/example_" + name + ".yaml")
	}
	for _, name := range []string{"dual_lvds", "dsi_commands"} {
		add("examples/boards/example_" + name + "_board.yaml")
	}
	specs = append(specs, gentest.Spec(t, "edp", fmt.Sprintf(spec, "type: edp, lanes: 2, bits-per-color: 6")))
	checkImport(t, specs...)
}

func TestImportOfRandomSequences(t *testing.T) {
	testkit.SkipIfShort(t)
	checkImport(t, randomSpecs(t)...)
}

func TestImportOfLongWaitsOverSPI(t *testing.T) {
	checkImport(t, gentest.Spec(t, "lcd", gentest.WithWaivers(
		fmt.Sprintf(spec, rgb+", control: spi-9bit")+sending("[{dcs: c0 3b, wait: 600 ms}, 00 80, 29]", "[{dcs: 10, wait: 256 ms}]"), "rockchip-video")))
}

func TestImportOfDSCAndOfAWaitBeforeTheExitSequence(t *testing.T) {
	const link = dsi + ", mode: command, dsc: {version: 1.2, slice-width: 400, slice-height: 16, block-prediction: false}"
	const parameterSet = "12 00 00 89 10 80 01 e0 03 20 00 10 01 90"
	lists := sending("[{dcs: 00, wait: 5 ms}, {packet: picture-parameter-set, data: "+parameterSet+"}, {packet: compression-mode, data: 01 00}]", "[{wait: 300 ms}, 10]")
	checkImport(t, gentest.Spec(t, "lcd", fmt.Sprintf(spec, link)+lists))
}

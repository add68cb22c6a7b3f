package ice40

import (
	"regexp"
	"slices"
	"sync"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

const sourcePath = fpgaPath + ".source"

// sourcePorts lists the ports and the parameter that every module of a user has.
var sourcePorts = []string{"CLOCK_HZ", "clk", "rst", "source_rst", "panel_on", "brightness", "hsync", "vsync", "de", "red", "green", "blue"}

var identifier = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[A-Za-z_][A-Za-z0-9_]*$`) })

// addUserPorts adds the further ports of the user's module, if there is one.
func (w *wiring) addUserPorts(source *panel.FPGASource) {
	if source == nil {
		return
	}
	taken := slices.Clone(sourcePorts)
	for _, group := range []struct {
		direction string
		pins      []panel.NamedPin
	}{{"input", source.Inputs}, {"output", source.Outputs}, {"inout", source.Inouts}} {
		for _, e := range group.pins {
			switch at := sourcePath.To(group.direction+"s", e.Name); {
			case !identifier().MatchString(e.Name):
				w.fail(diag.Errorf(at, rule, "%q is not the name of a Verilog port of one bit", e.Name).WithHelp("use letters, digits and underscores, and do not start with a digit"))
			case slices.Contains(taken, e.Name):
				w.fail(diag.Errorf(at, rule, "the module %s has a port %s already", source.Module, e.Name).WithHelp("choose another name"))
			case !isWired(e.Pin):
				w.fail(diag.Errorf(at, rule, "the port %s has no pin", e.Name).WithHelp("give the pin, or remove the key"))
			default:
				p := port{Name: e.Name, Kind: userOwned, Direction: group.direction}
				p.Pins = []pin{{p.TopName(), e.Pin, at}}
				w.ports, taken = append(w.ports, p), append(taken, e.Name)
			}
		}
	}
}

// checkSource refuses a module of the user's that has the name of a generated one.
func checkSource(p *panel.Panel, generated []string) []diag.Finding {
	source := p.FPGA.Source
	if source == nil || source.Module != p.ID+"_board" && !slices.Contains(generated, source.Module) {
		return nil
	}
	return []diag.Finding{diag.Errorf(sourcePath.To("module"), rule, "%s is a generated module", source.Module).
		WithHelp("name a module of your own, which may instantiate %[1]s_scan or %[1]s_stream", p.ID)}
}

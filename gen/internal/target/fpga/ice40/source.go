package ice40

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/lazy"
)

const sourcePath = fpgaPath + ".source"

// sourcePorts returns the ports and the parameter that every module of a user has, for a panel on a bus.
func sourcePorts(bus panel.Bus) []string {
	ports := []string{"CLOCK_HZ", "clk", "rst", "source_rst", "panel_on", "brightness"}
	if bus.Timed {
		return append(ports, "hsync", "vsync", "de", "red", "green", "blue")
	}
	return append(ports, "m_axis_tdata", "m_axis_tvalid", "m_axis_tuser", "m_axis_tlast", "m_axis_tready")
}

var identifier = lazy.Pattern(`^[A-Za-z_][A-Za-z0-9_]*$`)

// addUserPorts adds the further ports of the user's module, if there is one.
func (w *wiring) addUserPorts(source *panel.FPGASource) {
	if source == nil {
		return
	}
	taken := sourcePorts(w.Panel.Interface.Bus())
	for _, group := range []struct {
		direction string
		pins      []panel.NamedPin
	}{{"input", source.Inputs}, {"output", source.Outputs}, {"inout", source.Inouts}} {
		for _, e := range group.pins {
			switch at := sourcePath.To(group.direction+"s", e.Name); {
			case !identifier().MatchString(e.Name):
				w.Refuse(at, "use letters, digits and underscores, and do not start with a digit",
					"%q is not the name of a Verilog port of one bit", e.Name)
			case slices.Contains(taken, e.Name):
				w.Refuse(at, "choose another name", "the module %s has a port %s already", source.Module, e.Name)
			case !isWired(e.Pin):
				w.Refuse(at, "give the pin, or remove the key", "the port %s has no pin", e.Name)
			default:
				p := port{Name: e.Name, Kind: userOwned, Direction: group.direction}
				p.Pins = []pin{{p.TopName(), e.Pin, at}}
				w.ports, taken = append(w.ports, p), append(taken, e.Name)
			}
		}
	}
}

// checkSource refuses a module of the user's that has the name of a generated one.
func checkSource(j *target.Job, generated []string) {
	id, source := j.Panel.ID, j.Panel.FPGA.Source
	if source != nil && (source.Module == id+"_board" || slices.Contains(generated, source.Module)) {
		j.Refuse(sourcePath.To("module"), "name a module of your own, which may instantiate "+id+"_scan", "%s is a generated module", source.Module)
	}
}

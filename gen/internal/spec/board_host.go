package spec

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/chip/host"
	"github.com/panelgen/panelgen/gen/internal/chip/lattice"
	"github.com/panelgen/panelgen/gen/internal/diag"
	rulesboard "github.com/panelgen/panelgen/gen/internal/rules/board"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
	"github.com/panelgen/panelgen/internal/textfile"
)

// This file reads what drives the panel on its board, and fits the modes to the clocks that this can make.

// boardState is what a spec knows of its board, beyond the model.
type boardState struct {
	// Route is the panel's way through the board's tree, and TreeFile the path of that tree. They are set if the spec has board.tree.
	Route    *rulesboard.Route
	TreeFile string
	// Host names what makes the pixel clock, if the spec says so.
	Host string

	// files are those of the spec's chain. The path of a tree starts from the one that has the key.
	files []file
	// wiring is the model of the board section, which [resolver.host] starts and [resolver.board] completes.
	wiring *panel.Board
}

// hostName names a host that has no device tree.
type hostName string

func (hostName) Words() []string { return host.Names() }

// host finds out which clocks the board makes, and fits the modes to them.
func (r *resolver) host(b *board) {
	if b == nil {
		return
	}
	p := r.Panel
	p.FPGA, r.wiring = b.fpgaModel(), b.model()
	if !r.valid(boardPath, linkPath) {
		return
	}
	if _, problem := rulesboard.ReadSource(b.Source); b.Source != "" && problem != nil {
		r.report(*problem)
		return
	}
	r.checkHost(b)
	var clocks timing.Source
	switch at := diag.Path("board.host"); {
	case !r.valid(boardPath):
	case b.Tree != "":
		if r.connect(b.Tree); r.Route != nil && r.valid(boardPath) && r.Route.Host != "" {
			r.fitModes("board.output", r.Route.Host, r.Route.Clocks)
			r.Route.Carry(p.Preferred().Clock)
		}
	case p.FPGA != nil:
		// A released spec has to load, so it is the ice40 target that says if no clock fits.
		r.fitModes("", "the iCE40", lattice.Source(p))
	case b.Host != "" || b.ParentClock != 0:
		clock, _ := host.Named(string(b.Host))
		clock.Limit(&clocks, p.Interface, b.ParentClock)
		name := "the host " + string(b.Host)
		if b.Host == "" {
			at, name = "board.parent-clock", "a divider of "+b.ParentClock.String()
		}
		r.fitModes(at, name, clocks)
	}
}

// checkHost reports the keys that contradict each other, or the link.
func (r *resolver) checkHost(b *board) {
	link := r.Panel.Interface
	for _, key := range []string{"output", "bridge"} {
		if at := boardPath.To(key); r.Has(at) && b.Tree == "" {
			r.report(diag.Errorf(at, "board", "%s needs the board's tree", at).WithHelp("add `tree:`, with the path of the board's .dtb file"))
		}
	}
	if _, hostLink := host.Named(string(b.Host)); b.Host != "" && hostLink != link.Type {
		r.report(diag.Errorf("board.host", "board", "%s sends %s, and the interface's type is %s", b.Host, hostLink, link.Type).WithHelp("name another host"))
	}
	if b.Host != "" && (b.Tree != "" || b.FPGA != nil) || b.ParentClock != 0 && b.FPGA != nil && b.Tree == "" {
		r.report(diag.Errorf(boardPath, "board", "the board says twice what makes the pixel clock").WithHelp("with `tree:`, remove `host:`; with `fpga:`, also remove `parent-clock:`"))
	}
	if b.ParentClock != 0 && !link.Bus().Timed {
		r.report(diag.Errorf("board.parent-clock", "board", "an interface of type %s has no pixel clock", link.Type).WithHelp("remove the key"))
	}
	switch bridge := b.Bridge; {
	case bridge == nil:
	case link.Type != panel.LVDS:
		r.report(diag.Errorf("board.bridge", "board", "the bridge sends LVDS, and the interface's type is %s", link.Type).WithHelp("remove the key"))
	case link.Channels == 2 && bridge.Compatible == "ti,sn65dsi83":
		r.report(diag.Errorf("board.bridge.compatible", "board", "the SN65DSI83 has one LVDS channel, and the panel takes two").WithHelp("use an SN65DSI84"))
	case len(b.Endpoints) > 0:
		r.report(diag.Errorf("board.endpoints", "board", "the panel's endpoints are those of the bridge").WithHelp("remove the key; `output:` names the DSI host"))
	}
}

// connect reads the board's tree, and leads the panel's video through it.
func (r *resolver) connect(path string) {
	const at diag.Path = "board.tree"
	_, place, _ := r.root.find(at)
	owner := r.files[max(0, slices.IndexFunc(r.files, func(f file) bool { return f.name == place.src.name }))]
	f := owner.base(path)
	opened, err := f.fsys.Open(f.name)
	var data []byte
	if err == nil {
		defer opened.Close()
		data, err = textfile.ReadAll(opened, rulesboard.MaxTreeSize)
	}
	if err != nil {
		r.report(diag.Errorf(at, "board", "cannot read %s: %v", f.name, textfile.Cause(err)).WithHelp("give the path of the board's .dtb file, from this file's folder"))
		return
	}
	tree, problem := rulesboard.Read(f.name, data)
	if r.TreeFile = f.name; problem != nil {
		problem.Path = at
		r.report(*problem)
		return
	}
	r.Route = tree.Connect(r.Panel.ID, r.Panel.Interface, r.wiring)
	r.takeRouteFindings()
}

func (r *resolver) takeRouteFindings() {
	r.report(r.Route.Findings...)
	r.Route.Findings = nil
}

// fitModes replaces each mode that a host cannot make with the nearest that it can. If the preferred
// mode has none, that is an error at a path, unless the path is empty.
func (r *resolver) fitModes(at diag.Path, name string, clocks timing.Source) {
	p := r.Panel
	if r.Host = name; !r.valid("modes", "limits") {
		return
	}
	modes := slices.Clone(p.Modes)
	for i, stated := range p.Modes {
		if stated.Clock == 0 || i > 0 && p.FPGA != nil && at == "" { // An FPGA's design has one mode.
			continue
		}
		m, nearest := timing.Fit(p, stated, clocks)
		switch {
		case nearest == nil && m != stated:
			modes[i] = withStated(m, stated)
			if at != "" {
				r.report(diag.Notef(at, "board", "%s cannot make the mode %s, so every output has %s in place of %s", name, stated.Name, totals(m), totals(stated)))
			}
		case nearest != nil && at != "":
			report := map[bool]func(diag.Path, string, string, ...any) diag.Finding{true: diag.Errorf, false: diag.Notef}[i == 0]
			r.report(report(at, "board", "%s makes no clock that suits the mode %s of %s%s", name, stated.Name, timing.Rates(stated), nearestText(nearest)).
				WithHelp("%s", r.clockHelp(stated)))
		}
	}
	if p.Modes = modes; p.Preferred().Stated != nil && r.panelID != "" {
		// A driver holds the mode, so this board cannot share the panel's.
		r.panelID, p.Compatible = "", p.Compatible+"-"+strings.Trim(strings.ReplaceAll(p.ID, "_", "-"), "-")
	}
}

// withStated returns a fitted mode that remembers the spec's own. The totals and the rate that the spec
// gives as a check move along, so that lint finds the same typos in both.
func withStated(m, stated panel.Mode) panel.Mode {
	m.Stated = &stated
	for _, d := range timing.Directions() {
		if a := timing.Pick(d, &m.Horizontal, &m.Vertical); a.StatedTotal != nil {
			a.StatedTotal = new(*a.StatedTotal + a.Total() - d.Axis(stated).Total())
		}
	}
	if m.StatedRefresh != nil {
		m.StatedRefresh = new(*m.StatedRefresh + m.Refresh() - stated.Refresh())
	}
	return m
}

func totals(m panel.Mode) string {
	return fmt.Sprintf("%s (%d × %d in all)", timing.Rates(m), m.Horizontal.Total(), m.Vertical.Total())
}

func nearestText(nearest []timing.Rejected) string {
	if len(nearest) == 0 {
		return ""
	}
	return ": it comes nearest with " + english.List(convertAll(nearest, timing.Rejected.String))
}

func (r *resolver) clockHelp(m panel.Mode) string {
	const help = "check `limits:` against the datasheet, which may allow other clocks and porches; or add a mode that the host makes, and prefer that"
	if r.Route == nil || r.Route.CanSetParent == 0 || m.Clock > r.Route.Clocks.Max {
		return help
	}
	return fmt.Sprintf("add `parent-clock: %v` under board, if no other display needs that PLL as it is; or %s", m.Clock*panel.Hertz(r.Route.CanSetParent), help)
}

package boottest

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/panel"
)

// Wire returns the path of a new spec, <id>_board.yaml, that extends a panel's spec with
// a board. The board has a regulator for each rail, a GPIO for each control and a PWM
// backlight. Each of more is a further line of `board:`, such as "binding: simple".
func Wire(tb testing.TB, spec string, more ...string) string {
	tb.Helper()
	r, err := gen.Load(tb.Context(), gen.Options{Specs: []string{spec}})
	if err != nil {
		tb.Fatalf("%v\n%v", err, r.Diagnostics)
	}
	p := r.Panels[0]

	var supplies, gpios []string
	for i, rail := range p.Power.Rails {
		if slices.ContainsFunc(p.Power.Up, func(s panel.WrittenStep) bool { return strings.EqualFold(s.Event.Name, rail.Name) }) {
			supplies = append(supplies, fmt.Sprintf("%q: vcc%d", rail.Name, i))
		}
	}
	for i, control := range p.Power.Controls {
		if slices.ContainsFunc(p.PowerOn(), func(s panel.Step) bool { return s.Name == control.Name }) {
			gpios = append(gpios, fmt.Sprintf("%q: {controller: gpio1, line: %d}", control.Name, 10+i))
		}
	}
	if p.Interface.Bus().DCPin {
		gpios = append(gpios, "dc: {controller: gpio1, line: 2}")
	}
	lines := []string{"supply: vcc"}
	if len(supplies) > 1 {
		lines = []string{"supplies: {" + strings.Join(supplies, ", ") + "}"}
	}
	if gpios != nil {
		lines = append(lines, "gpios: {"+strings.Join(gpios, ", ")+"}")
	}
	switch {
	case !p.Interface.Bus().Timed:
	case p.Interface.Channels == 2:
		lines = append(lines, "endpoints: [odd_out, even_out]")
	default:
		lines = append(lines, "endpoints: [video_out]")
	}
	switch {
	case !p.Backlight.DCS.IsZero() && p.Backlight.Supply.Name != "":
		lines = append(lines, "backlight: {supply: vled}")
	case !p.Backlight.DCS.IsZero():
	case p.Backlight.NoEnablePin:
		lines = append(lines, "backlight: {pwm: pwm0}")
	default:
		lines = append(lines, "backlight: {pwm: pwm0, enable-gpio: {controller: gpio1, line: 1}}")
	}

	dir := tb.TempDir()
	return testkit.Write(tb, dir, p.ID+"_board.yaml",
		fmt.Sprintf("version: 1\nextends: %q\nboard:\n  %s\n", Reference(tb, dir, spec), strings.Join(append(lines, more...), "\n  ")))
}

// Reference returns the value of `extends` by which a spec in dir names another, which may be a built-in one.
func Reference(tb testing.TB, dir, spec string) string {
	tb.Helper()
	if strings.HasPrefix(spec, "library:") {
		return spec
	}
	path, err := filepath.Rel(dir, spec)
	testkit.Must(tb, err)
	return path
}

// boardOverlay returns the source of a board with every label that the spec's `board:`
// names. Each node is named after its label. The controllers that the generated overlay
// has to enable are disabled.
func (c Case) boardOverlay() string {
	p, b := c.Panel, c.Panel.Board
	nodes := map[string]string{}
	add := func(label, format string, args ...any) {
		if label != "" {
			nodes[label] += fmt.Sprintf(format, args...)
		}
	}
	addOnce := func(label, properties string) {
		if nodes[label] == "" {
			add(label, "%s", properties)
		}
	}

	for _, label := range append(railRegulators(b), b.Backlight.Supply) {
		addOnce(label, `compatible = "panelgen,supply";`)
	}
	lines := []*panel.GPIO{b.Enable, b.HPD, b.Backlight.Enable, b.DC}
	for _, g := range b.GPIOs {
		lines = append(lines, &g.GPIO)
	}
	for _, g := range lines {
		if g != nil && g.Bank != nil {
			addOnce(g.Controller, `compatible = "panelgen,gpio"; gpio-controller; #gpio-cells = <3>;`)
		} else if g != nil {
			addOnce(g.Controller, `compatible = "panelgen,gpio"; gpio-controller; #gpio-cells = <2>;`)
		}
	}
	if pwm := b.Backlight.PWM; pwm != nil {
		add(pwm.Controller, `compatible = "panelgen,pwm"; status = "disabled"; #pwm-cells = <%d>;`, pwm.Cells)
	}
	add(b.Backlight.Node, `compatible = "panelgen,backlight";`)

	const bus = `compatible = "panelgen,%s"; status = "disabled";`
	switch {
	case p.Interface.Type == panel.EDP:
		parent := cmp.Or(b.Parent, "edp")
		add(parent, bus+` edid = /incbin/("edid.bin");`, "aux")
		add(cmp.Or(railRegulators(b)...), ` hpd-after-us = <%d>;`, c.HPDAfter.Microseconds())
		if b.HPD != nil {
			add(b.HPD.Controller, ` hpd = <%d %d>;`, lineNumber(*b.HPD), activeLevel(b.HPD.Active))
		} else if p.Interface.HPD {
			add(parent, ` reads-hpd;`)
		}
	case p.Interface.Type == panel.DSI:
		add(cmp.Or(b.Parent, "dsi"), bus, "dsi")
	case p.Interface.Control != "":
		add(cmp.Or(b.Parent, "spi"), bus, "spi")
	default:
		add(b.Parent, `compatible = "simple-bus"; status = "disabled";`)
	}

	for _, e := range b.Endpoints {
		if e.Path == "" {
			add(e.Node+"_owner", `port { %s: endpoint { }; };`, e.Node)
		} else {
			addOnce(e.Node, `status = "disabled";`)
		}
	}

	source := "/dts-v1/;\n/plugin/;\n\n&{/} {\n"
	for _, label := range slices.Sorted(maps.Keys(nodes)) {
		source += fmt.Sprintf("\t%s: %[1]s { %s };\n", label, nodes[label])
	}
	return source + "};\n"
}

// endpointPath returns where an endpoint is in the tree of [Case.boardOverlay].
func endpointPath(e panel.Endpoint) string {
	if e.Path == "" {
		return "/" + e.Node + "_owner/port/endpoint"
	}
	return "/" + e.Node + "/" + e.Path
}

// railRegulators returns the labels of the regulators that feed the panel's rails.
func railRegulators(b *panel.Board) []string {
	labels := []string{b.Supply}
	for _, s := range b.Supplies {
		labels = append(labels, s.Regulator)
	}
	return labels
}

// lineNumber returns a GPIO's number in the stand-in controller, whose banks have 32 lines.
func lineNumber(g panel.GPIO) int {
	if g.Bank != nil {
		return *g.Bank*32 + g.Line
	}
	return g.Line
}

func activeLevel(active panel.Polarity) int {
	if active == panel.Low {
		return 0
	}
	return 1
}

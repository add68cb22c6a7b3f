package boards

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// This file reads a board that has a panel. It shares no rule with the generator: it orders
// devices by their names, where the generator follows ports.

// stages holds the kinds of device in a pipeline, in the order of the video.
var stages = []*regexp.Regexp{
	regexp.MustCompile(`display-backend|de2-mixer`),
	regexp.MustCompile(`-drc$`),
	regexp.MustCompile(`-tcon|-vop|-lcdif|-ltdc|,du-|-du$|-ipu$|-dpu$|,mdp[45]|-dss$|dp-intf|-fimd|-dcu$|lcdc|pl11|-dc$|-vpu$|mcde$|2835-dpi$|-dcss$`),
	regexp.MustCompile(`-dsi[01]?$|-dsim$|dsi-ctrl$|-ldb$|-lvds$|-e?dp$|edp-tx$|parallel-display`),
	regexp.MustCompile(`sn65dsi|ps86|anx|ptn34|tc3587|lvds-..coder`),
}

const encoderStage, bridgeStage = 3, 4

func stageOf(n *dts.Node) int {
	for i := len(stages) - 1; i >= 0 && !n.IsCompatible("panel-lvds"); i-- {
		if slices.ContainsFunc(device(n).Compatibles(), stages[i].MatchString) {
			return i
		}
	}
	return -1
}

// hostProperties are those that follow from the panel, or that a host needs for any panel.
var hostProperties = []string{
	"data-lanes", "data-lines", "lanes", "fsl,data-mapping", "fsl,data-width", "fsl,dual-channel", "interface-pix-fmt", "rockchip,output",
	"force-hpd", "samsung,esc-clock-frequency", "samsung,invert-vclk", "samsung,invert-vden", "pinctrl-0",
}

// original is a board with its panel.
type original struct {
	tree  *dts.Tree
	panel *dts.Node
	// source feeds the panel. output is the first device before the panel that stays in the tree, and added is the one between, if any.
	source, output, added *dts.Node
	// ends holds the endpoints that lead to the panel, and links those at which a link of the pipeline starts.
	ends, links []*dts.Node
	// devices holds all that the panel needs.
	devices   []*dts.Node
	backlight *dts.Node
}

// findPanel returns nil for a board without a panel.
func findPanel(tree *dts.Tree) *original {
	isPanel := func(n *dts.Node) bool {
		names := n.Name + strings.Join(n.Compatibles(), " ")
		return n.Parent != nil && n.Compatibles() != nil && isOn(n) && stageOf(n) < 0 && (strings.Contains(names, "panel") || n.Property("backlight") != nil)
	}
	for _, p := range nodes(tree.Root, isPanel) {
		o := &original{tree: tree, panel: p}
		for _, e := range linked(p) {
			o.ends = append(o.ends, follow(e, "remote-endpoint"))
		}
		if o.ends != nil {
			o.source = holder(o.ends[0])
		} else if strings.Contains(p.Parent.Name, "dsi") {
			o.source = p.Parent
		}
		if o.source == nil || !isOn(o.source) || stageOf(o.source) < 0 {
			continue
		}
		o.output = o.source
		o.add(o.source)
		for _, e := range o.ends {
			o.add(holder(e))
		}
		if o.source.IsCompatible("ti,sn65dsi83", "ti,sn65dsi84", "fsl,imx-parallel-display") && o.links != nil {
			o.added, o.output = o.source, holder(o.links[0])
		}
		if light := follow(p, "backlight"); light.IsCompatible("pwm-backlight") && follow(light, "pwms") != nil && isOn(light) && isOn(follow(light, "pwms")) {
			o.backlight = light
			o.need(follow(light, "pwms"))
		}
		return o
	}
	return nil
}

// add adds a device of the pipeline, and those before it.
func (o *original) add(n *dts.Node) {
	if slices.Contains(o.devices, n) {
		return
	}
	o.need(n)
	for _, e := range linked(n) {
		if from := follow(e, "remote-endpoint"); isOn(holder(from)) && stageOf(holder(from)) >= 0 && stageOf(holder(from)) < stageOf(n) {
			o.links = append(o.links, from)
			o.add(holder(from))
		}
	}
	for _, other := range nodes(o.tree.Root, isOn) {
		gathers := slices.ContainsFunc(other.Compatibles(), regexp.MustCompile(`display-(subsystem|engine)$`).MatchString)
		partOfVC4 := slices.ContainsFunc(other.Compatibles(), regexp.MustCompile(`^brcm,.*-(vc[45]|hvs)$`).MatchString)
		if gathers || partOfVC4 {
			o.need(other)
		}
	}
}

func (o *original) need(n *dts.Node) {
	if n != nil && n.Parent != nil && !slices.Contains(o.devices, n) {
		o.devices = append(o.devices, n)
		for _, next := range []*dts.Node{n.Parent, follow(n, "phys"), follow(n, "iommus"), follow(n, "fsl,tcon")} {
			o.need(next)
		}
	}
}

// hosts returns the nodes that may have host properties: the output and its endpoints, and what was added behind it.
func (o *original) hosts() []*dts.Node {
	list := append([]*dts.Node{device(o.output), o.output, o.source}, o.ends...)
	if o.added != nil {
		list = append(list, follow(o.links[0], "remote-endpoint"))
	}
	return slices.Compact(list)
}

// hasHostProperty leaves out the pins of a serial link, which are those of its GPIOs, and lanes in their deprecated place.
func (o *original) hasHostProperty(n *dts.Node, name string) bool {
	return n.Property(name) != nil && (name != "pinctrl-0" || o.needsPins() && n == o.source) && (name != "data-lanes" || n.BaseName() == "endpoint")
}

// strip removes the panel from a copy of the board's blob, and resets its pipeline to the SoC's defaults.
// A chip outside the SoC stays linked with it, as on a board whose maker leaves only the panel open.
func (o *original) strip(t *testing.T, blob string, soc *dts.Tree) {
	t.Helper()
	put := func(option string, args ...string) {
		testkit.Run(t, "", "fdtput", append([]string{option, blob}, args...)...)
	}
	gone := slices.DeleteFunc([]*dts.Node{o.panel, o.added, o.backlight}, func(n *dts.Node) bool { return n == nil })
	isGone := func(n *dts.Node) bool {
		return slices.ContainsFunc(gone, func(g *dts.Node) bool { return strings.HasPrefix(n.Path()+"/", g.Path()+"/") })
	}
	ends := slices.Clone(o.ends)
	for _, from := range o.links {
		if to := follow(from, "remote-endpoint"); stageOf(holder(to)) < bridgeStage || holder(to) == o.added {
			ends = append(ends, from, to)
		}
	}
	for _, e := range ends {
		inSoC := soc.Find(e.Path())
		switch {
		case isGone(e), inSoC.Property("remote-endpoint") != nil:
		case inSoC != nil, stageOf(holder(e)) == bridgeStage:
			put("-d", e.Path(), "remote-endpoint")
		default:
			// The ports go too, unless the SoC has them, or another endpoint needs them.
			for soc.Find(e.Parent.Path()) == nil && strings.HasPrefix(e.Parent.Name, "port") && len(e.Parent.Children) == 1 {
				e = e.Parent
			}
			gone = append(gone, e)
		}
	}
	for _, n := range o.devices {
		if inSoC := soc.Find(n.Path()); inSoC != nil && !inSoC.IsEnabled() {
			put("-ts", n.Path(), "status", "disabled")
		}
	}
	for _, n := range o.hosts() {
		for _, name := range hostProperties {
			if o.hasHostProperty(n, name) && !isGone(n) && soc.Find(n.Path()).Property(name) == nil {
				put("-d", n.Path(), name)
			}
		}
	}
	var labels []string
	for _, n := range nodes(o.tree.Root, isGone) {
		labels = append(labels, n.Labels...)
		if !isGone(n.Parent) {
			put("-r", n.Path())
		}
	}
	if labels != nil {
		put("-d", append([]string{"/__symbols__"}, labels...)...)
	}
}

// link returns the panel's type of interface.
func (o *original) link() string {
	names := strings.Join(device(o.source).Compatibles(), " ")
	for _, c := range [][2]string{
		{"dpi", "lvds-decoder"}, {"lvds", `-ldb|lvds|sn65dsi8[34]|ptn34|ps862|tc358764`}, {"edp", `-e?dp\b|sn65dsi86|ps8640|anx`}, {"dsi", "dsi|tc358768"},
	} {
		if regexp.MustCompile(c[1]).MatchString(names) {
			return c[0]
		}
	}
	if o.panel.IsCompatible("panel-lvds") && strings.Contains(names, "tcon") {
		return "lvds"
	}
	return "dpi"
}

func (o *original) needsPins() bool {
	return stageOf(o.source) < bridgeStage && (o.link() == "dpi" || o.link() == "lvds" && stageOf(o.source) < encoderStage)
}

// spec returns a spec of a panel with the original's link, wired as a user would from the board's schematic.
func (o *original) spec() string {
	end, host := o.source, device(o.source)
	if o.ends != nil {
		end = o.ends[0]
	}
	lanes := len(cells(end, "data-lanes"))
	if pins := len(cells(end, "lanes")); pins > 0 {
		lanes = pins/2 - 1
	}
	// The compatible is one that validate adds to the binding of the overlay's form.
	link, compatible, binding := "type: "+o.link(), "panel-simple-dsi", ""
	switch o.link() {
	case "dsi":
		link += fmt.Sprintf(", format: rgb888, lanes: %d, links: %d", cmp.Or(lanes, 2), max(1, len(o.ends)))
	case "edp":
		compatible = "panel-edp-legacy"
		link += fmt.Sprintf(", bits-per-color: 8, lanes: %d, hpd: %t", cmp.Or(lanes, len(cells(host, "data-lanes")), 2), host.Property("force-hpd") == nil)
	case "lvds":
		mapping := map[string]string{"18": "jeida-18", "spwg18": "jeida-18", "jeida18": "jeida-18", "jeida24": "jeida-24"}[fmt.Sprint(text(o.source, "fsl,data-mapping"), o.source.Number("fsl,data-width"))]
		if mapping == "" {
			mapping = "vesa-24"
		}
		channels := len(o.ends)
		if host.Property("fsl,dual-channel") != nil {
			channels = 2
		}
		if compatible = "panel-lvds"; channels == 2 {
			compatible, binding = "panel-simple-lvds-dual-ports", "  binding: simple\n"
		}
		link += fmt.Sprintf(", mapping: %s, channels: %d", mapping, channels)
	default:
		format := map[string]string{"rgb565": "rgb565", "16": "rgb565", "bgr666": "rgb666", "18": "rgb666", "lvds666": "rgb666-padded"}[text(host, "interface-pix-fmt")+strings.TrimSuffix(fmt.Sprint(end.Number("data-lines")), "0")]
		if compatible = "panel-simple"; format == "" {
			format, compatible = "rgb888", "judge"
		}
		if host.IsCompatible("brcm,bcm2835-dpi") { // It sends 18 bits to a panel-dpi.
			compatible, binding = "panel-simple", "  binding: simple\n"
		}
		link += fmt.Sprintf(", bus-format: %s, sample-edge: %s, de-polarity: %s", format,
			map[bool]string{true: "rising", false: "falling"}[host.Property("samsung,invert-vclk") != nil], map[bool]string{true: "low", false: "high"}[host.Property("samsung,invert-vden") != nil])
	}
	return fmt.Sprintf(specText, compatible, link) + binding + o.boardKeys()
}

const specText = `version: 1
vendor: auo
model: %s
size: {width: 217 mm, height: 136 mm}
interface: {%s}
modes:
  - clock: 74.25 MHz
    horizontal: {active: 1280, front-porch: 100, sync: 20, back-porch: 100}
    vertical: {active: 800, front-porch: 10, sync: 5, back-porch: 10}
board:
  tree: board.dtb
  supply: judge_rail
  source: '/ { judge_rail: regulator-judge { compatible = "regulator-fixed"; regulator-name = "judge"; }; };'
`

func (o *original) boardKeys() (keys string) {
	add := func(format string, args ...any) { keys += "  " + fmt.Sprintf(format, args...) + "\n" }
	gpio := func(n *dts.Node, property string) string {
		c := cells(n, property)
		where := fmt.Sprintf("controller: %s, line: %d, active: %s", follow(n, property).Labels[0], c[len(c)-2], []string{"high", "low"}[c[len(c)-1]&1])
		if len(c) == 4 {
			where += fmt.Sprint(", bank: ", c[1])
		}
		return "{" + where + "}"
	}
	// Where a host has two outputs of a kind, the schematic says which.
	output := o.output
	if output.IsCompatible("fsl,imx8mp-ldb") {
		output = o.ends[0].Parent
	} else if o.added.IsCompatible("fsl,imx-parallel-display") {
		output = o.links[0].Parent
	}
	add("output: %s", output.Reference())
	if o.added != nil && stageOf(o.added) == bridgeStage {
		add("bridge: {compatible: %q, bus: %s, address: %d, lanes: %d}", o.added.Compatibles()[0], o.added.Parent.Reference(), o.added.Number("reg"),
			len(cells(follow(o.links[0], "remote-endpoint"), "data-lanes")))
	}
	if o.needsPins() {
		var groups []string
		for i := range cells(o.source, "pinctrl-0") {
			if group, label := o.source.Property("pinctrl-0").ReferenceAt(i); group != nil {
				groups = append(groups, label)
			}
		}
		add("pinctrl: [%s]", strings.Join(groups, ", "))
	}
	if light := o.backlight; light != nil {
		pwm, channel := follow(light, "pwms"), uint32(0)
		if c := cells(light, "pwms"); len(c) > 2 || pwm.IsCompatible("google,cros-ec-pwm", "google,cros-ec-pwm-type") {
			channel = c[1]
		}
		add("backlight:\n    pwm: {controller: %s, channel: %d}", pwm.Reference(), channel)
		if follow(light, "enable-gpios") != nil {
			add("  enable-gpio: %s", gpio(light, "enable-gpios"))
		}
	}
	return keys
}

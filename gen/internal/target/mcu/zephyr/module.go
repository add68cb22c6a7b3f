package zephyr

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// DriverFile is the template of the module's driver, which builds on the header of the target c.
const DriverFile = "{id}/panel.c"

var moduleFiles = []string{
	DriverFile, "{id}/CMakeLists.txt", "{id}/Kconfig", "{id}/zephyr/module.yml",
	"{id}/dts/bindings/panelgen,{id-with-hyphens}.yaml", "{id}/dts/bindings/vendor-prefixes.txt",
}

// module holds the values of a Zephyr module with the driver of one panel.
type module struct {
	// Compatible and Label are those of the panel's node, and Bus is the label of its parent.
	Compatible, Label, Bus string
	Switches               []pin
	SendsLists             bool
	// IsWritten says that no finding withholds the module, so that the overlay has its node.
	IsWritten bool
	// PWMPeriod is in nanoseconds.
	PWMPeriod int64
	// Alignment is zero for a controller that takes only whole frames.
	Alignment int
	// DSIFlags holds the ends of Zephyr's constants, after MIPI_DSI_.
	DSIFlags []string
}

// pin is a signal, which the panel's node wires with <Property>-gpios, or for a supply also with <Property>-supply.
type pin struct {
	target.Switch
	Property string
}

// HasRegulator says that the signal is a supply of the panel or of its backlight.
func (p pin) HasRegulator() bool { return p.IsSupply() || p.Kind == power.BacklightSupply }

// Zephyr's flags are Linux's older ones: HFP leaves the porch out, and EOT_PACKET that packet.
var dsiFlags = map[panel.DSIFlag]string{
	panel.Burst: "MODE_VIDEO_BURST", panel.SyncPulse: "MODE_VIDEO_SYNC_PULSE", panel.AutoVert: "MODE_VIDEO_AUTO_VERT", panel.HSE: "MODE_VIDEO_HSE",
	panel.NoHFP: "MODE_VIDEO_HFP", panel.NoHBP: "MODE_VIDEO_HBP", panel.NoHSA: "MODE_VIDEO_HSA",
	panel.NoEOTPacket: "MODE_EOT_PACKET", panel.NonContinuousClock: "CLOCK_NON_CONTINUOUS", panel.LPM: "MODE_LPM",
}

// addModule adds the panel's node to a tree. It leaves the tree alone if a finding withholds the module.
func addModule(j *target.Job, tree *dts.Tree) *module {
	p, link := j.Panel, j.Panel.Interface
	if link.Bus().Timed {
		j = j.Only(moduleFiles...).As("the module for Zephyr")
		j.Lacks(target.UnknownWaits)
	}
	m := &module{Compatible: "panelgen," + hyphens(p.ID), Label: p.ID + "_panel", PWMPeriod: 1_000_000_000 / p.Backlight.PWM.Rate().Hz()}
	m.SendsLists = target.SentLists(j.Plan) != nil
	for _, s := range target.Switches(j.Plan) {
		m.Switches = append(m.Switches, pin{s, hyphens(s.ID)})
	}
	own := dts.New()
	node := m.addNode(j, own)
	node.Set("compatible", dts.Strings(m.Compatible))
	m.wire(j, node)
	switch link.Type {
	case panel.DSI:
		m.setDSI(j, node)
	case panel.DPI:
		setDBI(node, link)
	default:
		pic := j.Picture()
		if m.Alignment = pic.WindowStep(); pic.AxesUnknown {
			j.Refuse(target.ModePath, "name the `controller`", "the picture's size is unknown, so the target c has no functions that draw")
		}
		width, height := pic.Size()
		setDBI(node, link)
		node.Set("width", dts.Cells(width))
		node.Set("height", dts.Cells(height))
		own.Root.Open("chosen").Set("zephyr,display", dts.PathOf(m.Label))
	}
	if m.IsWritten = j.Writes(DriverFile); m.IsWritten {
		tree.Apply(own)
	}
	return m
}

func hyphens(name string) string { return strings.ReplaceAll(name, "_", "-") }

func setDBI(node *dts.Node, link panel.Interface) {
	mode := "SPI_4WIRE"
	switch {
	case link.Type == panel.I8080:
		mode = map[int]string{8: "8080_BUS_8_BIT", 16: "8080_BUS_16_BIT"}[link.DataLines]
	case link.Control == panel.SPI9Bit:
		mode = "SPI_3WIRE"
	}
	node.Set("mipi-mode", dts.Strings("MIPI_DBI_MODE_"+mode))
	node.Set("mipi-max-frequency", dts.Cells(link.CommandClock()))
	if link.SPIMode&2 != 0 {
		node.Set("mipi-cpol")
	}
	if link.SPIMode&1 != 0 {
		node.Set("mipi-cpha")
	}
}

func (m *module) setDSI(j *target.Job, node *dts.Node) {
	link := j.Panel.Interface
	// Some hosts send commands in low-power mode only if the device has this flag too.
	flags := slices.Clone(link.Flags)
	for _, list := range target.SentLists(j.Plan) {
		if !list.HighSpeed && !slices.Contains(flags, panel.LPM) {
			flags = append(flags, panel.LPM)
		}
	}
	for _, flag := range flags {
		m.DSIFlags = append(m.DSIFlags, dsiFlags[flag])
	}
	node.Set("data-lanes", dts.Cells(link.Lanes))
	node.Set("pixel-format", dts.Macro("MIPI_DSI_PIXFMT_"+strings.ToUpper(strings.ReplaceAll(string(link.Format), "-", "_"))))
	first := slices.IndexFunc(j.Plan.Up, power.Step.SendsPackets)
	if first >= 0 && slices.ContainsFunc(j.Plan.Up[first:], func(s power.Step) bool { return s.Switches(power.Video) }) {
		// A sleeping panel ignores video, and the commands travel in its blanking.
		j.Adapt(j.Plan.Up[first].Path, "step", "", "Zephyr's DSI hosts start video with the first command, and not after it")
	}
}

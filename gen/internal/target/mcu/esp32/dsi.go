package esp32

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

const (
	maxLanes = 2

	// laneRateStep is a step that the PHY's PLL makes exactly, from the 20 MHz reference of
	// the first ESP32-P4 chips and from the 40 MHz of later ones.
	laneRateStep panel.BitRate = 40_000_000
	// The driver accepts 80 Mbps. But it divides the byte clock by its whole multiples of
	// 18 MHz to get the escape clock, and that divider has to be at least 2.
	minLaneRate panel.BitRate = 320_000_000
	maxLaneRate panel.BitRate = 1_500_000_000
)

// DSI holds the settings of the ESP32-P4's DSI host.
type DSI struct {
	Clock    DividedClock
	LaneRate panel.BitRate
	// ContinuousClock says that the clock lane should stay in high-speed mode.
	ContinuousClock bool
}

// LaneMbps returns the lane rate, which is a whole number of Mbps.
func (d DSI) LaneMbps() int64 { return int64(d.LaneRate / 1_000_000) }

// CheckDSI returns the settings for a DSI panel, and refuses one that the host cannot
// drive. sources lists the clocks from which the driver may divide the pixel clock.
func CheckDSI(c *target.Job, sources ...panel.Hertz) DSI {
	link := c.Panel.Interface
	c.RequireFormat("rgb565", "rgb888") // ESP-IDF 6 has dropped RGB666.
	target.Limit[int]{
		At: "interface.lanes", What: "the number of lanes", Value: link.Lanes, Max: maxLanes,
		Help: "ask the panel's seller for the commands that set it up for two lanes",
	}.Require(c)
	checkDSICounts(c)
	requireLaneRate(c, c.Panel.Preferred())
	if c.Refused() {
		return DSI{}
	}
	d := DSI{Clock: chooseClock(c, sources), ContinuousClock: !slices.Contains(link.Flags, "non-continuous-clock")}
	m := withClock(c.Panel.Preferred(), d.Clock)
	if c.Refused() || !requireLaneRate(c, m) || !requireCommonRate(c, m) {
		return DSI{}
	}
	// A burst needs time for its packet's header and for the lanes to leave low-power mode.
	// Linux's drivers for the same host add a fifth for that.
	wanted := (laneNeed(link, m)*6/5 + laneRateStep - 1) / laneRateStep * laneRateStep
	d.LaneRate = min(max(wanted, minLaneRate), highestLaneRate(link))
	checkByteClocks(c, m, d.LaneRate)
	checkDSIFlags(c)
	return d
}

// CheckDSIList refuses a list that has other packets than DCS writes.
func CheckDSIList(c *target.Job, list *panel.CommandList) {
	c.RequireKinds(list, "write a generic packet as `dcs`, if the controller takes both kinds, as many do", panel.DCSWrite)
	if list.HighSpeed {
		c.Note(diag.Path("commands").To(list.Name, "speed"), "dsi", "remove the key if the panel takes commands in both modes",
			"%s sends the list %q in low-power mode", c.Driver, list.Name)
	}
}

// checkDSICounts checks the mode against the registers that count pixels and lines.
func checkDSICounts(c *target.Job) {
	m := c.Panel.Preferred()
	requireCount(c, target.HorizontalPath, "the horizontal total", m.Horizontal.Total(), 0, 1<<12-1)
	requireCount(c, target.VerticalPath, "the vertical total", m.Vertical.Total(), 0, 1<<12-1)
	c.RequireDSIHostLines()
}

// checkByteClocks checks the registers that count periods of the lanes' byte clock.
func checkByteClocks(c *target.Job, m panel.Mode, rate panel.BitRate) {
	require := func(at diag.Path, what string, pixels, most int) {
		perByte := 8 * m.Clock.Hz()
		byteClocks := (int64(pixels)*int64(rate) + perByte - 1) / perByte
		requireCount(c, at, what+", in byte clocks at "+rate.String()+",", int(byteClocks), 0, most)
	}
	require(target.HorizontalPath.To("sync"), "the horizontal sync", m.Horizontal.Sync, 1<<12-1)
	require(target.HorizontalPath.To("back-porch"), "the horizontal back porch", m.Horizontal.BackPorch, 1<<12-1)
	require(target.HorizontalPath, "the horizontal total", m.Horizontal.Total(), 1<<15-1)
}

// checkDSIFlags warns of the flags that the driver has no setting for.
func checkDSIFlags(c *target.Job) {
	flags := c.Panel.Interface.Flags
	if !slices.Contains(flags, "burst") {
		c.Lose("interface.flags", "dsi", "add `burst` if the panel takes it, as most do; or try it, then waive this warning",
			"the spec does not have the flag burst, and %s sends video only in burst mode", c.Driver)
	}
	if slices.Contains(flags, "no-eot-packet") {
		c.Lose("interface.flags", "dsi", "try whether the panel ignores that packet, then waive this warning",
			"the spec has the flag no-eot-packet, and %s always sends the EoT packet", c.Driver)
	}
}

func laneNeed(link panel.Interface, m panel.Mode) panel.BitRate {
	lanes, _ := timing.LinkOf(link) // The capacity of a DSI link is always known.
	return lanes.Need(m)
}

// highestLaneRate returns the highest rate of the PHY that the panel allows.
func highestLaneRate(link panel.Interface) panel.BitRate {
	highest := maxLaneRate
	if link.LinkRate != 0 {
		highest = min(highest, link.LinkRate)
	}
	return highest / laneRateStep * laneRateStep
}

// requireLaneRate reports whether the PHY is fast enough for the mode. If not, it refuses the panel.
func requireLaneRate(c *target.Job, m panel.Mode) bool {
	return target.Limit[panel.BitRate]{
		At: target.ClockPath, What: "the rate that each lane needs for a clock of " + m.Clock.String(),
		Value: timing.RoundUp(laneNeed(c.Panel.Interface, m)), Max: maxLaneRate, Help: "lower the clock, or use rgb565",
	}.Require(c)
}

// requireCommonRate reports whether a rate that both the PHY and the panel allow carries
// the mode. If not, it refuses the panel.
func requireCommonRate(c *target.Job, m panel.Mode) bool {
	link := c.Panel.Interface
	need, highest := max(timing.RoundUp(laneNeed(link, m)), minLaneRate), highestLaneRate(link)
	if need > highest {
		c.Refuse("interface.link-rate", "check the link rate against the datasheet",
			"each lane has to run at %v or more with %s, and the highest rate that both it and the panel allow is %v", need, c.Driver, highest)
	}
	return need <= highest
}

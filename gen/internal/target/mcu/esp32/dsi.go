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
	maxLaneRate panel.BitRate = 1_480_000_000
)

// DSIFormats returns the formats of the DSI host. ESP-IDF 6 has dropped RGB666.
func DSIFormats() []panel.PixelFormat { return []panel.PixelFormat{panel.RGB565, panel.RGB888} }

// DSI holds the settings of the ESP32-P4's DSI host.
type DSI struct {
	// Mode has a clock that the host makes, and the line rate of the spec's mode.
	Mode                panel.Mode
	SourceMHz, ClockMHz int64
	LaneMbps            int64
	// ContinuousClock says that the clock lane should stay in high-speed mode.
	ContinuousClock bool
}

// CheckDSI returns the settings for a DSI panel, and refuses one that the host cannot drive. The
// driver takes a pixel clock up to maxClock, which it divides from one of the sources.
func CheckDSI(j *target.Job, maxClock panel.Hertz, sources ...panel.Hertz) DSI {
	link, wanted := j.Panel.Interface, j.Panel.Preferred()
	target.Limit[int]{
		At: "interface.lanes", What: "the number of lanes", Value: link.Lanes, Max: maxLanes,
		Help: "ask the panel's seller for the commands that set it up for two lanes",
	}.Require(j)
	j.RequireDSIHostLines()
	requireCount(j, target.VerticalPath, "the vertical total", wanted.Vertical.Total(), 0, 1<<12-1)
	clocks, from := wholeClocks(maxClock, sources)
	m, unfit := timing.Fit(j.Panel, wanted, timing.Source{Clocks: clocks, SendsBursts: true})
	clock, help := m.Clock, clockHelp(clocks, m.Clock)
	if unfit != nil {
		j.Refuse(target.ClockPath, help, "%s makes no clock of %v or more", j.Driver, wanted.Clock)
	}
	if j.Refused() {
		return DSI{}
	}
	rate := laneRate(j, m, help)
	if j.Refused() {
		return DSI{}
	}
	checkLine(j, m, rate, help)
	checkDSIFlags(j)
	if m.Horizontal != wanted.Horizontal {
		j.Note(target.ClockPath, "clock", "", "%s cannot make a clock of %v, so it runs at %v with a longer blanking, which keeps the line rate", j.Driver, wanted.Clock, clock)
	}
	return DSI{
		Mode: m, SourceMHz: int64(from[slices.Index(clocks, clock)] / megahertz), ClockMHz: int64(clock / megahertz), LaneMbps: int64(rate / 1_000_000),
		ContinuousClock: !slices.Contains(link.Flags, panel.NonContinuousClock),
	}
}

// laneRate returns the rate of the lanes, and refuses a mode that no rate carries.
func laneRate(j *target.Job, m panel.Mode, help string) panel.BitRate {
	link, highest := j.Panel.Interface, maxLaneRate
	lanes, _ := timing.LinkOf(link) // The capacity of a DSI link is always known.
	need := timing.RoundUp(lanes.Need(m))
	if link.LinkRate != 0 {
		highest = min(highest, link.LinkRate/laneRateStep*laneRateStep)
	}
	if highest < minLaneRate {
		j.Refuse("interface.link-rate", "check the link rate against the datasheet", "each lane has to run at %v or more with %s, and the panel allows %v", minLaneRate, j.Driver, link.LinkRate)
	} else if need > highest {
		j.Refuse(target.ClockPath, help, "each lane needs %v at the host's clock of %v, and the highest rate that both %s and the panel allow is %v", need, m.Clock, j.Driver, highest)
	}
	// A burst needs time for its packet's header and for the lanes to leave low-power mode.
	// Linux's drivers for the same host add a fifth for that.
	return min(max((need*6/5+laneRateStep-1)/laneRateStep*laneRateStep, minLaneRate), highest)
}

// checkLine checks the registers that count a line in pixels, and in periods of the lanes' byte clock.
func checkLine(j *target.Job, m panel.Mode, rate panel.BitRate, help string) {
	h := m.Horizontal
	target.Limit[int]{At: target.HorizontalPath, What: "the horizontal total at " + m.Clock.String(), Value: h.Total(), Max: 1<<12 - 1, Help: help}.Require(j)
	require := func(at diag.Path, what string, pixels, most int) {
		perByte := 8 * m.Clock.Hz()
		byteClocks := (int64(pixels)*int64(rate) + perByte - 1) / perByte
		requireCount(j, at, what+", in byte clocks at "+rate.String()+",", int(byteClocks), 0, most)
	}
	require(target.HorizontalPath.To("sync"), "the horizontal sync", h.Sync, 1<<12-1)
	require(target.HorizontalPath.To("back-porch"), "the horizontal back porch", h.BackPorch, 1<<12-1)
	require(target.HorizontalPath, "the horizontal total", h.Total(), 1<<15-1)
}

// checkDSIFlags reports the flags that the driver has no setting for. It sends bursts with sync
// pulses, may rest the lanes in both porches, and sends commands in low-power mode.
func checkDSIFlags(j *target.Job) {
	flags := j.Panel.Interface.Flags
	if !slices.Contains(flags, panel.Burst) {
		j.Lose("interface.flags", "dsi", "add `burst` if the panel takes it, as most do", "the spec does not have the flag burst, and %s sends video only in burst mode", j.Driver)
	}
	for _, flag := range flags {
		if !slices.Contains([]panel.DSIFlag{panel.Burst, panel.SyncPulse, panel.NoHFP, panel.NoHBP, panel.LPM, panel.NonContinuousClock}, flag) {
			j.Lose("interface.flags", "dsi", "remove the flag, if the panel works without it", "%s has no setting for the flag %s", j.Driver, flag)
		}
	}
}

// CheckDSIList checks that a list has only DCS writes in low-power mode, which is all that the driver sends.
func CheckDSIList(j *target.Job, list *panel.CommandList) {
	j.RequireKinds(list, "write a generic packet as `dcs`, if the controller takes both kinds, as many do", panel.DCSWrite)
	if list.HighSpeed {
		j.Lose(diag.Path("commands").To(list.Name, "speed"), "dsi", "remove the key if the panel takes commands in both modes",
			"%s sends the list %q in low-power mode", j.Driver, list.Name)
	}
}

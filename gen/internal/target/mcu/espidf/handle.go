package espidf

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// handleFile is the template of the panel handle, which builds on the header of the target c.
const handleFile = "{id}_esp_lcd_panel.h"

// handle holds the values of a panel handle.
type handle struct {
	// Prefix is the C name of the handle's state, and starts the names of its private functions.
	Prefix string
	// Fields holds the members of the configuration.
	Fields []field
	// Signals holds the rails and controls that have a callback of their own, in the order of <id>_signal_ops.
	Signals []signal
	// HasBus says that the handle can send commands, and SendsLists that the power steps do.
	HasBus, SendsLists bool
	// MaySkipOffTime says that the spec states no off time, so a board that switches no supply need not wait for one.
	MaySkipOffTime bool
	// IsInverted says that power-on leaves the controller in its inverting mode.
	IsInverted bool
	// Pixel is the sentence that describes a pixel in memory.
	Pixel         string
	BytesPerPixel int
	// Alignment is zero for a controller that takes only whole frames.
	Alignment int
	// BufferPixels is the size of LVGL's buffer.
	BufferPixels int

	// These are for an RGB panel. HalfPeriod is that of its SPI clock.
	HalfPeriod  panel.Microseconds
	BounceLines int
	SlowPSRAMs  []psram
}

// field is a member of struct <id>_esp_lcd_config. Count is the length of an array, or zero.
type field struct {
	Type, Name, Default, Comment string
	Count                        int
}

func pin(name, comment string) field { return field{"int", name, "-1", comment, 0} }

func pins(count int, comment string) field {
	return field{"int", "data", "{ " + strings.Repeat("-1, ", count-1) + "-1 }", comment, count}
}

// signal is a rail or a control, with the member of the configuration that holds its pin.
type signal struct {
	*power.Signal
	Field string
}

// newHandle returns nil, and says why, for a panel that gets no handle.
func newHandle(j *target.Job, v View) *handle {
	p, link := j.Panel, j.Panel.Interface
	if v.RGB != nil && (link.ClocksPerPixel() > 1 || link.Format == panel.Y8) {
		j.Alternative(handleFile).Refuse("interface.bus-format", "pass "+p.ID+"_rgb_timing to esp_lcd_new_rgb_panel", "a panel handle is only written for 16 data lines")
		return nil
	}
	j.Only(handleFile).As("the panel handle").Lacks(target.UnknownWaits)
	h := &handle{
		Prefix: "panelgen_panel_" + p.ID + "_esp_lcd", Fields: busFields(link, v), SendsLists: len(target.SentLists(j.Plan)) > 0,
		IsInverted: endsInverted(j.Plan.ListsOfPowerOn()), BytesPerPixel: link.BitsPerPixel() / 8, Alignment: 1,
		Pixel: "A pixel is three bytes: blue, green and red.",
	}
	h.MaySkipOffTime = j.Plan.OffTime().Default && !slices.ContainsFunc(j.Plan.Limits, func(l power.Limit) bool { return l.To <= l.From && l.Min > 0 })
	h.HasBus = v.RGB == nil || link.Control != ""
	size := p.Preferred().Size()
	if v.RGB != nil {
		h.BytesPerPixel, h.BounceLines, h.SlowPSRAMs = 2, bounceLines(size), slowPSRAMs(p)
		if h.HasBus {
			h.HalfPeriod = panel.Microseconds((500_000 + link.SPIClock - 1) / link.SPIClock)
		}
	}
	switch {
	case h.BytesPerPixel == 2 && (link.Bus().Timed || link.DataLines == 16):
		h.Pixel = "A pixel is a uint16_t of RGB565."
	case h.BytesPerPixel == 2:
		h.Pixel = "A pixel is two bytes of RGB565, the high one first."
	}
	// LVGL draws quickly from a tenth of the screen on. More than this would strain the internal RAM.
	const mostBytes, leastLines = 32 << 10, 4
	h.BufferPixels = max(leastLines*max(size.Width, size.Height), min(size.Width*size.Height/10, mostBytes/h.BytesPerPixel))
	if pic := dcs.ReadPicture(p, j.Plan.ListsOfPowerOn()); !link.Bus().Timed {
		if h.Alignment = pic.WindowStep(); pic.AxesUnknown {
			return nil // The target c cannot draw either, and Job.Picture has reported why.
		}
	}
	for i := range j.Plan.Signals {
		h.addSignal(j.Plan, &j.Plan.Signals[i])
	}
	return h
}

// addSignal adds a control, or a rail that a step switches. The suffix keeps its name apart from C's keywords and the bus's pins.
func (h *handle) addSignal(plan *power.Plan, s *power.Signal) {
	isSwitched := slices.ContainsFunc(plan.Steps, func(step power.Step) bool { return step.Signal == s })
	if s.Kind != power.Control && (s.Kind != power.Rail || !isSwitched) {
		return
	}
	comment := map[power.Kind]string{power.Control: "the pin %s", power.Rail: "high to turn on the rail %s"}[s.Kind]
	h.Signals, h.Fields = append(h.Signals, signal{s, s.ID + "_pin"}), append(h.Fields, pin(s.ID+"_pin", fmt.Sprintf(comment, s.Name)))
}

// Rails returns the signals that are supplies.
func (h *handle) Rails() []signal {
	return slices.DeleteFunc(slices.Clone(h.Signals), func(s signal) bool { return s.Kind != power.Rail })
}

func busFields(link panel.Interface, v View) (fields []field) {
	frameBuffers := field{"int", "frame_buffers", "1", "1 to 3", 0}
	switch {
	case v.SPIBus():
		fields = []field{{"spi_host_device_t", "spi_host", "SPI2_HOST", "", 0}, pin("sck", "-1 if your program has called spi_bus_initialize"), pin("cs", "")}
		if link.Type == panel.QSPI {
			return append(fields, pins(4, "from D0 up"))
		}
		return append(fields, pin("mosi", ""), pin("dc", ""))
	case v.I80 != nil:
		return []field{pin("wr", ""), pin("rd", "is held high"), pin("cs", ""), pin("dc", ""), pins(link.DataLines, "from D0 up")}
	case v.DSI != nil:
		return []field{{"int", "phy_ldo_channel", "3", "the chip's LDO that supplies the DSI PHY, or -1", 0}, frameBuffers}
	}
	fields = []field{
		pin("pclk", ""), pin("hsync", ""), pin("vsync", ""), pin("de", ""),
		pins(16, "the five high bits of blue, six of green and five of red, each from its lowest up"), frameBuffers,
	}
	if link.Control != "" {
		fields = append(fields, pin("sck", ""), pin("cs", ""), pin("mosi", ""))
	}
	if link.Bus().DCPin {
		fields = append(fields, pin("dc", ""))
	}
	return fields
}

// endsInverted reports whether the last of the commands that set the inversion turns it on.
func endsInverted(lists []*panel.CommandList) (inverted bool) {
	var commands []panel.Command
	for _, list := range lists {
		commands = append(commands, list.Commands...)
	}
	for _, m := range dcs.Read(commands) {
		if m.Is(dcs.EnterInvertMode) || m.Is(dcs.ExitInvertMode) || m.Is(dcs.SoftReset) {
			inverted = m.Is(dcs.EnterInvertMode)
		}
	}
	return inverted
}

// symbols returns the names that the handle's header defines. Every private one starts with Prefix.
func (h *handle) symbols(id string) []string {
	return []string{id + "_esp_lcd_config", id + "_esp_lcd_default_config", id + "_esp_lcd_new_panel", id + "_lvgl_port_add", h.Prefix}
}

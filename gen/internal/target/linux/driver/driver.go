package driver

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

// driver is a whole panel driver, with its binding.
type driver struct {
	// Module is the name of the source file and of the module. Config is its Kconfig symbol.
	Module, Config string
	// Name names the panel in Kconfig, the binding and the module's description. It
	// holds no character that any of them would need to have escaped.
	Name string
	// Bus is the kind of device that the driver binds to: "mipi_dsi", "spi", "dp_aux_ep" or "platform".
	Bus string
	// Display is set for an SPI panel. No display controller serves it, so its driver is one too.
	Display *display
	// HPDTimeout is how long an eDP panel may take to raise HPD, or zero if no step waits for that.
	HPDTimeout panel.Microseconds
	// HasEnable says that the driver switches an optional GPIO with its supply, as panel-simple does.
	HasEnable bool
	// SPIName is the driver's name in the spi_device_id table, through which it is loaded.
	SPIName         string
	Supplies, GPIOs []pin
	// Dimming is set if the panel is dimmed by command. The driver then registers the backlight.
	Dimming *dimming
	// PacksPPS says that a list sends the DSC parameters of the host's encoder.
	PacksPPS bool
	// WritesOwnPPS says that a list has a picture parameter set that the kernel's helper cannot send,
	// because it is not of 128 bytes. Vendors often leave out the reserved ones.
	WritesOwnPPS bool
	// Lists holds the command lists that the steps send.
	Lists []commandList

	// Prepare, Enable, Disable and Unprepare are the bodies of the four callbacks.
	Prepare, Enable, Disable, Unprepare body
	// PowerOff is the power-off without its commands. It cleans up after a failed
	// Prepare, and is empty if nothing calls it.
	PowerOff body
	// UnprepareCallsPowerOff says that Unprepare ends by calling PowerOff.
	UnprepareCallsPowerOff bool
	// UndoEnable cleans up after a failed Enable.
	UndoEnable body
	// WithoutDisable starts Unprepare. It undoes what Prepare did and Disable normally
	// undoes, because the kernel calls Disable only after a successful Enable.
	WithoutDisable body
	// AbortSleep is the wait before the cleanup of a failure, or empty.
	AbortSleep string
	OffTime    panel.Delay
	// OwnsBacklight says that the driver switches the backlight, and not the kernel.
	OwnsBacklight bool
	// SwitchesOn and SwitchesOff say whether any step turns a supply on, or off.
	SwitchesOn, SwitchesOff bool
}

// display is the part of a driver that writes pixels to the controller's memory.
type display struct {
	// Pictures has one for each quarter turn. The node's rotation chooses among them.
	Pictures []kernel.Picture
	// SetsMode says that the driver sends the picture's address mode.
	SetsMode bool
	// PixelBytes is 2 for rgb565, and 3 for the other formats.
	PixelBytes int
}

// Orientation returns the kernel's name for the rotation that is left to programs.
func (display) Orientation(degrees int) string {
	return "DRM_MODE_PANEL_ORIENTATION_" + [...]string{"NORMAL", "RIGHT_UP", "BOTTOM_UP", "LEFT_UP"}[degrees/90]
}

// dimming describes a backlight whose brightness is set by a DCS command.
type dimming struct {
	Max, Default int
	// Bytes are the C expressions for the command's parameters.
	Bytes []string
	// HasSupply says that the backlight has a supply to switch. Sleep is the call that
	// waits for it to come up, or empty.
	HasSupply bool
	Sleep     string
}

// dimming returns how the panel is dimmed by command, or nil if it is not.
func (b *builder) dimming(supplyRise panel.Microseconds) *dimming {
	levels := b.Backlight.DCS
	if levels.IsZero() {
		return nil
	}
	d := &dimming{Max: levels.MaxBrightness, Default: levels.FirstLevel(), Bytes: []string{"level"}}
	if levels.TwoBytes() {
		d.Bytes = []string{"level >> 8", "level & 0xff"}
		if levels.LowByteFirst {
			slices.Reverse(d.Bytes)
		}
	}
	d.HasSupply, d.Sleep = kernel.SwitchesBacklightSupply(b.Panel), b.sleepCall(supplyRise)
	return d
}

// pin is a supply or a control pin.
type pin struct {
	power.Signal
	// Field is its member of the driver's struct.
	Field string
	// Consumer is the name that the driver asks for, and Property the one in the device tree.
	Consumer, Property string
	// Label is the spec's name for it, in characters that need no escaping.
	Label string
}

func newPin(s power.Signal) pin {
	field := s.ID + "_gpio"
	if s.IsSupply() {
		field = s.ID + "_supply"
	}
	return pin{Signal: s, Field: field, Consumer: kernel.ConsumerName(s), Property: kernel.PropertyName(s), Label: plainText(s.Name)}
}

// maxPrefix is the longest start of the driver's C names that keeps its lines
// within checkpatch's limit. The names are static, so they need not be unique.
const maxPrefix = 24

func (b *builder) setDriver(form *kernel.Form, isPlain bool) {
	v, link := &b.view, b.Interface
	v.Symbol = strings.TrimRight(v.Symbol[:min(len(v.Symbol), maxPrefix)], "_")
	d := &driver{
		Module:     kernel.ModuleName(b.Panel),
		Config:     "DRM_PANEL_" + strings.ToUpper(b.ID),
		Name:       fmt.Sprintf("%s %s panel", plainText(strings.ToUpper(b.Vendor)+" "+b.Model), link.Bus().Title),
		Bus:        "platform",
		AbortSleep: b.sleepCall(b.Plan.AbortWait),
		HasEnable:  isPlain,
		Dimming:    b.dimming(form.Board.LightOn.Time),
	}
	v.Driver = d
	switch {
	case link.Type == panel.DSI:
		d.Bus = "mipi_dsi"
	case link.Type == panel.EDP:
		hpd, _ := b.Plan.Find(panel.WaitHPD)
		d.Bus, d.HPDTimeout = "dp_aux_ep", hpd.Wait.Time
	case b.Plan.IsOnSPI(link):
		// The SPI core names a device after its compatible, without the vendor, and cuts
		// that name to this length.
		const maxSPIName = 31
		_, model, _ := strings.Cut(b.Compatible, ",")
		d.Bus, d.SPIName = "spi", model[:min(len(model), maxSPIName)]
	}
	if !link.Bus().Timed {
		d.Display = &display{PixelBytes: link.BitsPerPixel() / 8}
		d.Display.Pictures, d.Display.SetsMode = kernel.Pictures(b.Panel, b.Plan)
	}
	for _, s := range kernel.Supplies(b.Plan) {
		d.Supplies = append(d.Supplies, newPin(s))
	}
	for _, s := range kernel.Controls(b.Plan) {
		d.GPIOs = append(d.GPIOs, newPin(s))
	}
	if d.HasEnable {
		d.GPIOs = append(d.GPIOs, newPin(power.Signal{Kind: power.Control, Name: "enable", ID: "enable"}))
	}
	_, d.SwitchesOn = b.Plan.Find(panel.RailOn)
	_, d.SwitchesOff = b.Plan.Find(panel.RailOff)
	if d.Dimming != nil && d.Dimming.HasSupply {
		d.Supplies = append(d.Supplies, newPin(power.Signal{Kind: power.Rail, Name: "backlight", ID: "backlight"}))
		d.SwitchesOn, d.SwitchesOff = true, true
	}
	for _, list := range kernel.SentLists(b.Panel, b.Plan.Steps) {
		if list.HasPackets() { // Otherwise its step only waits.
			d.Lists = append(d.Lists, b.commandList(list))
		}
	}
	b.setCallbacks(d, form.Fit.Steps)
	if b.Interface.DSC != nil {
		b.describeDSC()
	}

	if file := d.Module + ".c"; kernel.UpstreamDriver(b.Compatible) == file {
		b.remark("This driver replaces the kernel's file of the same name, which binds the same compatible.")
	} else if kernel.HasUpstreamFile(file) {
		b.Lose("id", "name", "rename the spec, or set `id:`", "the kernel already has a driver called %s.c, which this one would replace", d.Module)
	}
}

// describeDSC says what a compressed link needs beyond the driver.
func (b *builder) describeDSC() {
	b.remark("The DSI host must support DSC. In Linux 6.12, only msm does.")
	isPPS := func(c panel.Command) bool { return c.Kind == panel.PictureParameterSet }
	sendsPPS := func(list *panel.CommandList) bool { return slices.ContainsFunc(list.Commands, isPPS) }
	// Many panels get their DSC parameters through a vendor's register, so this is a note.
	if !slices.ContainsFunc(kernel.SentLists(b.Panel, b.Plan.Steps), sendsPPS) {
		b.Report(diag.Notef("interface.dsc", "linux", "no step sends a picture parameter set, and Linux does not send one by itself").
			WithHelp("unless the init commands set up the panel's decoder, add `{packet: picture-parameter-set}` and `{packet: compression-mode, data: 01 00}` to them"))
	}
}

// plainText returns a spec's free text in at most 40 characters that need no
// escaping in C, Kconfig or YAML. Every other character becomes a space.
func plainText(text string) string {
	const maxLength = 40
	words := strings.FieldsFunc(text, func(r rune) bool {
		return (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') && (r < '0' || r > '9') && !strings.ContainsRune("._+-", r)
	})
	text = strings.Join(words, " ")
	return strings.TrimSpace(text[:min(len(text), maxLength)])
}

// The kernel's coding style, as checkpatch enforces it.
const maxColumns, tabWidth = 100, 8

// Align returns the tabs and spaces that put the next line under the end of text,
// which is the start of a line up to its open parenthesis.
func (driver) Align(text string) string { return indentTo(width(text)) }

// width returns the columns of a line whose tabs are all at its start.
func width(line string) int { return len(line) + strings.Count(line, "\t")*(tabWidth-1) }

func indentTo(column int) string {
	return strings.Repeat("\t", column/tabWidth) + strings.Repeat(" ", column%tabWidth)
}

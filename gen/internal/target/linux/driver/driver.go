package driver

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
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
	// Bus is the kind of device that the driver binds to: "mipi_dsi", "spi" or "platform".
	Bus string
	// SPIName is the driver's name in the spi_device_id table, through which it is loaded.
	SPIName         string
	Supplies, GPIOs []pin
	// Dimming is set if the panel is dimmed by command. The driver then registers the backlight.
	Dimming *dimming
	// PacksPPS says that a list sends the DSC parameters of the host's encoder.
	PacksPPS bool
	// WritesOwnPPS says that a list has a picture parameter set that is not of 128 bytes.
	WritesOwnPPS bool
	// Lists holds the command lists that the steps send.
	Lists []commandList

	// Prepare, Enable, Disable and Unprepare are the bodies of the four callbacks.
	Prepare, Enable, Disable, Unprepare body
	// PowerOff is the way down without its commands. It cleans up after a failed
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
func (b *builder) dimming() *dimming {
	dcs := b.Backlight.DCS
	if dcs.IsZero() {
		return nil
	}
	d := &dimming{Max: dcs.MaxBrightness, Default: max(1, dcs.MaxBrightness*4/5), Bytes: []string{"level"}}
	if d.Max > math.MaxUint8 {
		d.Bytes = []string{"level >> 8", "level & 0xff"}
		if dcs.LowByteFirst {
			slices.Reverse(d.Bytes)
		}
	}
	d.HasSupply, d.Sleep = kernel.SwitchesBacklightSupply(b.Panel), b.sleepCall(b.cycle.LightOnDelay)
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

// body is the steps of one C function.
type body []statement

// statement is an action and the wait that follows it. At most one of Supply,
// GPIO, Backlight and Send is set.
type statement struct {
	// Supply and GPIO are members of the driver's struct. On is their new state.
	Supply, GPIO string
	On           bool
	// Backlight says that the statement switches the backlight to On.
	Backlight bool
	// Send is the name of a command list's function.
	Send string
	// Sleep is the call that waits, or empty. DefaultSleep says that its time is a default.
	Sleep        string
	DefaultSleep bool
}

// CanFail reports whether the statement has an error to handle.
func (s statement) CanFail() bool { return s.Send != "" || s.Supply != "" && s.On }

// CanFail reports whether one of the statements has an error to handle.
func (b body) CanFail() bool { return slices.ContainsFunc(b, statement.CanFail) }

// Acts reports whether the body does more than wait.
func (b body) Acts() bool {
	return slices.ContainsFunc(b, func(s statement) bool { return s.Backlight || s.Supply+s.GPIO+s.Send != "" })
}

// maxPrefix is the longest start of the driver's C names that keeps its lines
// within checkpatch's limit. The names are static, so they need not be unique.
const maxPrefix = 24

func (b *builder) setDriver() {
	v, c := &b.view, b.cycle
	v.Symbol = strings.TrimRight(v.Symbol[:min(len(v.Symbol), maxPrefix)], "_")
	d := &driver{
		Module:        kernel.ModuleName(b.Panel),
		Config:        "DRM_PANEL_" + strings.ToUpper(b.ID),
		Name:          fmt.Sprintf("%s %s panel", plainText(strings.ToUpper(b.Vendor)+" "+b.Model), b.Interface.Bus().Title),
		AbortSleep:    b.sleepCall(c.Plan.AbortWait),
		OwnsBacklight: c.OwnsBacklight,
		OffTime:       c.OffTime,
	}
	v.Driver = d
	switch {
	case b.Interface.Type == panel.DSI:
		d.Bus = "mipi_dsi"
	case c.IsOnSPI(b.Interface):
		// The SPI core names a device after its compatible, without the vendor, and cuts
		// that name to this length.
		const maxSPIName = 31
		_, model, _ := strings.Cut(b.Compatible, ",")
		d.Bus, d.SPIName = "spi", model[:min(len(model), maxSPIName)]
	default:
		d.Bus = "platform"
	}
	for _, s := range c.Supplies() {
		d.Supplies = append(d.Supplies, newPin(s))
	}
	for _, s := range c.Controls() {
		d.GPIOs = append(d.GPIOs, newPin(s))
	}
	for _, s := range c.Plan.Steps {
		d.SwitchesOn = d.SwitchesOn || s.Action == panel.RailOn
		d.SwitchesOff = d.SwitchesOff || s.Action == panel.RailOff
	}
	d.Dimming = b.dimming()
	if d.Dimming != nil && d.Dimming.HasSupply {
		d.Supplies = append(d.Supplies, newPin(power.Signal{Kind: power.Rail, Name: "backlight", ID: "backlight"}))
		d.SwitchesOn, d.SwitchesOff = true, true
	}
	d.Lists = b.commandLists()
	d.PacksPPS = slices.ContainsFunc(d.Lists, func(l commandList) bool { return l.PacksPPS })
	d.WritesOwnPPS = slices.ContainsFunc(d.Lists, func(l commandList) bool { return l.WritesOwnPPS })
	b.setCallbacks(d)
	if b.Interface.DSC != nil {
		b.describeDSC()
	}

	b.symbols = []target.Symbol{{Kind: "Kconfig symbol", Name: d.Config}}
	// If the kernel's file also binds this compatible, there is already a warning about it.
	if file := d.Module + ".c"; kernel.HasUpstreamFile(file) && kernel.UpstreamDriver(b.Compatible) != file {
		b.report(diag.Warnf("id", nameRule, "the kernel already has a driver called %s.c, which this one would replace", d.Module).
			WithHelp("rename the spec, or set `id:`"))
	}
}

// describeDSC says what a compressed link needs beyond the driver.
func (b *builder) describeDSC() {
	b.remark("The DSI host must support DSC. In Linux 6.12, only msm does.")
	isPPS := func(c panel.Command) bool { return c.Kind == panel.PictureParameterSet }
	sendsPPS := func(s power.Step) bool { return s.Commands != nil && slices.ContainsFunc(s.Commands.Commands, isPPS) }
	// Many panels get their DSC parameters through a vendor's register, so this is a note.
	if !slices.ContainsFunc(b.cycle.Plan.Up, sendsPPS) {
		b.report(diag.Notef("interface.dsc", rule, "no step sends a picture parameter set, and Linux does not send one by itself").
			WithHelp("unless the init commands set up the panel's decoder, add `{packet: picture-parameter-set}` and `{packet: compression-mode, data: 01 00}` to them"))
	}
}

// setCallbacks writes the bodies of the callbacks and of their error paths.
func (b *builder) setCallbacks(d *driver) {
	c := b.cycle
	disable, unprepare := stepsOf(c.Disable), stepsOf(c.Unprepare)
	d.Prepare, d.Enable, d.Disable = b.body(stepsOf(c.Prepare)), b.body(stepsOf(c.Enable)), b.body(disable)
	d.UndoEnable = b.body(withoutCommands(disable))

	// Usually the way down first sends its commands, and then switches pins and
	// supplies. Then the second part is the same function as the error path.
	firstSwitch := slices.IndexFunc(unprepare, isSwitch)
	d.UnprepareCallsPowerOff = firstSwitch >= 0 && !slices.ContainsFunc(disable, isSwitch) &&
		!slices.ContainsFunc(unprepare[firstSwitch:], func(s power.Step) bool { return s.Commands != nil })
	if d.UnprepareCallsPowerOff {
		d.Unprepare = b.body(unprepare[:firstSwitch])
	} else {
		d.Unprepare = b.body(unprepare)
	}
	if d.UnprepareCallsPowerOff || d.Prepare.CanFail() {
		d.PowerOff = b.body(withoutCommands(slices.Concat(disable, unprepare)))
	}

	for i, s := range disable {
		sameSignal := func(other power.Step) bool {
			return other.Signal == s.Signal || kernel.IsBacklight(other) && kernel.IsBacklight(s)
		}
		if isSwitch(s) && slices.ContainsFunc(c.Prepare.Steps, sameSignal) && !slices.ContainsFunc(disable[i+1:], sameSignal) {
			s.Wait = panel.Delay{}
			d.WithoutDisable = append(d.WithoutDisable, b.statement(s))
		}
	}
}

// stepsOf returns a callback's steps, after a step that only waits for its delay.
func stepsOf(c kernel.Callback) []power.Step {
	return append([]power.Step{{Step: panel.Step{Wait: c.Delay}}}, c.Steps...)
}

// isSwitch reports whether a step switches a supply, a control pin or the backlight.
func isSwitch(s power.Step) bool { return s.Signal != nil }

// withoutCommands returns the steps from the first switch on. Each list of commands
// is replaced by a wait of the same length, so the times between switches stay.
func withoutCommands(steps []power.Step) []power.Step {
	first := slices.IndexFunc(steps, isSwitch)
	if first < 0 {
		return nil
	}
	steps = slices.Clone(steps[first:])
	for i, s := range steps {
		if s.Commands != nil {
			steps[i].Commands = nil
			steps[i].Wait.Time += s.Commands.Duration()
		}
	}
	return steps
}

func (b *builder) body(steps []power.Step) (out body) {
	for _, step := range steps {
		if s := b.statement(step); s != (statement{}) {
			out = append(out, s)
		}
	}
	return out
}

func (b *builder) statement(step power.Step) statement {
	s := statement{On: step.On, Sleep: b.sleepCall(step.Wait.Time), DefaultSleep: step.Wait.Default && step.Wait.Time > 0}
	switch {
	case step.Commands != nil:
		s.Send = b.sendFunction(step.Commands)
	case step.Signal == nil:
	case kernel.IsBacklight(step):
		s.Backlight = true
	case step.Signal.IsSupply():
		s.Supply = newPin(*step.Signal).Field
	default:
		s.GPIO = newPin(*step.Signal).Field
	}
	return s
}

// sleepCall returns the C call that waits for at least t, or "" if t is zero.
func (b *builder) sleepCall(t panel.Microseconds) string {
	if t == 0 {
		return ""
	}
	function, arguments := b.sleep(t)
	return function + "(" + arguments + ")"
}

// sleep returns the kernel's function that waits for at least t, and its arguments.
//
// msleep counts in ticks, and can overshoot by 10 ms and more. So it serves only
// for 20 ms and longer, and only for a panel that has no maximum time.
// usleep_range gets a tenth of the time as its range, and at most 1 ms, or 0.1 ms
// for a panel with a maximum.
func (b *builder) sleep(t panel.Microseconds) (function, arguments string) {
	const shortestMsleep = 20_000
	slack := panel.Microseconds(1000)
	if b.cycle.HasMaximum() {
		slack = 100
	} else if t >= shortestMsleep {
		return "msleep", fmt.Sprint(t.MS())
	}
	return "usleep_range", fmt.Sprintf("%d, %d", t, t+max(1, min(slack, t/10)))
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

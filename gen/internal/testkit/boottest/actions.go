package boottest

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/panelgen/panelgen/gen/panel"
)

// Pass holds what the panel saw while the driver bound or unbound, or during one command of the script.
type Pass struct {
	// Kind is [Bind], [PowerOn], [PowerOff], [Brightness] or [Unbind].
	Kind    Kind
	Start   time.Duration
	Actions []Action
	// Failed says that a callback of the driver returned an error.
	Failed bool
}

// Action is a change of one of the panel's signals, or a command that it got.
type Action struct {
	At time.Duration
	// Text is in the spec's words, with names in lower case:
	//
	//	enable iovcc           a rail; a board with one supply has the rail "power"
	//	release reset          a control; board.enable-gpio is the control "enable-gpio"
	//	enable video
	//	enable pwm             also "backlight-supply", and "backlight" for the enable pin
	//	hpd                    the driver saw HPD
	//	dsi 15 lp: 3a 55       the data type, lp or hs, and the payload
	//	spi: 3a 55             a command and its data; of the pixels of 2c, only the first three bytes
	//
	// A call that the script made fail ends in " fails".
	Text string
}

const (
	allRails    = "power"
	failsSuffix = " fails"
	writeMemory = "spi: 2c"
)

// Passes returns the run's events as the panel saw them. A call that leaves a signal
// as it was is no action. At the start, every supply is off and every pin of the panel is low.
func (r *Run) Passes() []Pass {
	t := translator{Panel: r.Case.Panel, passes: []Pass{{Kind: Bind}}, state: idleState(r.Case.Panel)}
	if len(r.Events) > 0 {
		t.passes[0].Start = r.Events[0].At
	}
	for _, e := range r.Events {
		t.add(e)
	}
	return t.passes
}

// idleState returns the controls that are asserted while their pins are low.
func idleState(p *panel.Panel) map[string]bool {
	state := map[string]bool{}
	for _, c := range p.Power.Controls {
		state[strings.ToLower(c.Name)] = c.Active == panel.Low
	}
	return state
}

// translator turns events into actions, by the board's wiring.
type translator struct {
	*panel.Panel
	passes []Pass
	// state holds the signals that are on or asserted.
	state map[string]bool
	// dcIsHigh is the level of the data/command pin.
	dcIsHigh bool
}

func (t *translator) pass() *Pass { return &t.passes[len(t.passes)-1] }

func (t *translator) act(e Event, text string) {
	if e.Failed {
		text += failsSuffix
	}
	t.pass().Actions = append(t.pass().Actions, Action{e.At, text})
}

// set adds an action if a signal changes. The verbs are those for on and for off.
func (t *translator) set(e Event, name string, on bool, verbs [2]string) {
	name = strings.ToLower(name)
	switch {
	case t.state[name] == on:
		return
	case on:
		t.act(e, verbs[0]+" "+name)
	default:
		t.act(e, verbs[1]+" "+name)
	}
	if !e.Failed {
		t.state[name] = on
	}
}

func (t *translator) add(e Event) {
	enable := [2]string{"enable", "disable"}
	switch e.Kind {
	case PowerOn, PowerOff, Brightness, Unbind:
		t.passes = append(t.passes, Pass{Kind: e.Kind, Start: e.At})
	case Error:
		t.pass().Failed = true
	case Supply:
		if t.dcIsHigh && !e.On {
			t.act(e, "leave dc high")
		}
		t.set(e, t.railName(e.Name), e.On, enable)
	case GPIO:
		t.addGPIO(e)
	case PWM:
		t.set(e, "pwm", e.On, enable)
	case Backlight:
		t.set(e, "backlight", e.On, enable)
	case Video:
		t.set(e, "video", e.On, enable)
	case HPD:
		t.act(e, "hpd")
	case DSIPacket:
		t.act(e, dsiText(e.DataType, e.LowPower, e.Data))
	case SPITransfer:
		t.addSPI(e)
	}
}

func (t *translator) railName(regulator string) string {
	if i := slices.IndexFunc(t.Board.Supplies, func(s panel.RailSupply) bool { return s.Regulator == regulator }); i >= 0 {
		return t.Board.Supplies[i].Rail
	}
	if regulator == t.Board.Supply {
		return allRails
	}
	return "backlight-supply"
}

func (t *translator) addGPIO(e Event) {
	assert := [2]string{"assert", "release"}
	is := func(g *panel.GPIO) bool { return g != nil && g.Controller == e.Name && lineNumber(*g) == e.Line }
	isActive := func(g *panel.GPIO) bool { return e.On == (g.Active != panel.Low) }
	b := t.Board
	switch i := slices.IndexFunc(b.GPIOs, func(g panel.ControlGPIO) bool { return is(&g.GPIO) }); {
	case i >= 0:
		t.set(e, b.GPIOs[i].Control, isActive(&b.GPIOs[i].GPIO), assert)
	case is(b.Enable):
		t.set(e, "enable-gpio", isActive(b.Enable), assert)
	case is(b.Backlight.Enable):
		t.set(e, "backlight", isActive(b.Backlight.Enable), [2]string{"enable", "disable"})
	case is(b.DC):
		t.dcIsHigh = isActive(b.DC)
	default:
		t.act(e, fmt.Sprintf("drive line %d of %s, which is not wired", e.Line, e.Name))
	}
}

// addSPI starts an action for each command byte of a transfer, and adds each data byte to the last action.
func (t *translator) addSPI(e Event) {
	nineBits := t.Interface.Bus().WordBits == 9
	if nineBits != (e.BitsPerWord == 9) {
		t.act(e, fmt.Sprintf("spi with %d bits a word", e.BitsPerWord))
		return
	}
	if e.Failed {
		t.act(e, "spi")
		return
	}
	for word := range slices.Chunk(e.Data, (e.BitsPerWord+7)/8) {
		isData := t.dcIsHigh
		if nineBits {
			isData = word[1]&1 == 1
		}
		actions := t.pass().Actions
		switch last := len(actions) - 1; {
		case !isData:
			t.act(e, spiText(word[:1]))
		case last < 0 || !strings.HasPrefix(actions[last].Text, "spi: "):
			t.act(e, fmt.Sprintf("spi data %02x without a command", word[0]))
		case !strings.HasPrefix(actions[last].Text, writeMemory) || len(actions[last].Text) < len(writeMemory+" 00 00 00"):
			if e.BitsPerWord == 16 {
				word = []byte{word[1], word[0]}
			}
			actions[last].Text += fmt.Sprintf(" % x", word[:e.BitsPerWord/8])
		}
	}
}

func dsiText(dataType byte, lowPower bool, payload []byte) string {
	speed := "hs"
	if lowPower {
		speed = "lp"
	}
	return strings.TrimSpace(fmt.Sprintf("dsi %02x %s: % x", dataType, speed, payload))
}

func spiText(command []byte) string { return fmt.Sprintf("spi: % x", command) }

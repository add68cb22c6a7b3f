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
	Actions []Action
	// Failed says that a callback of the driver returned an error.
	Failed bool
}

// Action is a change of one of the panel's signals, or a command that it got.
type Action struct {
	// At is the time since the kernel started.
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

// Passes returns the run as the panel saw it. A call that leaves a signal as it was is no
// action. At the start, every supply is off and every pin of the panel is low.
func (r *Run) Passes() []Pass { return r.passes }

// idleState returns the controls that are asserted while their pins are low.
func idleState(p *panel.Panel) map[string]bool {
	state := map[string]bool{}
	for _, c := range p.Power.Controls {
		state[strings.ToLower(c.Name)] = c.Active == panel.Low
	}
	return state
}

func (p *parser) pass() *Pass { return &p.passes[len(p.passes)-1] }

// act adds an action for the current record.
func (p *parser) act(text string) {
	if p.failed {
		text += failsSuffix
	}
	p.pass().Actions = append(p.pass().Actions, Action{p.at, text})
}

// verbs holds the words for switching a signal on and off.
type verbs map[bool]string

var (
	enable = verbs{true: "enable", false: "disable"}
	assert = verbs{true: "assert", false: "release"}
)

// set adds an action if a signal changes.
func (p *parser) set(v verbs, name string, on bool) {
	name = strings.ToLower(name)
	if p.state[name] != on {
		p.act(v[on] + " " + name)
	}
	if !p.failed {
		p.state[name] = on
		p.switchGlass(name, on)
	}
}

func (p *parser) setSupply(regulator string, on bool) {
	if p.dcIsHigh && !on {
		p.act("leave dc high")
	}
	b := p.Case.Panel.Board
	switch i := slices.IndexFunc(b.Supplies, func(s panel.RailSupply) bool { return s.Regulator == regulator }); {
	case i >= 0:
		p.set(enable, b.Supplies[i].Rail, on)
	case regulator == b.Supply:
		p.set(enable, allRails, on)
	default:
		p.set(enable, "backlight-supply", on)
	}
}

func (p *parser) setGPIO(e Event) {
	is := func(g *panel.GPIO) bool { return g != nil && g.Controller == e.Name && lineNumber(*g) == e.Line }
	isActive := func(g *panel.GPIO) bool { return e.On == (g.Active != panel.Low) }
	b := p.Case.Panel.Board
	switch i := slices.IndexFunc(b.GPIOs, func(g panel.ControlGPIO) bool { return is(&g.GPIO) }); {
	case i >= 0:
		p.set(assert, b.GPIOs[i].Control, isActive(&b.GPIOs[i].GPIO))
	case is(b.Enable):
		p.set(assert, "enable-gpio", isActive(b.Enable))
	case is(b.Backlight.Enable):
		p.set(enable, "backlight", isActive(b.Backlight.Enable))
	case is(b.DC):
		p.dcIsHigh = isActive(b.DC)
	default:
		p.act(fmt.Sprintf("drive line %d of %s, which is not wired", e.Line, e.Name))
	}
}

// addSPI starts an action for each command byte of a transfer, and adds each data byte to the last action.
// A word of more than 8 bits takes two bytes of data, the low one first. Of a transfer with more
// than 4,096 words, data holds only the first three.
func (p *parser) addSPI(bitsPerWord int, data []byte) {
	nineBits := p.Case.Panel.Interface.Bus().WordBits == 9
	if nineBits != (bitsPerWord == 9) {
		p.act(fmt.Sprintf("spi with %d bits a word", bitsPerWord))
		return
	}
	if p.failed {
		p.act("spi")
		return
	}
	for word := range slices.Chunk(data, (bitsPerWord+7)/8) {
		isData := p.dcIsHigh
		if nineBits {
			isData = word[1]&1 == 1
		}
		actions := p.pass().Actions
		switch last := len(actions) - 1; {
		case !isData:
			p.act(spiText(word[:1]))
		case last < 0 || !strings.HasPrefix(actions[last].Text, "spi: "):
			p.act(fmt.Sprintf("spi data %02x without a command", word[0]))
		case !strings.HasPrefix(actions[last].Text, writeMemory) || len(actions[last].Text) < len(writeMemory+" 00 00 00"):
			if bitsPerWord == 16 {
				word = []byte{word[1], word[0]}
			}
			actions[last].Text += fmt.Sprintf(" % x", word[:bitsPerWord/8])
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

package boot

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/boottest"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
)

// packetsUp and packetsDown are the steps of testdata/packets.yaml.
var packetsUp, packetsDown = steps{
	step("enable iovcc", 2*ms),
	step("enable vci", 10*ms),
	step("release reset", 1*ms),
	step("assert reset", 20*us),
	step("release reset", 33*ms),
	step("dsi 03 lp:", 0),
	step("dsi 13 lp: b1", 0),
	step("dsi 23 lp: b2 01", 0),
	step("dsi 29 lp: b3 01 02", 50*us),
	step("dsi 37 lp: 02 01", 0),
	step("dsi 07 lp: 00 00", 0),
	step("dsi 0a lp: 11 00 00 89", 0),
	step("dsi 15 lp: c0 5a", 0),
	step("dsi 15 lp: 51 7f", 0),
	step("dsi 39 lp: c1 00 ff", 0),
	step("dsi 05 lp: 11", 120*ms),
	step("enable video", 5*ms),
	step("enable avdd", 3*ms),
	step("assert boost", 4*ms),
	step("dsi 32 hs: 00 00", 9*ms),
	step("dsi 05 hs: 29", 0),
	step("enable backlight", 0),
}, steps{
	step("disable backlight", 0),
	step("dsi 05 hs: 28", 20*ms),
	step("dsi 22 hs: 00 00", 0),
	step("release boost", 6*ms),
	step("disable avdd", 0),
	step("disable video", 7*ms),
	step("dsi 05 lp: 10", 120*ms),
	step("assert reset", 1*ms),
	step("disable vci", 8*ms),
	step("disable iovcc", 300*ms),
}

func TestEveryPacket(t *testing.T) {
	long := "b4"
	for i := 1; i < 4096; i++ {
		long += fmt.Sprintf(" %02x", i*7%251)
	}
	text := string(testkit.Read(t, fixture(t, "packets")))
	longest := gentest.Spec(t, "longest", strings.Replace(text, "c1 00 ff", long, 1))

	runs := boottest.Boot(t, generate(t, fixture(t, "packets")), generate(t, longest))
	run := runs[0]
	report(t, run, run.Check(), run.CompareCycles(packetsUp, packetsDown))
	report(t, runs[1], runs[1].Check())
	if run.Connector.Orientation != "RIGHT_UP" {
		t.Errorf("the orientation is %s", run.Connector.Orientation)
	}

	// The actions go by the spec's polarities. These are the levels on the board's own pins.
	levels := map[string]string{}
	for _, e := range run.Events {
		if e.Kind == boottest.GPIO {
			pin := fmt.Sprint(e.Name, " ", e.Line)
			if level := map[bool]string{true: "H", false: "L"}[e.On]; !strings.HasSuffix(levels[pin], level) {
				levels[pin] += level
			}
		}
	}
	if got, want := fmt.Sprint(levels), "map[gpio1 5:HLHLH pio 120:LHLHLHLHL]"; got != want {
		t.Errorf("the pins were %s, want %s", got, want)
	}
}

// TestFailures makes each packet and each supply fail in turn. The panel must end up
// without power, keep its off time, and then light as usual.
func TestFailures(t *testing.T) {
	faults := []boottest.Command{boottest.FailSupply("vcc_io"), boottest.FailSupply("vcc_lcd"), boottest.FailSupply("vcc_analog")}
	packets := 0
	for _, s := range slices.Concat(packetsUp, packetsDown) {
		if strings.HasPrefix(s.Text, "dsi") {
			packets++
			faults = append(faults, boottest.FailPacket(packets))
		}
	}
	var cases []boottest.Case
	c := generate(t, fixture(t, "packets"))
	for _, fault := range faults {
		for _, on := range []boottest.Command{boottest.On, boottest.OnIgnoringErrors} {
			c.Script = []boottest.Command{fault, on, boottest.Off, boottest.On, boottest.Off}
			cases = append(cases, c)
		}
	}
	for _, run := range boottest.Boot(t, cases...) {
		t.Run(fmt.Sprint(run.Case.Script[0], ",", run.Case.Script[1]), func(t *testing.T) {
			report(t, run, run.CheckSafety(), checkRecovery(run))
		})
	}
}

func checkRecovery(run *boottest.Run) (problems []string) {
	passes := run.Passes()
	on, off := passes[1], passes[2]
	first, second := slices.Concat(on.Actions, off.Actions), slices.Concat(passes[3].Actions, passes[4].Actions)

	failure := slices.IndexFunc(first, func(a boottest.Action) bool { return strings.HasSuffix(a.Text, " fails") })
	if failure < 0 {
		return []string{"nothing failed"}
	}
	if failure < len(on.Actions) {
		if !on.Failed {
			problems = append(problems, "the driver hides the failure")
		}
		for _, a := range on.Actions[failure+1:] {
			if a.Text != "enable video" && (strings.HasPrefix(a.Text, "enable") || strings.HasPrefix(a.Text, "dsi")) {
				problems = append(problems, "the power-on goes on with {"+a.Text+"}")
			}
		}
	}

	// Supplies that were on go off in the spec's order, with at least the spec's waits.
	at := func(text string) int {
		return slices.IndexFunc(first, func(a boottest.Action) bool { return a.Text == text })
	}
	if vci, iovcc := at("disable vci"), at("disable iovcc"); vci >= 0 && iovcc >= 0 && first[iovcc].At-first[vci].At < 8*ms {
		problems = append(problems, "IOVCC goes off less than 8 ms after VCI")
	}
	if iovcc := at("disable iovcc"); iovcc >= 0 && len(second) > 0 && second[0].At-first[iovcc].At < 300*ms {
		problems = append(problems, "the off time is short")
	}
	for _, message := range run.Messages {
		if strings.Contains(message, "WARNING") {
			problems = append(problems, message)
		}
	}
	return append(problems, boottest.Compare(second, slices.Concat(packetsUp, packetsDown))...)
}

// TestCommandMode runs a panel with DSC, a TE pin and a backlight that is dimmed by command.
func TestCommandMode(t *testing.T) {
	c := generate(t, fixture(t, "oled"))
	c.Script = []boottest.Command{boottest.On, boottest.SetBrightness(0x123), boottest.Off}
	run := boottest.Boot(t, c)[0]

	// The picture parameter set follows table 4-1 of DSC 1.2. The stand-in host adds no rate control,
	// so the rest is zero, except for the two constants that the kernel puts in bytes 40 and 43.
	pps := "12 00 00 a0 20 c0 00 00 00 00 00 14 02 1c" + strings.Repeat(" 00", 26) + " 06 00 00 33" + strings.Repeat(" 00", 84)
	report(t, run, run.CheckDescription(), run.CheckSafety(), boottest.Compare(run.Actions(boottest.PowerOn, boottest.Brightness, boottest.PowerOff), steps{
		step("enable power", 10*ms),
		step("release reset", 15*ms),
		step("dsi 05 lp: 11", 120*ms),
		step("dsi 15 lp: 35 00", 0),
		step("dsi 15 lp: 53 20", 0),
		step("dsi 0a lp: "+pps, 0),
		step("dsi 07 lp: 01 00", 0),
		step("dsi 05 lp: 29", 0),
		step("enable video", 25*ms),
		step("dsi 39 hs: 51 0c cc", 0), // four fifths of 4095
		step("dsi 39 hs: 51 01 23", 0),
		step("dsi 39 hs: 51 00 00", 0),
		step("dsi 05 lp: 28", 0),
		step("dsi 05 lp: 10", 120*ms),
		step("disable video", 0),
		step("assert reset", 2*ms),
		step("disable power", 0),
	}))
}

package power_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
)

// base has one mode of 50 Hz and one of 100 Hz, so a frame is 20 or 10 ms.
const base = `version: 1
vendor: acme
model: P1
size: {width: 64 mm, height: 64 mm}
modes:
  - {name: fast, clock: 25 MHz, horizontal: &a {active: 400, front-porch: 20, sync: 30, back-porch: 50}, vertical: *a}
  - {name: slow, clock: 12.5 MHz, horizontal: *a, vertical: *a}
`

const (
	dsi      = "interface: {type: dsi, lanes: 2, format: rgb888}\n"
	edp      = "interface: {type: edp, lanes: 2, bits-per-color: 8}\n"
	declared = "power:\n  rails: [{name: A}, {name: B}]\n  controls: [{name: reset, active: low}, {name: DISP, active: high}]\n"
	lists    = "commands: {init: [{dcs: 11, wait: 120 ms}, 29]}\n"
)

func load(t *testing.T, text string) *panel.Panel {
	t.Helper()
	s, list := spec.Parse("p.yaml", []byte(base+text))
	if s == nil {
		t.Fatalf("the spec does not load: %v", list)
	}
	return s.Panel
}

// describe returns steps as in "enable A 2, enable B", with each wait in ms.
func describe(steps []power.Step) string {
	var parts []string
	for _, s := range steps {
		parts = append(parts, strings.TrimSuffix(fmt.Sprintf("%v %s", s, strings.TrimSuffix(s.Wait.Time.String(), " ms")), " 0"))
	}
	return strings.Join(parts, ", ")
}

func TestSteps(t *testing.T) {
	const (
		lightOn  = "enable backlight supply 20, enable PWM 10, enable backlight"
		lightOff = "disable backlight 10, disable PWM 10, disable backlight supply"
	)
	for _, c := range []struct{ name, spec, up, down string }{
		{
			"from a sequence",
			dsi + "power: {sequence: {rise: {min: 0.5 ms, max: 10 ms}, power-to-video: {min: 20 ms}, video-to-backlight: {min: 2 frames}}}",
			"enable power 30, enable video 40, " + lightOn,
			lightOff + " 200, disable video, disable power 1010",
		},
		{
			"a wait after a ramp leaves room for the fastest ramp",
			dsi + "power: {sequence: {rise: {min: 1 ms, max: 10 ms}, power-to-video: {typ: 45 ms, max: 50 ms}, video-to-backlight: {min: 200 ms, max: 220 ms}}}",
			"enable power 51, enable video 170, " + lightOn,
			lightOff + " 200, disable video, disable power 1010",
		},
		{
			"in reverse, without the pulse, and with the default commands",
			dsi + lists + declared + `  up: [{enable: a, wait: 2 ms}, {enable: B, wait: 3 ms}, {release: RESET, wait: 4 ms}, {assert: reset, wait: 5 ms},
    {release: reset, wait: 6 ms}, {send: init, wait: 7 ms}, {enable: video, wait: 8 ms}, {enable: DISP, wait: 9 ms}, {enable: backlight}]`,
			"enable A 2, enable B 3, release reset 4, assert reset 5, release reset 6, send init 7, enable video 8, assert DISP 9, " + lightOn,
			lightOff + " 9, send sleep, release DISP 8, disable video 6, assert reset 3, disable B 2, disable A 1010",
		},
		{
			"in reverse, fitted to the limits",
			dsi + declared + `  up: [{enable: A, wait: 30 ms}, {enable: B, wait: 30 ms}, {enable: video}]
  sequence: {video-off-to-power-off: {max: 5 ms}, fall: {max: 1 ms}, off-time: {min: 100 ms}}
  limits: [{from: {disable: B}, to: {disable: A}, min: 40 ms}, {from: {disable: B}, to: {enable: A}, min: 200 ms}]`,
			"enable A 30, enable B 30, enable video",
			"disable video 5, disable B 40, disable A 160",
		},
		{
			"ranges, frames and waits alone",
			dsi + declared + `  up: [{enable: A, wait: {min: 1 ms, typ: 3 ms}}, {wait: 2 ms}, {enable: B, wait: {max: 9 ms}}, {enable: video, wait: {typ: 3 frames, max: 5 frames}}]
  down: [{disable: video, wait: 1 frame}, {disable: A, wait: 0.5 frames}, {disable: B}, {wait: 7 ms}]`,
			"enable A 5, enable B, enable video 50",
			"disable video 20, disable A 10, disable B 7",
		},
		{
			"two waits in a row have the sum of their maximums",
			dsi + declared + `  up: [{enable: A, wait: {min: 1 ms, max: 2 ms}}, {wait: {min: 4 ms, typ: 5 ms, max: 8 ms}}, {enable: video}]`,
			"enable A 6, enable video",
			"disable video 6, disable A 1010",
		},
		{
			"without power.up, init is sent once the controller has started, and sleep after the backlight",
			dsi + "commands: {init: [b0 04], sleep: [b0 00]}",
			"enable power 130, send init, enable video 200, " + lightOn,
			lightOff + " 200, send sleep, disable video, disable power 1010",
		},
		{
			"without power.up, a reset pin is released, and a longer power-to-video still holds",
			dsi + lists + "power: {controls: [{name: GRB, active: low}], sequence: {rise: {max: 1 ms}, power-to-video: {min: 300 ms}}}",
			"enable power 11, release GRB 290, send init, enable video 200, " + lightOn,
			lightOff + " 200, send sleep, disable video, assert GRB, disable power 1010",
		},
		{
			"the default commands come first where a maximum leaves no time for them",
			dsi + lists + "power: {sequence: {backlight-off-to-video-off: {min: 50 ms, max: 100 ms}}}",
			"enable power 130, send init, enable video 200, " + lightOn,
			"send sleep, " + lightOff + " 50, disable video, disable power 1010",
		},
		{
			"a power.down that sends a list gets no other",
			dsi + "commands: {init: [11], off: [28], sleep: [10]}\npower: {up: [{enable: power}, {send: init}], down: [{send: off}, {disable: power}]}",
			"enable power, send init",
			"send off, disable power 1010",
		},
		{
			"eDP waits for HPD before video",
			edp + "power: {up: [{enable: power, wait: 5 ms}, {enable: video}], down: [{disable: video}, {disable: power}]}",
			"enable power 5, wait for HPD 200, enable video",
			"disable video, disable power 510",
		},
		{
			"a backlight without an enable pin",
			dsi + "backlight: {enable-pin: false}\npower: {up: [{enable: power, wait: 1 ms}, {enable: backlight, wait: 2 ms}]}",
			"enable power 1, enable backlight supply 20, enable PWM 2",
			"disable PWM 10, disable backlight supply 1, disable power 1010",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := load(t, c.spec)
			plan, _ := power.New(p)
			if diff := cmp.Diff([]string{c.up, c.down}, []string{describe(plan.Up), describe(plan.Down)}); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
			if !slices.Equal(slices.Concat(p.PowerOn(), p.PowerOff()), power.ModelSteps(plan.Steps)) {
				t.Errorf("templates see other steps: %v, %v", p.PowerOn(), p.PowerOff())
			}
		})
	}
}

func TestErrors(t *testing.T) {
	// Each case has the spec's last lines, the text at the error's place, and words of its message or help.
	for _, c := range [][3]string{
		{"  up: [{enable: vidoe}]", "vidoe", `did you mean "video"`},
		{"  up: [{enable: A}, {send: inti}]", "inti", `did you mean "init"`},
		{"  up: [{assert: A}]", "A}", "not a control pin"},
		{"  up: [{enable: power}, {enable: A}]", "A}", "both by name and all together"},
		{"  up: [{enable: A}]\n  down: [{disable: power}]", "power}", "both by name and all together"},
		{"  up: [{wait: 1 ms}, {enable: A}]", "{wait", "a wait follows an action"},
		{"  up: [{enable: A}, {enable: , wait: 1 ms}]", "{enable: ,", "does not say what to switch"},
		{"  up: [{enable: A, disable: B}]", "B}", "has both"},
		{"  up: [{enable: A, wait: 10}]", "10}", "has no unit"},
		{"  up: [{enable: A, wait: -1 frames}]", "-1", "outside"},
		{"  up: [{enable: video}, {enable: video}]", "{enable: video}]", "a second time"},
		{"  up: [{disable: backlight}]", "{disable", "cannot switch video or the backlight off"},
		{"  up: [{enable: A}]\n  down: [{enable: B}]", "{enable: B", "power.down cannot switch"},
		{"  up: [{send: init}]", "up", "nothing to switch off"},
		{"  down: [{disable: A}]", "down", "needs power.up"},
		{"  up: [{enable: A}]\n  limits: [{from: {enable: A}, to: {enable: B}, min: 1 ms}]", "to", "does not have"},
		{"  up: [{enable: A}]\n  limits: [{from: {enable: A}, to: {disable: A}}]", "{from", "gives no time"},
		{"  limits: [{from: {enable: A}, to: {enable: B}, min: 1 ms}]", "to", "needs power.up"},
		{"  limits: [{from: {enable: A}, to: {release: DISP}, min: 1 ms}]", "DISP}", "has no power.up"},
	} {
		wantError(t, dsi+lists+declared+c[0], c[1], c[2])
	}
	for _, c := range [][3]string{
		{"[{name: A-1}, {name: a_1}]", "a_1", "both be called a_1"},
		{"[{name: Video}]", "Video", "taken by a signal"},
		{"[{name: 電源}]", "電源", "no ASCII letter"},
		{"[{voltage: 3 V}]", "{voltage", "without a name"},
		{"[{name: A, switched: false}]", "A}", "switched: false"},
	} {
		wantError(t, dsi+"power:\n  rails: "+c[0]+"\n  up: [{enable: A}]", c[1], c[2])
	}
}

func wantError(t *testing.T, text, place, words string) {
	t.Helper()
	s, list := spec.Parse("p.yaml", []byte(base+text))
	if s != nil || len(list) != 1 {
		t.Errorf("want one error for\n%s\ngot %v", text, list)
		return
	}
	d := list[0]
	if d.Severity != diag.Error || !strings.HasPrefix(string([]rune(d.Source)[d.Column-1:]), place) || !strings.Contains(d.Message+d.Help, words) {
		t.Errorf("want %q at %q, got %v", words, place, d)
	}
}

func TestTwoWaitsHaveTheSumOfTheirLimits(t *testing.T) {
	plan, _ := power.New(load(t, dsi+declared+`  up: [{enable: A, wait: {min: 1 ms, max: 2 ms}}, {wait: {min: 4 ms, max: 8 ms}}, {enable: B, wait: {max: 3 ms}}, {wait: 1 ms}, {enable: video}]`))
	if both, one := plan.Limits[0], plan.Limits[1]; both.Min != 5000 || both.Max == nil || *both.Max != 10_000 || one.Min != 1000 || one.Max != nil {
		t.Errorf("got %+v and %+v", both, one)
	}
}

func TestDefaultCommands(t *testing.T) {
	const spi = "version: 1\nvendor: acme\nmodel: X\nsize: {width: 30 mm, height: 30 mm}\nmodes: [{width: 240, height: 240}]\ninterface: {type: spi, control: spi-dc"
	for text, want := range map[string]string{
		spi + "}\ncommands: {init: [11, 29]}":                           "init: 11, 29, 3a 55; sleep: 28 +20, 10 +120",
		spi + ", format: rgb666}\ncommands: {init: [11, 29]}":           "init: 11, 29, 3a 66; sleep: 28 +20, 10 +120",
		spi + "}\ncommands: {init: [3a 05, 11], sleep: [10]}":           "init: 3a 05, 11; sleep: 10",
		spi + "}\ncommands: {init: [ae, af]}":                           "init: ae, af",
		base + dsi + "commands: {init: [11, ff 98 81 03]}":              "init: 11, ff 98 81 03; sleep: ff 98 81 00, 28 +20, 10 +120",
		base + dsi + "commands: {init: [ff 98 81 03, 11, ff 98 81 00]}": "init: ff 98 81 03, 11, ff 98 81 00",
	} {
		s, list := spec.Parse("p.yaml", []byte(text))
		if s == nil {
			t.Fatal(list)
		}
		var lists []string
		for _, l := range s.Panel.Commands {
			var commands []string
			for _, c := range l.Commands {
				commands = append(commands, strings.TrimSuffix(fmt.Sprintf("% x +%d", []byte(c.Data), c.Wait.MS()), " +0"))
			}
			lists = append(lists, l.Name+": "+strings.Join(commands, ", "))
		}
		if got := strings.Join(lists, "; "); got != want {
			t.Errorf("got %s, want %s, from\n%s", got, want, text)
		}
	}
}

func TestUnknownWaits(t *testing.T) {
	for text, want := range map[string]string{
		"power: {up: [{enable: power, wait: TBD}]}":                                       "power.up.0.wait",
		"power: {up: [{enable: power}, {wait: tbd}]}":                                     "power.up.1.wait",
		"power: {up: [{enable: power}], down: [{disable: power, wait: \"TBD\"}]}":         "power.down.0.wait",
		"power: {up: [{enable: power, wait: {min: TBD, max: 9 ms}}]}":                     "power.up.0.wait",
		"power: {up: [{enable: power, wait: {min: TBD, typ: 9 ms}}]}":                     "",
		"power: {up: [{enable: power, wait: N/A}]}":                                       "",
		"power: {limits: [{from: {enable: power}, to: {enable: video}, min: TBD}]}":       "power.limits.0.min",
		"power: {sequence: {power-to-video: {min: TBD}, off-time: {min: 1 s, max: TBD}}}": "power.sequence.power-to-video",
		"commands: {init: {list: [29, {dcs: 11, wait: TBD}, {wait: TBD}]}}":               "commands.init.list.1.wait commands.init.list.2.wait",
	} {
		if got := strings.Join(load(t, dsi+text).Power.UnknownWaits, " "); got != want {
			t.Errorf("%s gives %q, want %q", text, got, want)
		}
	}
}

func TestRoleOf(t *testing.T) {
	for role, names := range map[panel.Role]string{
		panel.ResetRole:   "reset LCD_RST RESX XRES nRST /RESET GRB RSTB LCD_RES reset2 TFT_RST",
		panel.StandbyRole: "STBYB standby SHDN",
		panel.EnableRole:  "DISP enable LCD_EN DCDC-EN",
		panel.OtherRole:   "TP_RST CTP_RESET TOUCH_RST TPRST T_RST RST_TP TP_EN BL_EN UPDN first resolution",
	} {
		for name := range strings.FieldsSeq(names) {
			if got := power.RoleOf(name); got != role {
				t.Errorf("%s has the role %s, want %s", name, got, role)
			}
		}
	}
}

func TestIdentifier(t *testing.T) {
	for name, want := range map[string]string{
		"IOVCC": "iovcc", "AVDD+": "avdd_p", "AVDD-": "avdd_n", "-5V": "v5v_n", "3V3": "v3v3", "DCDC EN": "dcdc_en", "/RESET": "reset", "V-LED": "v_led", "±": "",
	} {
		if got := power.Identifier(name); got != want {
			t.Errorf("Identifier(%q) = %q, want %q", name, got, want)
		}
	}
}

func TestScheduleIsComparedWithThePlan(t *testing.T) {
	plan, _ := power.New(load(t, dsi+declared+`  up: [{enable: A, wait: {min: 1 ms, max: 1.5 ms}}, {enable: B, wait: 2 ms}, {release: reset}, {enable: video}]
  down: [{disable: video}, {assert: reset}, {disable: B}, {disable: A, wait: 50 ms}]
  limits: [{name: T2, from: {enable: A}, to: {enable: video}, min: 3 ms}]`))
	messages := func(change func(power.Schedule) power.Schedule) (texts []string) {
		for _, b := range plan.Breaches(change(slices.Clone(plan.Steps))) {
			texts = append(texts, b.Describe("it"))
		}
		return texts
	}
	for _, c := range []struct {
		change func(power.Schedule) power.Schedule
		want   []string
	}{
		{func(s power.Schedule) power.Schedule { return s }, nil},
		{
			func(s power.Schedule) power.Schedule { s[0].Wait.Time = 2000; return s },
			[]string{`it leaves 2 ms from "enable A" to "enable B", but that time must be at most 1.5 ms`},
		},
		{
			func(s power.Schedule) power.Schedule { s[7].Wait.Time = 49_999; return s },
			[]string{`it leaves 49.999 ms from "disable A" to "enable A", but that time must be at least 50 ms`},
		},
		{
			func(s power.Schedule) power.Schedule { s[4], s[5] = s[5], s[4]; return s },
			[]string{`it does "assert reset" before "disable video", but the spec needs the opposite order`},
		},
		{
			func(s power.Schedule) power.Schedule { return slices.Delete(s, 1, 2) },
			[]string{`it leaves 1 ms from "enable A" to "enable video", but T2 must be at least 3 ms`},
		},
	} {
		if diff := cmp.Diff(c.want, messages(c.change)); diff != "" {
			t.Errorf("(-want +got):\n%s", diff)
		}
	}
}

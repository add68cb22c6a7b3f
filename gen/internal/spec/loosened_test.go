package spec

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
	"testing/fstest"
)

const boundedBase = `version: 1
vendor: acme
model: A
size: {width: 154 mm, height: 86 mm}
interface: {type: dpi, bits-per-color: 8}
modes: [{cvt: reduced-v2, width: 800, height: 480, refresh: 50 Hz}]
limits:
  clock: {min: 20 MHz, max: 50 MHz}
  vertical: {total: {min: 490, max: 600}}
color: {red: {x: {min: 0.6, max: 0.7}}}
backlight: {pwm: {duty: {min: 5 %}}}
edid: {range-limits: {refresh: {min: 40 Hz, max: 70 Hz}}}
power:
  rails: [{name: VDD, voltage: {min: 3 V, max: 3.6 V}}, {name: VGL, voltage: {min: -7 V}}]
  sequence:
    off-time: {min: 400 ms}
    video-to-backlight: {min: 5 frames}
  up: [{enable: VDD, wait: {min: 10 ms}}, {enable: VGL}, {enable: video}, {enable: backlight}]
  limits: [{from: {enable: VDD}, to: {enable: VGL}, min: 1 ms}, {from: {enable: VGL}, to: {enable: video}, max: 1 s}]
`

func TestLoosenedBounds(t *testing.T) {
	const laterSteps = ", {enable: video}, {enable: backlight}]}"
	for child, want := range map[string]string{
		"rotation: 90": "",
		"power: {sequence: {off-time: {min: 0.4 s, max: 1 s}}}":  "",
		"power: {sequence: {off-time: {typ: 500 ms}}}":           "",
		"power: {sequence: {off-time: 100 ms}}":                  "warning power.sequence.off-time is 100 ms, which is below the minimum of 400 ms at base.yaml:16",
		"power: {sequence: {off-time: 500 ms}}":                  "note power.sequence.off-time is 500 ms alone, and so drops the minimum of 400 ms",
		"power: {sequence: {off-time: {min: 399 ms}}}":           "warning power.sequence.off-time has a minimum of 399 ms, which loosens the minimum of 400 ms",
		"power: {sequence: {off-time: {min: ~}}}":                "warning power.sequence.off-time drops the minimum",
		"power: {sequence: {off-time: ~}}":                       "warning power.sequence.off-time drops the minimum",
		"power: {sequence: {video-to-backlight: {min: 101 ms}}}": "",
		"power: {sequence: {video-to-backlight: {min: 99 ms}}}":  "loosens the minimum of 5 frames",
		"power:":                                        "warning the spec leaves power empty, and so drops the bounds at base.yaml:14",
		"limits: {clock: {max: 51 MHz}}":                "warning limits.clock has a maximum of 51 MHz, which loosens the maximum of 50 MHz",
		"limits: {clock: {max: 40 MHz}}":                "",
		"limits: {clock: {min: 20 ns, max: 50 ns}}":     "",
		"limits: {clock: {min: 10 ns, max: 50 ns}}":     "warning limits.clock has a maximum of 100 MHz",
		"limits: {vertical: {total: 500}}":              "warning limits.vertical.total is 500 alone, and so drops the minimum of 490|warning limits.vertical.total is 500 alone, and so drops the maximum of 600",
		"color: {red: {x: {min: 0.5}}}":                 "warning color.red.x has a minimum of 0.5",
		"backlight: {pwm: {duty: {min: 0 %}}}":          "warning backlight.pwm.duty has a minimum of 0 %",
		"edid: {range-limits: {refresh: {max: 75 Hz}}}": "warning edid.range-limits.refresh has a maximum of 75 Hz",
		"power: {rails: [{name: VGL, voltage: {min: -8 V}}, {name: VDD, voltage: {min: 3 V, max: 3.6 V}}]}": "warning power.rails[0].voltage has a minimum of -8 V",
		"power: {up: [{enable: VGL}, {enable: VDD, wait: 1 ms}" + laterSteps + "\n":                         "warning power.up[1].wait is 1 ms, which is below",
		"power: {limits: [{name: T2, from: {enable: VGL}, to: {enable: video}, max: 1 s}]}":                 "warning power.limits leaves out the entry at base.yaml:19",
	} {
		fsys := fstest.MapFS{"base.yaml": {Data: []byte(boundedBase)}, "child.yaml": {Data: []byte("extends: base.yaml\n" + child)}}
		s, list := LoadFS(fsys, "child.yaml")
		if s == nil {
			t.Errorf("%s: %v", child, list)
			continue
		}
		wanted := strings.FieldsFunc(want, func(c rune) bool { return c == '|' })
		if len(s.LoosenedBounds) != len(wanted) {
			t.Errorf("%s: got %v, want %q", child, s.LoosenedBounds, want)
			continue
		}
		for i, f := range s.LoosenedBounds {
			if got := fmt.Sprint(f.Severity, " ", f.Message); !strings.Contains(got, wanted[i]) || s.Locate(f).File != "child.yaml" {
				t.Errorf("%s: got %v, want %q", child, s.Locate(f), wanted[i])
			}
		}
	}
}

func TestLoosenedBoundsInAChain(t *testing.T) {
	fsys := fstest.MapFS{
		"base.yaml":     {Data: []byte(boundedBase)},
		"loose.yaml":    {Data: []byte("extends: base.yaml\npower: {sequence: {off-time: {min: 200 ms}}}")},
		"inherits.yaml": {Data: []byte("extends: loose.yaml\n")},
		"looser.yaml":   {Data: []byte("extends: loose.yaml\npower: {sequence: {off-time: {min: 100 ms}}}")},
		"restores.yaml": {Data: []byte("extends: loose.yaml\npower: {sequence: {off-time: {min: 400 ms}}}")},
	}
	for name, want := range map[string]int{"inherits.yaml": 1, "looser.yaml": 1, "restores.yaml": 0} {
		if s, list := LoadFS(fsys, name); s == nil || len(s.LoosenedBounds) != want {
			t.Errorf("%s: got %v, %v", name, s, list)
		}
	}
}

// rangeValue converts the ends of every range to int64.
func TestEveryRangeIsComparable(t *testing.T) {
	for _, key := range allKeys(Format()) {
		if (key.Name == "min" || key.Name == "max") && !key.Value.Type.ConvertibleTo(reflect.TypeFor[int64]()) {
			t.Errorf("%s is of type %v", key.Field, key.Value.Type)
		}
	}
}

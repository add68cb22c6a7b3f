package lint

import "maps"

func init() { maps.Copy(cases, stepCases) }

const (
	releaseStep = "    - {release: reset, wait: 120 ms}\n"
	assertStep  = "    - {assert: reset, wait: 1 ms}\n"
	twoRails    = "power: {rails: [{name: VDD}, {name: VGH}]"
)

// stepCases holds the cases of the rules about power steps.
var stepCases = map[string][]lintCase{
	"power-steps": {
		{"the whole sequence", "steps", nil, nil},
		{"a rail left on", "steps", edit{"    - {disable: VCI}\n", ""}, want{"!power-steps | down | leaves VCI on"}},
		{"video left on", "steps", edit{"    - {disable: video}\n", ""}, want{"!power-steps | down | add `{disable: video}`"}},
		{"the backlight left on", "steps", edit{"    - {disable: backlight}\n", ""}, want{"!power-steps | down | leaves backlight on"}},
		{"no video", "steps", edit{"    - {enable: video, wait: 3 frames}\n", ""}, want{"power-steps | up | video is off"}},
		{"no backlight step", "steps", edit{"    - {enable: backlight}\n", "", "", "backlight: {enable-pin: false}"}, want{"power-steps | up | backlight is off"}},
		{"no backlight at all", "steps", edit{"    - {enable: backlight}\n", "", "    - {disable: backlight}\n", ""}, nil},
		{"a rail never on", "steps", edit{"rails: [", "rails: [{name: VCOM}, "}, want{"power-steps | {name: VCOM | switched: false"}},
		{"a rail without a switch", "steps", edit{"rails: [", "rails: [{name: VCOM, switched: false}, "}, nil},
		{"a control never driven", "steps", edit{"controls: [", "controls: [{name: DISP, active: high}, "}, want{"power-steps | {name: DISP | no step of power.up drives DISP"}},
		{"lit in reset", "steps", edit{"    - {enable: backlight}\n", "    - {enable: backlight}\n    - {assert: reset}\n"}, want{"!power-steps | up | reset is still asserted", "!power-reset | {send: sleep | asserted"}},
		{"a list never sent", "steps", edit{"commands:\n", "commands:\n  gamma: [e0 01]\n"}, want{"power-steps | gamma | no step sends the list gamma"}},
		{"no list at power-on", "steps", edit{"    - {send: init}\n", ""}, want{"!power-steps | init | no step sends the list init"}},
		{"the list for power-off is sent by default", "steps", edit{"    - {send: sleep}\n", ""}, nil},
		{"rails without an order", "edp", edit{"", twoRails + "}"}, want{"power-steps | rails | VDD and VGH have no order"}},
		{"rails together, on purpose", "edp", edit{"", twoRails + ", up: [{enable: power}, {enable: video}], down: [{disable: video}, {disable: power}]}"}, nil},
		{"a control without steps", "edp", edit{"", "power: {controls: [{name: DISP, active: high}]}"}, want{"!power-steps | {name | nothing drives DISP"}},
		{"a reset pin without steps", "edp", edit{"", "power: {controls: [{name: reset, active: low}]}"}, nil},
		{"no power.down", "edp", edit{"", twoRails + ", up: [{enable: VDD}, {enable: VGH}, {enable: video}]}"}, want{"power-steps | up | disable video, disable VGH, disable VDD"}},
	},
	"power-limit": {
		{"exactly the maximum", "steps", edit{"wait: 10 ms", "wait: 48 ms"}, nil},
		{"too short", "steps", edit{"wait: 10 ms", "wait: 9.999 ms"}, want{"!power-limit | {name: T1 | leaves 11.999 ms from \"enable IOVCC\" to \"release reset\", but T1 must be at least 12 ms"}},
		{"too long", "steps", edit{"wait: 10 ms", "wait: 49 ms"}, want{"!power-limit | {name: T1 | at most 50 ms"}},
		{"the wrong order", "steps", edit{"from: {enable: IOVCC}, to: {release: reset}", "from: {enable: VCI}, to: {enable: IOVCC}"}, want{"!power-limit | {name: T1 | T1 needs the opposite order"}},
		{"an interval of the sequence", "steps", edit{"  limits:", "  sequence: {power-to-video: {min: 251 ms}}\n  limits:"}, want{"!power-limit | power-to-video | leaves 250 ms from \"enable VCI\""}},
		{"the waits of a list count", "steps", edit{"  limits:", "  sequence: {power-to-video: {min: 250 ms}}\n  limits:"}, nil},
		{"the ramp counts", "steps", edit{"  limits:", "  sequence: {fall: {max: 10 ms}, off-time: {min: 500 ms}}\n  limits:"}, want{"!power-limit | off-time | 510 ms with the supply's ramp"}},
		{"frames", "steps", edit{"  limits:", "  sequence: {backlight-off-to-video-off: {min: 10 frames}}\n  limits:"}, want{"!power-limit | backlight-off | at least 166.6 ms"}},
		{"a limit without steps", "edp", edit{"", "power: {limits: [{from: {enable: power}, to: {enable: backlight}, min: 1 s}]}"}, want{"!power-limit | {from | write the steps under power.up"}},
	},
	"power-pin": {
		{"high while one rail is on", "steps", edit{assertStep + "    - {disable: VCI}\n", "    - {disable: VCI}\n" + assertStep}, nil},
		{"never asserted again", "steps", edit{assertStep, ""}, want{"!power-pin | {disable: IOVCC | put `{assert: reset}` in power.down"}},
		{"released too early", "steps", edit{"  up:\n", "  up:\n    - {release: reset}\n"}, want{"!power-pin | {release: reset} | the pin of reset is high"}},
		{"only after a failure", "steps", edit{
			releaseStep, "", "    - {enable: VCI", "    - {release: reset}\n    - {enable: VCI", "min: 12 ms", "min: 2 ms",
			assertStep, "    - {disable: IOVCC}\n" + assertStep, "    - {disable: IOVCC, wait: 500 ms}\n", "",
			"name: IOVCC", "name: DVDD", "- {enable: IOVCC", "- {enable: DVDD", "from: {enable: IOVCC", "from: {enable: DVDD", "disable: IOVCC", "disable: DVDD",
		}, want{"!power-pin | {disable: DVDD | if power-on stops at \"release reset\""}},
		{"the rail of the inputs goes off first", "steps", edit{assertStep, "    - {disable: IOVCC}\n" + assertStep, "    - {disable: IOVCC, wait: 500 ms}\n", ""},
			want{"!power-pin | {disable: IOVCC | the pin of reset is high while IOVCC is off"}},
		{"active high", "steps", edit{"active: low", "active: high"}, want{"!power-pin | {disable: IOVCC | put `{release: reset}` in power.down"}},
		{"video first", "steps", edit{"    - {enable: video, wait: 3 frames}\n", "", "  up:\n", "  up:\n    - {enable: video}\n"}, want{"!power-pin | {enable: video | video is on"}},
	},
	"power-reset": {
		{"after a pulse", "steps", edit{releaseStep, releaseStep + assertStep + releaseStep}, nil},
		{"before the release", "steps", edit{releaseStep + "    - {send: init}\n", "    - {send: init}\n" + releaseStep, "max: 50 ms", "max: 200 ms"}, want{"!power-reset | {send: init | while reset is asserted"}},
		{"a pin with another role", "steps", edit{releaseStep + "    - {send: init}\n", "    - {send: init}\n" + releaseStep, "max: 50 ms", "max: 200 ms", "active: low", "active: low, role: other"}, nil},
		{"at power-off", "steps", edit{"    - {send: sleep}\n", "", assertStep, assertStep + "    - {send: sleep}\n"}, want{"!power-reset | {send: sleep | the panel ignores it"}},
	},
}

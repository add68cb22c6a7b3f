package lint

// A lintCase is one of the correct specs of testdata, edited.
type lintCase struct {
	name, base string
	// edits holds pairs of old and new text. An empty old text appends.
	edits []string
	// want has, for each finding in order, "rule | the text at its place | words
	// of its message or help". An error's rule starts with "!".
	want []string
}

type (
	edit = []string
	want = []string
)

const (
	fastMode = "141 MHz\n    horizontal: {active: 1920, front-porch: 48, sync: 100, back-porch: 32}"
	slowMode = "  - name: slow\n    clock: 134 MHz\n    horizontal: {active: 1920, front-porch: 48, sync: 100, back-porch: 32}\n" +
		"    vertical: {active: 1080, front-porch: 3, sync: 5, back-porch: 24}\n"
	halfMode = "70.5 MHz\n    horizontal: {active: 960, front-porch: 24, sync: 50, back-porch: 16}"
	edpLink  = "type: edp, lanes: 2, bits-per-color: 6"
)

// cases has, for each rule, edits on which it fires and edits on which it must not.
var cases = map[string][]lintCase{
	"range-order": {
		{"min above typ", "lvds", edit{"min: 255 cd", "min: 355 cd"}, want{"range-order | 355 | color.luminance has min 355 cd/m2 above typ 300 cd/m2"}},
		{"max below both", "lvds", edit{"max: 80 MHz", "max: 8 MHz"}, want{"range-order | 8 MHz | typ 72 MHz above max 8 MHz"}},
		{"typ below min", "lvds", edit{"typ: 3.3 V", "typ: 2.3 V"}, want{"range-order | 2.3 V | min 3 V above typ 2.3 V"}},
		{"swapped", "lvds", edit{"min: 5 %, max: 100 %", "min: 100 %, max: 5 %"}, want{"range-order | 100 % | seem to be swapped"}},
		{"negative supply by magnitude", "edp", edit{"", "power: {rails: [{voltage: {min: -6 V, typ: -7 V, max: -8 V}}]}"}, nil},
		{"equal values", "lvds", edit{"min: 300, typ: 400", "min: 400, typ: 400"}, nil},
	},
	"timing-sum": {
		{"the rate decides for the total", "lvds", edit{"typ: 90,", "typ: 190,"}, want{"timing-sum | 190 | blanking is the likelier typo, since 72 MHz gives 60.68 Hz"}},
		{"the rate decides for the blanking", "lvds", edit{"typ: 1130,", "typ: 1230,"}, want{"timing-sum | 1230 | a total of 1130 fits"}},
		{"the mode decides what the rate cannot", "lvds", edit{"typ: 1050,", "typ: 1060,"}, want{`timing-sum | 1060 | mode "fast" agrees with a total of 1050`}},
		{"nothing decides", "lvds", edit{"typ: 1130,", "typ: 1131,"}, want{"timing-sum | 1131 | either the total is 1130 or the blanking is 51"}},
		{"a limit", "lvds", edit{"max: 1380", "max: 1390"}, want{"timing-sum | 1390 | 1080 active + 300 blanking = 1380"}},
		{"active", "lvds", edit{"    active: 1080", "    active: 1050"}, want{"timing-sum | 1050 | agree on 1080 active"}},
		{"active of both channels", "lvds", edit{"active: 960", "active: 1920"}, want{"timing-sum | 1920 | one channel too: 960"}},
		{"every column", "lvds", edit{"min: 20, typ: 50, max: 300", "min: 15, typ: 45, max: 295"}, want{"timing-sum | blanking | every column is off by 5"}},
		{"blanking under total", "edp", edit{"", "limits: {vertical: {total: {min: 31}}}"}, want{"timing-sum | 31 | less than the 1080 active"}},
		{"a porch", "dpi", edit{"typ: 210", "typ: 200"}, want{"timing-sum | 200 | 800 active + 200 front porch + 20 sync + 26 back porch = 1046; the front porch is the likelier typo"}},
		{"a back porch with its sync", "dpi", edit{"min: 23, typ: 23, max: 23", "typ: 53"}, want{`timing-sum | 53 | mode "800x480@60" has 23`}},
		{"a porch that no mode tells", "dpi", edit{"typ: 210", "typ: 310", "front-porch: 210, sync: 20", "front-porch: 211, sync: 19"},
			want{"timing-sum | 1056 | a porch or the sync is the likelier typo, since 33.3 MHz gives 60.07 Hz"}},
		{"a porch that is off by the sync", "dpi", edit{"typ: 210", "typ: 230"}, want{"timing-sum | 230 | the front porch is the likelier typo"}},
		{"a typo that a derived mode inherits", "dpi", edit{"modes:\n  - clock: 33.3 MHz\n", "", "    horizontal: {active: 800, front-porch: 210, sync: 20, back-porch: 26}\n", "",
			"    vertical: {active: 480, front-porch: 22, sync: 10, back-porch: 13}\n", "", "typ: 210", "typ: 310"}, want{"timing-sum | 1056 | a porch or the sync is the likelier typo"}},
		{"the total over porches", "dpi", edit{"typ: 1056", "typ: 1156"}, want{"timing-sum | 1156 | = 1056; the total is the likelier typo, since 33.3 MHz"}},
		{"the blanking over porches", "dpi", edit{"total: {min: 862, typ: 1056, max: 1200}", "blanking: 356"}, want{"timing-sum | 356 | = 256; the blanking is the likelier typo"}},
		{"active over porches", "dpi", edit{"    active: 800", "    active: 830"}, want{"timing-sum | 830 | the active size is the likelier typo"}},
		{"active above the total", "edp", edit{"", "limits: {vertical: {active: 1800, total: 1111}}"}, want{"timing-sum | 1800 | has that total with 1080"}},
		{"a front porch that is longer by the sync", "dpi", edit{"front-porch: 210,", "front-porch: 230,"}, nil},
		{"the table's back porch includes the sync", "dpi", edit{"min: 6, typ: 26, max: 45", "min: 6, typ: 46, max: 65"}, want{"timing-sum | back-porch | add `back-porch-includes-sync"}},
		{"so without a typical sync", "dpi", edit{"    back-porch-includes-sync: true\n", ""}, want{"timing-sum | back-porch | add `back-porch-includes-sync"}},
		{"the table's does not", "dpi", edit{"typ: 26, max: 45}", "typ: 26, max: 46}\n    back-porch-includes-sync: true"}, want{"timing-sum | true | remove `back-porch-includes-sync"}},
		{"a mode copied from the table", "dpi", edit{"back-porch: 26}", "back-porch: 46}"}, want{"timing-sum | 46} | seems to include the sync"}},
		{"a mode's own total", "edp", edit{"back-porch: 160}", "back-porch: 160, total: 2128}"}, want{"timing-sum | 160 | seems to include the sync"}},
		{"a mode's does not", "edp", edit{"160}", "160, total: 2160, back-porch-includes-sync: true}"}, want{"timing-sum | true | does not seem to include"}},
		{"a mode's total", "edp", edit{"160}", "160, total: 2260}\n    refresh: 60 Hz"}, want{"timing-sum | 2260 | the total is the likelier typo"}},
		{"a mode's part", "edp", edit{"160}", "360, total: 2160}\n    refresh: 60 Hz"}, want{"timing-sum | 2160 | a part is the likelier typo"}},
		{"a mode that says so", "dpi", edit{"back-porch: 26}", "back-porch: 46, back-porch-includes-sync: true, total: 1056}"}, nil},
		{"off by the sync by chance", "edp", edit{"", "limits: {horizontal: {total: 2200}, vertical: {total: 1106}}"}, nil},
	},
	"refresh": {
		{"the table's clock", "lvds", edit{"typ: 72 MHz", "typ: 78 MHz"}, want{"refresh | 78 MHz | needs a clock of 71.19 MHz"}},
		{"the table's refresh", "dpi", edit{"refresh: 60", "refresh: 50"}, want{"refresh | 50 Hz | the refresh is the likelier typo"}},
		{"the table's total", "edp", edit{"", "limits: {refresh: 60 Hz, clock: 144 MHz, horizontal: {total: 2460}, vertical: {total: 1111}}"},
			want{"refresh | 2460 | the horizontal total is the likelier typo"}},
		{"a mode's porch", "dpi", edit{"front-porch: 22,", "front-porch: 52,"}, want{"refresh | 52 | vertical front porch, whose typical value is 22"}},
		{"a mode's axis", "edp", edit{"160}", "360}", "", "limits: {refresh: 60 Hz, clock: 144 MHz, horizontal: {total: 2160}, vertical: {total: 1111}}"},
			want{"refresh | horizontal | whose typical total is 2160"}},
		{"another rate that is meant", "dpi", edit{"clock: 33.3 MHz", "clock: 30 MHz\n    refresh: 54 Hz"}, nil},
		{"kHz for MHz", "edp", edit{"144 MHz", "144.000 kHz"}, want{"refresh | 144.000 kHz | less than one frame a second"}},
		{"a mode's own", "edp", edit{"144 MHz", "144 MHz\n    refresh: 50 Hz"}, want{"refresh | 50 Hz | gives 60.01 Hz"}},
		{"no mode at the typical rate", "edp", edit{"", "limits: {refresh: 75 Hz}"}, want{"refresh | 144 MHz | no mode runs at it"}},
		{"the clock of one channel", "edp", edit{edpLink, "type: lvds, channels: 2, bits-per-color: 6", "144 MHz", "72 MHz\n    refresh: 60 Hz"}, want{"refresh | 60 Hz | whole panel's, 144 MHz"}},
		{"a whole clock in a table per channel", "lvds", edit{"66.6 MHz, typ: 72 MHz, max: 80", "133.2 MHz, typ: 144 MHz, max: 160"}, want{"refresh | 144 MHz | halve the table's clock"}},
		{"one channel's clock in a whole table", "edp", edit{edpLink, "type: lvds, channels: 2, bits-per-color: 6", "",
			"limits: {refresh: 60 Hz, clock: {typ: 72 MHz, max: 80 MHz}, horizontal: {total: 2160}, vertical: {total: 1111}}"}, want{"refresh | 72 MHz | double the clock"}},
		{"a rounded clock", "edp", edit{"144 MHz", "9 MHz\n    refresh: 60 Hz", "1920", "291", "1080", "261", "309.4", "194"}, nil},
		{"59.94 for 60", "edp", edit{"144 MHz", "144 MHz\n    refresh: 59.94 Hz"}, nil},
		{"interlaced", "edp", edit{"144 MHz", "72 MHz\n    interlaced: true\n    refresh: 60 Hz"}, nil},
	},
	"mode-limits": {
		{"clock, and so refresh", "lvds", edit{"134 MHz", "94 MHz"}, want{"mode-limits | 94 MHz | 47 MHz a channel is below the table's minimum of 66.6 MHz"}},
		{"active that is off by the sync", "dpi", edit{"{active: 800", "{active: 820"}, want{"mode-limits | 820 | differs from the table's 800"}},
		{"a back porch that the table counts with the sync", "dpi", edit{"back-porch: 13}", "back-porch: 15}"},
			want{"mode-limits | 15 | the vertical back porch with sync of 25 is above the table's maximum of 23"}},
		{"just above", "lvds", edit{"134 MHz", "160.01 MHz"}, want{"mode-limits | 160.01 | at most 160 MHz"}},
		{"refresh alone", "lvds", edit{"134 MHz", "158 MHz"}, want{"mode-limits | 158 MHz | 67.66 Hz is above the table's maximum of 65 Hz"}},
		{"blanking, and so total, of two modes", "lvds", edit{"back-porch: 24", "back-porch: 4", "back-porch: 24", "back-porch: 4"},
			want{`mode-limits | vertical | modes "fast" and "slow": the vertical blanking of 12`}},
		{"a porch, and so total", "dpi", edit{"front-porch: 210,", "front-porch: 410,"}, want{"mode-limits | 410 | at most 354"}},
		{"active", "lvds", edit{"{active: 1080", "{active: 1200"}, want{"mode-limits | 1200 | 1200 differs from the table's 1080"}},
		{"per-channel forgotten", "lvds", edit{"  per-channel: true\n", ""}, want{"mode-limits | limits | add `per-channel: true`"}},
		{"forgotten, with only a clock", "edp", edit{edpLink, "type: lvds, channels: 2, bits-per-color: 6", "", "limits: {clock: {min: 60 MHz, max: 80 MHz}}"},
			want{"mode-limits | limits | add `per-channel: true`"}},
		{"per-channel wrongly set", "edp", edit{edpLink, "type: lvds, channels: 2, bits-per-color: 6", "", "limits: {per-channel: true, clock: 144 MHz, horizontal: {active: 1920}}"},
			want{"mode-limits | true | remove `per-channel`"}},
		{"a mode of one channel", "lvds", edit{fastMode, halfMode, slowMode, ""}, want{"mode-limits | 960 | double its clock"}},
		{"channels forgotten", "edp", edit{edpLink, "type: lvds, bits-per-color: 6", "144 MHz", "108 MHz", "", "limits: {horizontal: {active: 960}}"},
			want{"mode-limits | interface | set `channels: 2`"}},
		{"halved values on eDP", "edp", edit{"", "limits: {clock: {max: 80 MHz}, horizontal: {active: 960}}"}, want{"mode-limits | limits | double these rows"}},
		{"at the limits", "lvds", edit{"134 MHz", "133.2 MHz", "max: 80 MHz", "max: 72 MHz"}, nil},
		{"a rate that rounds to its limit", "lvds", edit{"min: 50 Hz, typ: 60 Hz, max: 65 Hz", "min: 57 Hz, max: 60 Hz"}, nil},
	},
	"link-bandwidth": {
		{"stated rate", "edp", edit{"6}", "8, link-rate: 1.62 Gbps}"}, want{"!link-bandwidth | 144 MHz | use 4 lanes if the panel has them, or check the link rate (HBR"}},
		{"rate of the version", "edp", edit{"lanes: 2", `lanes: 1, version: "1.1"`}, want{"!link-bandwidth | 144 MHz | 120 % of 1 lane at 2.7 Gbps"}},
		{"one LVDS channel", "edp", edit{edpLink, "type: lvds, bits-per-color: 6"}, want{"!link-bandwidth | 144 MHz | set `channels: 2`"}},
		{"one that the datasheet allows", "edp", edit{edpLink, "type: lvds, bits-per-color: 6", "", "limits: {clock: {max: 150 MHz}}"}, want{"link-bandwidth | 144 MHz | fast transmitters"}},
		{"channels forgotten", "lvds", edit{"channels: 2, ", ""}, want{"!link-bandwidth | 141 MHz | set `channels: 2`"}},
		{"a fast channel", "edp", edit{edpLink, "type: lvds, bits-per-color: 6", "144 MHz", "120 MHz"}, want{"link-bandwidth | 120 MHz | common transmitters"}},
		{"an odd line", "lvds", edit{"back-porch: 32", "back-porch: 33"}, want{"link-bandwidth | horizontal | cannot share evenly"}},
		{"DSI", "edp", edit{edpLink, "type: dsi, lanes: 2, bits-per-color: 8, link-rate: 1.2 Gbps"}, want{"!link-bandwidth | 144 MHz | use 3 lanes"}},
		{"a monitor", "edp", edit{edpLink, "type: displayport, lanes: 1, link-rate: 2.7 Gbps, bits-per-color: 8"}, want{"link-bandwidth | 144 MHz | 160 %"}},
		{"exactly full", "edp", edit{"6}", "6, link-rate: 1.62 Gbps}"}, nil},
		{"no rate stated", "edp", edit{"lanes: 2", "lanes: 1"}, nil},
	},
	"geometry": {
		{"width", "lvds", edit{"344.16", "346.16"}, want{"geometry | 346.16 | 1920 pixels at a pitch of 0.17925 mm make 344.16 mm"}},
		{"height", "lvds", edit{"193.59", "133.59"}, want{"geometry | 133.59 | make 193.59 mm"}},
		{"pitch", "lvds", edit{"0.17925", "0.19725"}, want{"geometry | 0.19725 | has a pitch of 0.17925 mm"}},
		{"sub-pixel pitch", "dpi", edit{"0.1926", "0.0642"}, want{"geometry | 0.0642 | sub-pixel"}},
		{"diagonal", "lvds", edit{"15.6 in", "16.5 in"}, want{"geometry | 16.5 | has one of 394.9 mm"}},
		{"swapped", "edp", edit{"width: 309.4 mm, height: 174", "width: 174 mm, height: 309.4"}, want{"geometry | 174 | swapped"}},
		{"per-channel forgotten without modes", "lvds", edit{"  per-channel: true\n", "", slowMode, "", "modes:\n  - name: fast\n    clock: " + fastMode, "", "    vertical: {active: 1080, front-porch: 3, sync: 5, back-porch: 24}", ""},
			want{"geometry | 960 | add `per-channel: true`"}},
		{"rounded values", "lvds", edit{"344.16", "344", "193.59", "194", "0.17925", "0.179"}, nil},
		{"oblong pixels without a pitch", "edp", edit{"174 mm", "232 mm"}, nil},
	},
	"color-gamut": {
		{"a share of sRGB", "lvds", edit{"typ: 60 %", "typ: 83 %"}, want{"color-gamut | ntsc | primaries span 59 %"}},
		{"a nominal share", "lvds", edit{"typ: 60 %", "typ: 64 %"}, nil},
	},
	"power-rail": {
		{"power", "lvds", edit{"max: 2.0 W", "max: 7.0 W"}, want{"power-rail | 7.0 W | 667 mA at 3.6 V is 2.401 W"}},
		{"inrush", "lvds", edit{"typ: 1500 mA, max: 2000 mA", "max: 2 mA"}, want{"power-rail | 2 mA | typical current of 240 mA"}},
		{"ripple", "lvds", edit{"max: 100 mV", "max: 100 V"}, want{"power-rail | 100 V | check the unit"}},
		{"power at the highest voltage", "lvds", edit{"max: 2.0 W", "max: 2.4 W"}, nil},
	},
	"power-sequence": {
		{"backlight before the picture", "lvds", edit{"min: 200 ms, max: 900 ms", "max: 40 ms"}, want{"power-sequence | 40 ms | video-to-display can take 60 ms"}},
		{"video before HPD", "edp", edit{"", "power: {sequence: {power-to-hpd: {max: 200 ms}, power-to-video: {max: 50 ms}}}"}, want{"power-sequence | 50 ms | power-to-hpd can take 200 ms"}},
		{"a window narrower than the ramp", "lvds", edit{"min: 1 ms, max: 50 ms", "min: 1 ms, max: 5 ms"}, want{"power-sequence | 5 ms | slowest rise can take 10.5 ms"}},
		{"the way down", "lvds", edit{"min: 100 ms, max: 800 ms", "max: 20 ms"}, want{"power-sequence | 20 ms | can take 30 ms"}},
		{"the generated sequence", "lvds", edit{"min: 100 ms, max: 800 ms", "max: 31 ms"}, want{"power-sequence | 31 ms | can take 32 ms"}},
		{"HPD on LVDS", "lvds", edit{"power-to-black-video: {min: 0 ms, max: 200", "power-to-hpd: {min: 0 ms, max: 20"}, want{"power-sequence | power-to-hpd | has no HPD"}},
		{"no enable pin", "lvds", edit{"  pwm:", "  enable-pin: false\n  pwm:"}, want{"power-sequence | false | no enable pin"}},
		{"a ramp of no time", "lvds", edit{"min: 0.5 ms, max: 10 ms", "max: 0 ms"}, want{"power-sequence | 0 ms | no time at all"}},
		{"just enough", "lvds", edit{"max: 900 ms", "max: 200 ms"}, nil},
	},
	"pwm": {
		{"nothing to dim", "lvds", edit{"min: 5 %", "min: 100 %"}, want{"pwm | duty | nothing to dim"}},
		{"a fraction for a percentage", "lvds", edit{"min: 5 %, max: 100 %", "min: 0.05 %, max: 1 %"}, want{"pwm | 1 % | full brightness is 100 %"}},
		{"Hz for kHz", "lvds", edit{"min: 200 Hz, typ: 1 kHz, max: 10 kHz", "min: 2 Hz, max: 20 Hz"}, want{"pwm | frequency | would run at 20 Hz"}},
		{"one frequency", "lvds", edit{"{min: 200 Hz, typ: 1 kHz, max: 10 kHz}", "25 kHz"}, nil},
	},
	"pin-number": {
		{"mistyped", "lvds", edit{"pin: 9,", "pin: 5,"}, want{"pin-number | 5, signal: NC | listed twice, as \"GND\" and as \"NC\", and the table is missing pin 9"}},
		{"mistyped upwards", "lvds", edit{"pin: 5,", "pin: 9,"}, want{"pin-number | 9, signal: GND | stands where pin 5 would"}},
		{"overlapping runs", "lvds", edit{"1-2", "1-3"}, want{"pin-number | 3, signal: RxIN0- | pin 3 is listed twice"}},
		{"beyond the count", "lvds", edit{"pin: 9,", "pin: 19,"}, want{"pin-number | 19 | beyond the connector's 12 pins, and the table is missing pin 9"}},
		{"left out", "lvds", edit{"    - {pin: 5, signal: GND}\n", ""}, want{"pin-number | 6 | missing pin 5"}},
		{"left out of a pair", "lvds", edit{"    - {pin: 4, signal: RxIN0+}\n", ""}, want{`pin-number | 5 | leaves "RxIN0-" without`}},
		{"at the end", "lvds", edit{"count: 12", "count: 15"}, want{"pin-number | 15 | missing pins 13-15"}},
		{"a count alone", "edp", edit{"", "connector: {count: 30}"}, nil},
	},
	"inherited-bound": {
		{"a lower minimum", "lvds", edit{"", "extends: testdata/lvds.yaml", "off-time: {min: 500 ms", "off-time: {min: 100 ms"}, want{"inherited-bound | 100 ms | loosens the minimum of 500 ms"}},
		{"a higher minimum", "lvds", edit{"", "extends: testdata/lvds.yaml", "off-time: {min: 500 ms", "off-time: {min: 600 ms"}, nil},
	},
	"pin-pair": {
		{"half", "lvds", edit{"RxCLK+", "NC"}, want{"pin-pair | RxCLK- | its positive wire"}},
		{"both negative", "lvds", edit{"RxIN0+", "RxIN0-"}, want{"pin-pair | RxIN0- | do not make a differential pair"}},
		{"of another lane", "lvds", edit{"RxIN0+", "RxIN1+"}, want{"pin-pair | RxIN1+ | do not make a differential pair"}},
		{"a DSI clock", "lvds", edit{"RxCLK-", "DSI_CN", "RxCLK+", "NC"}, want{"pin-pair | DSI_CN | its positive wire"}},
		{"a charge pump", "lvds", edit{"RxCLK-", "CP", "RxCLK+", "NC"}, nil},
		{"other spellings", "lvds", edit{"RxIN0-", "D0N", "RxIN0+", "d0_p"}, nil},
	},
	"edid-model": {
		{"a sister model", "lvds", edit{"", "  name: X156AB01.3"}, want{`edid-model | X156AB01.3 | names "X156AB01.3", but the model is "X156AB01.2"`}},
		{"among texts", "lvds", edit{"", "  descriptors: [{mode: fast}, {text: ACME}, {text: LP140WF6-SPB1}, {name: Color LCD}]"}, want{"edid-model | {text: LP140 | LP140WF6-SPB1"}},
		{"another version", "lvds", edit{"X156AB01.2", "X156AB01 V2", "", "  name: X156AB01 V4"}, want{"edid-model | X156AB01 V4 | names"}},
		{"behind the end of a text", "lvds", edit{"", `  descriptors: [{mode: fast}, {name: LCD}, {text: {value: T5CDR, raw: "0a 58 31 35 36 41 42 33"}}]`}, want{"edid-model | {text | X156AB3"}},
		{"known by its codes", "lvds", edit{"X156AB01.2", "ABC 0001", "", "  manufacturer: ABC\n  name: R220"}, nil},
		{"shortened", "lvds", edit{"", "  name: X156AB1"}, nil},
		{"with the maker", "lvds", edit{"", "  name: ACME X156AB01"}, nil},
		{"only the maker and a customer's number", "lvds", edit{"", "  descriptors: [{mode: fast}, {name: ACME}, {text: T5CDR}, {text: 5D10M42888}]"}, nil},
	},
	"edid-color-depth": {
		{"more", "lvds", edit{"", "  input: {bits-per-color: 8}"}, want{"edid-color-depth | 8} | `frc: true`"}},
		{"dithered", "lvds", edit{"color: 6", "color: 6, frc: true", "", "  input: {bits-per-color: 8}"}, nil},
		{"dithered, and said as it is", "lvds", edit{"color: 6", "color: 6, frc: true"}, nil},
		{"undefined", "lvds", edit{"", "  input: {bits-per-color: 0}"}, nil},
	},
	"edid-size": {
		{"another panel's", "lvds", edit{"", "  screen-size: {width: 31 cm, height: 17 cm}\n  image-size: {width: 309 mm, height: 174 mm}"}, want{"edid-size | screen-size | 31 × 17 cm"}},
		{"the timing's", "lvds", edit{"", "  image-size: {width: 334 mm, height: 193 mm}"}, want{"edid-size | image-size | 33 × 19 cm"}},
		{"one timing's", "lvds", edit{"", "  descriptors: [{mode: fast}, {mode: {name: slow, image-size: {width: 334 mm, height: 193 mm}}}, {name: LCD}]"}, want{"edid-size | {mode: {name | 334 × 193 mm"}},
		{"whole centimetres", "lvds", edit{"", "  screen-size: {width: 35 cm, height: 19 cm}\n  image-size: {width: 350 mm, height: 190 mm}"}, nil},
	},
	"edid-color": {
		{"outside the limits", "lvds", edit{"", "  chromaticity: {red: {x: 0.68, y: 0.31}}"}, want{"edid-color | red | red x 0.68 (the table has min 0.59, typ 0.62, max 0.65) and red y 0.31"}},
		{"far from a typical value", "lvds", edit{"{min: 0.590, typ: 0.620, max: 0.650}", "0.62", "", "  chromaticity: {red: {x: 0.68, y: 0.35}}"}, want{"edid-color | red | red x 0.68"}},
		{"gamma", "lvds", edit{"", "  gamma: 1.8"}, want{"edid-color | 1.8 | panel has 2.2"}},
		{"at the limits", "lvds", edit{"", "  chromaticity: {red: {x: 0.65, y: 0.32}}"}, nil},
		{"near a typical value", "lvds", edit{"{min: 0.590, typ: 0.620, max: 0.650}", "0.62", "", "  chromaticity: {red: {x: 0.648, y: 0.35}}"}, nil},
	},
	"edid-interface": {
		{"DisplayPort on LVDS", "lvds", edit{"", "  input: {interface: displayport}"}, want{"edid-interface | displayport | its interface is lvds"}},
		{"analog", "edp", edit{"", "edid: {input: {analog: {}}}"}, want{"edid-interface | input | analog"}},
		{"undefined", "edp", edit{"", "edid: {input: {interface: undefined}}"}, nil},
	},
	"edid-conformance": {
		{"a descriptor", "lvds", edit{"", `  descriptors: [{mode: fast}, {name: "X156AB01.2 "}]`}, want{"edid-conformance | {name | ends in a space"}},
		{"the input", "edp", edit{"", `edid: {version: "1.3", input: {bits-per-color: 6}}`}, want{"edid-conformance | input | layout of EDID 1.4"}},
		{"a derived EDID that cannot conform", "dpi", edit{"back-porch: 13}", "back-porch: 0}", "sync: 10", "sync: 23", "min: 1, max: 20", "min: 1"}, nil},
	},
}

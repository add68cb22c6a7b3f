package lint_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
)

// An edidCase is a spec from testdata/edid, what generating its EDID must report, and how to follow the help.
type edidCase struct {
	name, file string
	// edits are pairs of old and new text that turn the file into the case.
	edits []string
	// want has an entry for each warning and note, in order: "severity | text at its place | part of its message or help".
	want []string
	// fixes are ways to follow the help, each as pairs of old and new text. After any one of them, the
	// spec must have no warning, and its EDID must pass edid-decode.
	fixes [][]string
	// prints is a part of edid-decode's report after a fix, or of the case itself if it has no fix.
	prints string
}

const (
	hdMode    = "  - {name: hd, cvt: reduced-v1, width: 1920, height: 1080, refresh: 60 Hz}\n"
	qhdMode   = "{name: qhd, cvt: reduced-v1, width: 2560, height: 1440, refresh: 60 Hz}"
	uhd120    = "{name: uhd, clock: 1188 MHz, horizontal: {active: 3840, front-porch: 176, sync: 88, back-porch: 296}, vertical: {active: 2160, front-porch: 8, sync: 10, back-porch: 72}}"
	hdmiBlock = "- hdmi: {max-tmds-clock: 165 MHz}"
	nextBlock = "\n          - "
	lastBlock = "ce-scan: both}"
	describes = "{product: {}}, {parameters: {}}, {interface: {}}, "
)

// withSection returns the edit that adds an edid section to a spec without one.
func withSection(section string) []string {
	return []string{"\nmodes:", "\nedid: " + section + "\nmodes:"}
}

var hdmiCases = []edidCase{
	{
		name: "a VIC above the TMDS limit", file: "tmds_limit",
		want:  []string{"warning | 97] | 594 MHz, above 165 MHz", "| | `{hdmi-forum: {max-tmds-rate: 595 MHz, features: [scdc]}}`"},
		fixes: [][]string{{", 97", ""}, {hdmiBlock, hdmiBlock + nextBlock + "{hdmi-forum: {max-tmds-rate: 595 MHz, features: [scdc]}}"}},
	},
	{
		name: "a mode above the TMDS limit", file: "tmds_limit", edits: []string{", 97", "", hdMode, hdMode + "  - " + qhdMode + "\n"},
		want:  []string{`warning | {name: qhd | "qhd" (2560x1440 at 59.95 Hz) needs a TMDS rate of 241.5 MHz`, "| | `max-tmds-clock: 245 MHz`"},
		fixes: [][]string{{"165 MHz", "245 MHz"}},
	},
	{name: "a VIC at the TMDS limit", file: "tmds_limit", edits: []string{"97", "95", "165", "300"}},
	{
		name: "an HDMI VIC", file: "tmds_limit", edits: []string{", 97", "", "165 MHz", "165 MHz, video: {vics: [3]}"},
		want: []string{"warning | 3] | HDMI VIC 3 (3840x2160 at 24 Hz) needs a TMDS rate of 297 MHz"},
	},
	{
		name: "a standard timing", file: "tmds_limit", edits: []string{", 97", "", "edid:\n", "edid:\n  standard-timings: [1920x1200@60]\n"},
		want: []string{"warning | 1920x1200 | 193.25 MHz"}, fixes: [][]string{{"165", "195"}},
	},
	{
		name: "a raw HDMI block with a reserved bit", file: "tmds_limit", edits: []string{hdmiBlock, `- raw: "67 03 0c 00 10 00 02 21"`},
		want: []string{"warning | 97] | above 165 MHz"},
	},
	{name: "4:2:0 within the limit", file: "tmds_limit", edits: []string{"165 MHz}", "300 MHz}" + nextBlock + "ycbcr420-map: {positions: [3]}"}},
	{
		name: "4:2:0 for another VIC", file: "tmds_limit", edits: []string{"165 MHz}", "300 MHz}" + nextBlock + "ycbcr420-map: {positions: [1]}"},
		want: []string{"warning | 97] | 594 MHz"},
	},
	{
		name: "4:2:0 only, above the limit", file: "tmds_limit", edits: []string{", 97]", "]" + nextBlock + "ycbcr420-video: [97]"},
		want: []string{"warning | 97] | in YCbCr 4:2:0) needs a TMDS rate of 297 MHz"}, fixes: [][]string{{"165", "300"}},
	},
	{
		name: "no SCDC", file: "tmds_limit", edits: []string{hdmiBlock, hdmiBlock + nextBlock + "hdmi-forum: {max-tmds-rate: 600 MHz}"},
		want: []string{"warning | 97] | without the scdc feature"}, fixes: [][]string{{"600 MHz", "595 MHz, features: [scdc]"}},
	},
	{
		name: "a slow fixed rate link", file: "range_over_255",
		edits: []string{"limits: {}", "limits: {line-rate: {max: 255 kHz}}", "hdmi: {}", "hdmi: {}" + nextBlock + "hdmi-forum: {max-tmds-rate: 600 MHz, features: [scdc], max-frl: 4x6G}"},
		want:  []string{"warning | 118] | its fixed rate link is too slow", "| | max-frl: 4x8G"},
		fixes: [][]string{{"4x6G", "4x8G"}, {"4x6G", "4x6G, dsc-features: [dsc-1.2], dsc-max-frl: 4x6G"}},
	},
	{
		name: "deep colour above the limit", file: "tmds_limit",
		edits: []string{", 97", "", "type: hdmi", "type: hdmi, bits-per-color: 12", "165 MHz", "165 MHz, features: [deep-36]"},
		want:  []string{"note | 12 | needs a TMDS rate of 207.75 MHz"},
	},
	{name: "an HDMI block on DisplayPort", file: "tmds_limit", edits: []string{"type: hdmi", "type: displayport", "edid:\n", "edid:\n  version: 1.3\n"}},
	{
		name: "audio without HDMI", file: "audio_without_hdmi",
		want: []string{"warning | audio: | without sound", "| | add `{hdmi: {}}`"}, fixes: [][]string{{lastBlock, lastBlock + nextBlock + "{hdmi: {}}"}},
	},
	{
		name: "basic audio alone, in version 1.4", file: "audio_without_hdmi", edits: []string{"- audio: [{coding", "# ", "edid:\n", "edid:\n  version: 1.4\n"},
		want:  []string{"warning | features: | `version: 1.3`"},
		fixes: [][]string{{lastBlock, lastBlock + nextBlock + "{hdmi: {}}", "1.4", "1.3"}},
	},
	{name: "audio on DisplayPort", file: "audio_without_hdmi", edits: []string{"type: hdmi", "type: displayport"}},
	{
		name: "a derived EDID for an ultrawide mode alone", file: "interlaced_xga",
		edits: []string{"dvi", "hdmi", "  - {clock", "  - {cvt: reduced-v1, width: 5120, height: 1440, refresh: 60 Hz}\n# "},
		want:  []string{"warning | {cvt | add a mode that fits a detailed timing", "note | {cvt | no mode fits"},
		fixes: [][]string{append(withSection("{version: 1.3}"), "\n# ", "\n"+hdMode+"# ")}, prints: "Character Rate: 470 MHz",
	},
	{
		name: "a derived EDID for 4K at 120 Hz", file: "interlaced_xga",
		edits: []string{"dvi", "hdmi", "  - {clock", hdMode + "  - " + uhd120 + "\n# "},
		want:  []string{"warning | 1188 MHz | a source will send DVI", "| | `version: 1.3` under `edid:`, and write `range-limits: {line-rate: {max: 255 kHz}}`"},
		fixes: [][]string{withSection("{version: 1.3, range-limits: {line-rate: {max: 255 kHz}}}")}, prints: "6 and 8 Gbps on 4 lanes",
	},
}

var rangeCases = []edidCase{
	{
		name: "two range limits", file: "two_range_limits", edits: []string{"hdmi: {}", "hdmi: {}" + nextBlock + "hdmi-forum: {max-tmds-rate: 600 MHz, features: [scdc]}"},
		want:  []string{"warning | 50 Hz | the timing has 24 Hz", "warning | 170 MHz | the timing has 594 MHz"},
		fixes: [][]string{{"min: 50 Hz, ", "", ", max-clock: 170 MHz", ""}, {", 32, 97", ""}},
	},
	{
		name: "range limits of version 1.4", file: "two_range_limits", edits: []string{"type: hdmi", "type: displayport", "- hdmi: {}", ""},
		want: []string{"note | 50 Hz | the timing has 24 Hz", "warning | 170 MHz | the timing has 594 MHz"}, fixes: [][]string{{", max-clock: 170 MHz", ""}},
	},
	{
		name: "a line rate above 255 kHz", file: "range_over_255",
		want: []string{"warning | 118] | max-frl: 4x8G", "warning | hdmi: | `range-limits: {line-rate: {max: 255 kHz}}`"},
		fixes: [][]string{{
			"edid:\n", "edid:\n  version: 1.3\n", "limits: {}", "limits: {line-rate: {max: 255 kHz}}",
			"hdmi: {}", "hdmi: {}" + nextBlock + "{hdmi-forum: {max-tmds-rate: 600 MHz, features: [scdc], max-frl: 4x8G}}",
		}},
	},
	{name: "a line rate above 255 kHz makes it 1.4", file: "range_over_255", edits: []string{"- hdmi: {}", ""}, want: []string{"warning | 118] | DVI"}, prints: "31-270 kHz H"},
	{
		name: "DisplayID's range limits", file: "mode_left_out",
		edits: []string{lastBlock, lastBlock + "\n    - displayid: {blocks: [" + describes + "{type-7: {modes: [hd, qhd]}}]}" +
			"\n    - displayid: {blocks: [{raw: \"25 00 09 0f 27 00 3f 0d 03 30 3c 00\"}]}", "extensions:\n", "extensions:\n    - block-map: {}\n"},
		want: []string{"warning | {name: qhd | range limits of 200 MHz and 60 Hz"}, fixes: [][]string{{"3f 0d 03", "df 93 04"}},
	},
}

var modeCases = []edidCase{
	{
		name: "a mode left out", file: "mode_left_out", want: []string{"warning | {name: qhd | add `{mode: qhd}` to `edid.descriptors`"},
		fixes: [][]string{{"{mode: hd}", "{mode: hd}, {mode: qhd}"}}, prints: "DTD 2: 2560x1440",
	},
	{
		name: "a mode left out of a full base block", file: "mode_left_out", edits: []string{"{name: M}", "{name: M}, {text: A}"},
		want:  []string{"warning | {name: qhd | `edid.extensions[0].cta.descriptors`"},
		fixes: [][]string{{"        blocks:", "        descriptors: [{mode: qhd}]\n        blocks:"}}, prints: "DTD 2: 2560x1440",
	},
	{
		name: "4K at 120 Hz left out", file: "mode_left_out",
		edits: []string{qhdMode, uhd120, "type: hdmi", "type: displayport", "- hdmi: {}", ""},
		want:  []string{"warning | {name: uhd | add `{displayid: {blocks: [" + describes + "{type-7: {modes: [hd, uhd]}}]}}` at the end"},
		fixes: [][]string{{lastBlock, lastBlock + "\n    - {displayid: {blocks: [" + describes + "{type-7: {modes: [hd, uhd]}}]}}"}}, prints: "DTD: 3840x2160 120.0",
	},
	{
		name: "a wide mode left out of version 1.3", file: "mode_left_out", edits: []string{"width: 2560, height: 1440", "width: 5120, height: 720"},
		want: []string{"warning | {name: qhd | and `{block-map: {}}` at its start"},
		fixes: [][]string{{
			lastBlock, lastBlock + "\n    - {displayid: {blocks: [" + describes + "{type-7: {modes: [hd, qhd]}}]}}", "extensions:\n", "extensions:\n    - {block-map: {}}\n",
		}},
		prints: "DTD: 5120x720",
	},
	{
		name: "a mode that is there as a VIC", file: "mode_left_out", edits: []string{qhdMode, strings.Replace(uhd120, "1188", "297", 1), "16, 1", "16, 1, 95"},
		want: []string{"note | {name: uhd | only as VIC 95"},
	},
	{
		name: "the first mode in DisplayID", file: "preferred_in_displayid",
		want: []string{"warning | {clock | Linux starts with the mode \"1920x1080@120\"", "| | `front-porch: 63, sync: 5, back-porch: 1074`", "note | {clock | U-Boot"},
		fixes: [][]string{
			{"front-porch: 1114, sync: 5, back-porch: 23", "front-porch: 63, sync: 5, back-porch: 1074"},
			withSection("{version: 1.2}"),
			{"\nmodes:", "\npreferred-mode: fast\nmodes:", "{clock", "{name: slow, clock", "{clock", "{name: fast, clock"},
		},
	},
	{
		name: "the first mode in DisplayID, and the faster", file: "preferred_in_displayid", edits: []string{"277.3 MHz, horizontal: {active: 1920, front-porch: 48, sync: 32, back-porch: 80}, vertical: {active: 1080, front-porch: 3,", "100 MHz, horizontal: {active: 1920, front-porch: 48, sync: 32, back-porch: 80}, vertical: {active: 1080, front-porch: 3,"},
		want: []string{"note | {clock | is in DisplayID"},
	},
	{
		name: "descriptors in another order", file: "mode_left_out", edits: []string{"{mode: hd}", "{mode: qhd}, {mode: hd}"},
		want: []string{`warning | {name: hd | move the mode "hd" to the start`}, fixes: [][]string{{"{mode: qhd}, {mode: hd}", "{mode: hd}, {mode: qhd}"}},
	},
	{
		name: "a second preferred timing", file: "preferred_in_displayid",
		edits: append(withSection("{extensions: [{displayid: {blocks: ["+describes+"{type-7: {modes: [a, {name: b, preferred: true}]}}]}}]}"),
			"- {clock: 277.3 MHz", "- {name: a, clock: 138 MHz", "- {clock: 277.3 MHz", "- {name: b, clock: 700 MHz", "front-porch: 1114", "front-porch: 3", "lanes: 2", "lanes: 4"),
		want: []string{"warning | {name: a | set `preferred: false`"}, fixes: [][]string{{"preferred: true", "preferred: false"}},
	},
	{
		name: "no preferred timing", file: "mode_left_out",
		edits: []string{"{mode: hd}", "{mode: hd}, {mode: qhd}", "type: hdmi", "type: dvi", "- hdmi: {}", "", "edid:\n", "edid:\n  version: 1.2\n  features: {preferred-native: false}\n"},
		want:  []string{"warning | {name: hd | marks no timing as preferred"}, fixes: [][]string{{"native: false", "native: true"}},
	},
	{name: "under 64 lines", file: "under_64_lines", want: []string{"note | {clock | is in DisplayID too"}, prints: "DTD: 1920x60"},
	{
		name: "under 64 lines, in listed descriptors", file: "under_64_lines",
		edits: append(withSection("{descriptors: [{mode: a}, {name: tiny}]}"), "{clock", "{name: a, clock"),
		want:  []string{"warning | {name: a | Linux drops the mode", "| | remove `edid.descriptors`"},
		fixes: [][]string{{"descriptors: [{mode: a}, {name: tiny}]", ""}}, prints: "DTD: 1920x60",
	},
	{
		name: "stereo", file: "mode_left_out", edits: []string{"{mode: hd}", "{mode: hd}, {mode: {name: qhd, stereo: side-by-side}}"},
		want: []string{"warning | side-by-side | marked as stereo"}, fixes: [][]string{{", stereo: side-by-side", ""}},
	},
	{
		name: "a wrong DisplayID checksum", file: "preferred_in_displayid",
		edits: append(withSection(`{version: 1.2, extensions: [{displayid: {wrong-checksum: {raw: "01"}, blocks: [`+describes+"{type-7: {modes: [a]}}]}}]}"), "{clock", "{name: a, clock"),
		want:  []string{"warning | wrong-checksum | is wrong", "warning | {name: a | has a wrong checksum", "note | {name: a | is in DisplayID", "note | 1.2 | 6 bits"},
		fixes: [][]string{{`wrong-checksum: {raw: "01"}, `, ""}},
	},
	{name: "interlaced, not a television size", file: "interlaced_xga", want: []string{"note | true | as 1024x384i"}},
	{name: "interlaced, a television size", file: "interlaced_xga", edits: []string{"active: 1024", "active: 1440", "active: 768", "active: 576"}},
	{
		name: "interlaced in DisplayID", file: "interlaced_xga", edits: []string{"  - {clock", hdMode + "  - {clock", "front-porch: 2, sync: 8, back-porch: 39", "front-porch: 3, sync: 8, back-porch: 38"},
		want:  []string{"warning | {clock | takes it for a progressive one", "| | `front-porch: 2, sync: 8, back-porch: 39`"},
		fixes: [][]string{{"front-porch: 3, sync: 8, back-porch: 38", "front-porch: 2, sync: 8, back-porch: 39"}},
	},
	{
		name: "under 10 MHz", file: "under_64_lines", edits: []string{"12 MHz", "9 MHz", "active: 1920", "active: 480", "active: 60", "active: 272"},
		want: []string{"note | {clock | no colour depth, and U-Boot and kernels before 5.18 see no mode", "| | `descriptors: [{mode: \"480x272@43\"}, {name: tiny}]`"},
	},
	{
		name: "under 10 MHz, forced", file: "under_64_lines",
		edits:  append(withSection("{descriptors: [{mode: \"480x272@43\"}, {name: tiny}]}\nwaive: [{rule: edid-conformance, reason: slow}]"), "12 MHz", "9 MHz", "active: 1920", "active: 480", "active: 60", "active: 272"),
		prints: "Bits per primary color channel: 8",
	},
}

var conformanceCases = []edidCase{
	{
		name: "a data block past the descriptor offset", file: "cta_overrun",
		want: []string{`warning | "65 03 | runs 2 bytes past the offset of the descriptors`}, fixes: [][]string{{"0c 00", "0c 00 10 00"}},
	},
	{
		name: "a data block that takes in the next", file: "cta_overrun", edits: []string{`0c 00"`, `0c 00"` + nextBlock + "video: [4]"},
		want: []string{`warning | "65 03 | reads the next block as part of it`}, fixes: [][]string{{"0c 00", "0c 00 10 00"}},
	},
	{
		name: "a DisplayID block past its section", file: "under_64_lines",
		edits: append(withSection("{extensions: [{displayid: {blocks: ["+describes+`{type-7: {modes: [a]}}, {raw: "7e 00 05 ab cd ef"}]}}]}`), "{clock", "{name: a, clock"),
		want:  []string{`warning | "7e 00 | runs 2 bytes past the end of the DisplayID section`, "note | {name: a | in DisplayID too"},
	},
	{
		name: "after a raw entry with two data blocks", file: "cta_overrun", edits: []string{`"65 03 0c 00"`, `"41 04 41 05"` + nextBlock + "video: [19, 4]"},
		want: []string{"warning | 4] | VIC 4 is listed twice"},
	},
	{
		name: "fields of the base block", file: "mode_left_out",
		edits: []string{"{mode: hd}", "{mode: hd}, {mode: qhd}", "edid:\n", "edid:\n  model-year: 2020\n  features: {srgb: false}\n", "limits: {}", "limits: {formula: none}"},
		want:  []string{"warning | 2020 | need EDID 1.4", "warning | false | sRGB", "warning | none | needs EDID 1.4"},
		fixes: [][]string{{"model-year", "year", "srgb: false", "", "formula: none", ""}},
	},
	{
		name: "what a CTA-861 extension must have", file: "audio_without_hdmi",
		edits: []string{"  established-timings: [640x480@60]\n", "", ", basic-audio", "", "- video-capability: {", "- hdmi: {}\n# "},
		want: []string{
			"warning | features | add `basic-audio`",
			"warning | blocks | `{video-capability: {selectable-rgb: true, it-scan: both, ce-scan: both}}`",
			"warning | blocks | add `640x480@60` to `edid.established-timings`",
		},
		fixes: [][]string{{
			"[underscan]", "[underscan, basic-audio]", "edid:\n", "edid:\n  established-timings: [640x480@60]\n",
			"hdmi: {}", "hdmi: {}" + nextBlock + "{video-capability: {selectable-rgb: true, it-scan: both, ce-scan: both}}",
		}},
	},
	{
		name: "an HDMI block above 340 MHz", file: "tmds_limit", edits: []string{"165", "600"},
		want:  []string{"warning | 600 MHz | set it to 340 MHz"},
		fixes: [][]string{{"600 MHz}", "340 MHz}" + nextBlock + "hdmi-forum: {max-tmds-rate: 600 MHz, features: [scdc]}"}},
	},
}

func TestEDIDFindingsAndTheirHelp(t *testing.T) {
	for _, c := range slices.Concat(hdmiCases, rangeCases, modeCases, conformanceCases) {
		t.Run(c.name, func(t *testing.T) {
			text := applyEdits(t, string(testkit.Read(t, filepath.Join("testdata", "edid", c.file+".yaml"))), c.edits)
			data, found := generateEDID(t, text)
			compareFindings(t, found, c.want)
			if c.fixes == nil && c.prints != "" {
				decodeEDID(t, data, c.prints)
			}
			for _, fix := range c.fixes {
				data, found := generateEDID(t, applyEdits(t, text, fix))
				if slices.ContainsFunc(found, func(d gen.Diagnostic) bool { return d.Severity != "note" }) {
					t.Errorf("after %q there is still a warning:\n%v", fix, found)
				}
				if report, conforms := decodeEDID(t, data, c.prints); !conforms {
					t.Errorf("after %q the EDID does not conform:\n%s", fix, report)
				}
			}
		})
	}
}

func applyEdits(t *testing.T, text string, edits []string) string {
	t.Helper()
	for pair := range slices.Chunk(edits, 2) {
		if !strings.Contains(text, pair[0]) {
			t.Fatalf("the spec has no %q:\n%s", pair[0], text)
		}
		text = strings.Replace(text, pair[0], pair[1], 1)
	}
	return text
}

// generateEDID returns the EDID file of a spec, and the findings about it that are not waived.
func generateEDID(t *testing.T, text string) ([]byte, []gen.Diagnostic) {
	t.Helper()
	dir, result := gentest.Generate(t, []string{"edid"}, gentest.Spec(t, "lcd", text))
	found := slices.DeleteFunc(result.Diagnostics, func(d gen.Diagnostic) bool { return d.Waived || !strings.HasPrefix(d.Rule, "edid") })
	return testkit.Read(t, filepath.Join(dir, "edid", "lcd.bin")), found
}

// compareFindings checks findings against edidCase.want. An entry without a severity is about the
// same finding as the one before it.
func compareFindings(t *testing.T, found []gen.Diagnostic, want []string) {
	t.Helper()
	i := -1
	for _, entry := range want {
		parts := strings.SplitN(entry, "|", 3)
		severity, place, words := strings.TrimSpace(parts[0]), strings.TrimSpace(parts[1]), strings.TrimSpace(parts[2])
		if severity != "" {
			i++
		}
		if i >= len(found) {
			break
		}
		d := found[i]
		if !strings.HasPrefix(fmt.Sprint(d.Severity), severity) || !strings.HasPrefix(d.Source[d.Column-1:], place) || !strings.Contains(d.Message+"\n"+d.Help, words) {
			t.Errorf("want %s, got\n%v", entry, d)
		}
	}
	if len(found) != i+1 {
		t.Errorf("want %q, got\n%v", want, found)
	}
}

// decodeEDID runs edid-decode, and checks that its report has some words, however they are spaced.
func decodeEDID(t *testing.T, data []byte, words string) (report string, conforms bool) {
	t.Helper()
	report, conforms = testkit.EDIDDecode(t, data)
	if !strings.Contains(strings.Join(strings.Fields(report), " "), words) {
		t.Errorf("edid-decode does not print %q:\n%s", words, report)
	}
	return report, conforms
}

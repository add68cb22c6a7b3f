package edidspec_test

import (
	"bytes"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

func TestLibraryPanelsGiveTheirVendorsBytes(t *testing.T) {
	for _, d := range testkit.PanelEDIDs(t) {
		s := load(t, string(testkit.Read(t, testkit.Path(t, "specs/"+d.Name+".yaml"))))
		if !bytes.Equal(s.Panel.EDID, d.Data) || notes(s) != "" {
			t.Errorf("%s gives\n%x, want\n%x\n%s", d.Name, []byte(s.Panel.EDID), d.Data, notes(s))
		}
	}
}

func TestEveryKeyReachesEDIDDecode(t *testing.T) {
	s := load(t, string(testkit.Read(t, filepath.Join("testdata", "every_key.yaml"))))
	report, _ := testkit.EDIDDecode(t, s.Panel.EDID)
	for _, want := range []string{
		"ABC Model: 4660 Serial Number: 4000000000 Model year: 2021", "channel: 12 HDMI-b", "60 cm x 34 cm Gamma: 2.35",
		"Standby Suspend Off Supported color formats: RGB 4:4:4, YCrCb 4:2:2", "continuous frequency", "Red : 0.6708, 0.3134", "1152x870",
		"DMT 0x52", "DMT 0x24", "(598 mm x 337 mm)", "Name: 'Odd'", "Number: '0042'", "(CVT): 24-360 Hz V, 31-178 kHz H, max dotclock 940 MHz",
		"CVT version 1.1 Real max dotclock: 938.25 MHz Max active pixels per line: 5120 Supported aspect ratios: 4:3 16:9 Preferred aspect ratio: 16:9",
		"reduced blanking Supported display scaling: Horizontal shrink Preferred vertical refresh: 84 Hz",
		"EDID Extension Block Count: 6", "74.250000 MHz (native)", "sizes (bits): 24 16", "640 kb/s", "Joint Object Coding", "FC - Front Center",
		"2.1.0.0 DC_36bit Maximum TMDS clock: 300 MHz", "Audio latency: Audio not supported", "units of 1 cm", "(side-by-side, horizontal)",
		"Sink Capability Data Block: Version: 1", "VRRmin: 40 Hz VRRmax: 300 Hz", "chunks: 8192", "PT scan behavior: Always Overscanned",
		"(400.000 cd/m^2)", "(200.000 cd/m^2)", "(0.160 cd/m^2)", "Video Data Block: VIC 96", "Map Data Block: VIC 97", "OUI AB-CD-EF: 05",
		"(bipolar analog composite, serrate, side by side interleaved, 590 mm x 330 mm)", "Hborder 2", "Vborder 1",
		"'Any text'", "Start frequency: 80 kHz C: 40.5% M: 600%/kHz K: 128 J: 20.0%", "Established timings III: DMT 0x01",
		"Extension Count: 1 Display Product Primary Use Case: Desktop prod", "12-34-56: Product Code: 7 Serial Number: 9 Year of Manufacture: 2022, Week 3",
		"597.2 mm x 336.3 mm Display native pixel format: 5120x2880 Scan Orientation: Right to Left, Top", "White Point: (0.250000, 0.500000)",
		"Coverage): 400.000000", "Coverage): 1000.000000", "Luminance: 0.125000", "Organic LED", "Dark Theme Preferred Native Gamma EOTF: 2.40",
		"RGB encoding: 8, 10", "4:4:4 encoding: 12", "4:2:2 encoding: 8", "4:2:0 encoding: 16", "supported: 148.500 MHz", "(kHz): 32", "DCI-P3",
		"DSC pass-through", "(aspect undefined, 3D stereo depends on user action, preferred)", "Version: 1.3", "Type 1 - Detailed Timings Data Block: DTD: 5120x2880",
		"Block 6, Display Information Extension",
	} {
		if !strings.Contains(strings.Join(strings.Fields(report), " "), want) {
			t.Errorf("edid-decode does not print %q", want)
		}
	}
	if t.Failed() || len(s.EDIDFindings) != 1 || !strings.Contains(notes(s), "Linux reads it as hsync high, vsync high") {
		t.Error(notes(s), report)
	}
}

// Each of faultySections causes exactly one message.
var faultySections = []string{
	`{manufacturer: A1C}`,
	`{manufacturer: {raw: "01"}}`,
	`{version: 1}`,
	`{name: Fourteen chars}`,
	`{name: µ}`,
	`{name: A, descriptors: [{mode: hd}]}`,
	`{year: 2020, model-year: 2020}`,
	`{gamma: 3.55}`,
	`{gamma: 2.225}`,
	`{input: {analog: {}, interface: dvi}}`,
	`{input: {raw: "01 02"}}`,
	`{input: {interface: displayprot}}`,
	`{color-type: rgb}`,
	`{chromaticity: {red: {x: 1, y: 0.3}}}`,
	`{screen-size: {width: 34.4 cm, height: 19 cm}}`,
	`{screen-size: {width: 256 cm, height: 19 cm}}`,
	`{screen-size: {landscape: 1.78, width: 34 cm}}`,
	`{image-size: {width: 4096 mm, height: 193 mm}}`,
	`{standard-timings: [1920x1080@60, 2304x1296@60]}`,
	`{standard-timings: [1360x768@60]}`,
	`{standard-timings: [1920x1080]}`,
	`{range-limits: {refresh: {max: 511 Hz}}}`,
	`{range-limits: {max-clock: 155 MHz}}`,
	`{range-limits: {formula: none, cvt: {}}}`,
	`{descriptors: [{mode: hdd}]}`,
	`{descriptors: [{mode: tall}]}`,
	`{descriptors: [{mode: hd, name: A}]}`,
	`{descriptors: [{dummy: }]}`,
	`{descriptors: [{mode: {name: hd, serration: true}}]}`,
	`{descriptors: [{raw: "00 00"}]}`,
	`{descriptors: [{raw: "0 0"}]}`,
	`{descriptors: [{text: {value: Twelve chars, raw: "0a 00"}}]}`,
	`{descriptors: [{mode: tall}], extensions: []}`,
	`{version: 1.3, range-limits: {refresh: {max: 300 Hz}}}`,
	`{version: 1.2, range-limits: {line-rate: {max: 256 kHz}}}`,
	`{range-limits: {cvt: {max-width: 1921}}}`,
	`{range-limits: {secondary-gtf: {start: 81 kHz}}}`,
	`{extensions: [{cta: {blocks: [{audio: [{coding: lpcm, channels: 2}, {coding: ac3, channels: 2, max-bit-rate: 100 kbps}]}]}}]}`,
	`{extensions: [{cta: {blocks: [{hdmi-forum: {min-vrr: 64 Hz}}]}}]}`,
	`{extensions: [{displayid: {blocks: [{interface: {ycbcr420: [6-bit]}}]}}]}`,
	`{overridden-count: 2}`,
	`{extensions: [{cta: {blocks: [{video: [65 native]}]}}]}`,
	`{extensions: [{cta: {revision: 1, blocks: [{video: [1]}]}}]}`,
	`{extensions: [{cta: {blocks: [{video: [1]}, {extension-override: {}}]}}]}`,
	`{extensions: [{cta: {blocks: [{audio: [{coding: ac3, channels: 2, depths: [16-bit]}]}]}}]}`,
	`{extensions: [{cta: {blocks: [{hdmi: {max-tmds-clock: 297 MHz}}]}}]}`,
	`{extensions: [{cta: {blocks: [{hdmi: {latency: {video: 3 ms}}}]}}]}`,
	`{extensions: [{cta: {blocks: [{hdr-static: {max-luminance: 40 cd/m2}}]}}]}`,
	`{extensions: [{cta: {blocks: [{hdr-static: {max-luminance: 600 cd/m2}}]}}, {displayid: {blocks: [{type-7: {modes: [tall]}}]}}]}`,
	`{extensions: [{cta: {blocks: [{hdmi: {length: 31}}], descriptors: [&m {mode: hd}, *m, *m, *m, *m, *m]}}]}`,
	`{extensions: [{displayid: {blocks: [{parameters: {}}, {type-7: {modes: [hd, hd, hd, hd, hd]}}]}}]}`,
}

func TestMessages(t *testing.T) {
	modes := fullHD + mode("74.25 MHz", "1920 88 44 148", "1080 4 5 36", "name: slow") + mode("148.5 MHz", "1920 88 44 148", "1080 140 5 36", "name: tall")
	var out bytes.Buffer
	for _, section := range faultySections {
		s, list := spec.Parse("panel.yaml", []byte(specText(modes, "edid: "+section)))
		if s != nil {
			for _, f := range s.EDIDFindings {
				list = append(list, s.Locate(f))
			}
		}
		if len(list) != 1 {
			t.Errorf("%s: want one message, got %v", section, list)
			continue
		}
		d := list[0]
		fmt.Fprintf(&out, "%s\n  at %.30q\n  %s: %s [%s]\n", section, string([]rune(d.Source)[d.Column-1:]), d.Severity, d.Message, d.Rule)
		if d.Help != "" {
			fmt.Fprintf(&out, "  help: %s\n", d.Help)
		}
	}
	testkit.GoldenFile(t, filepath.Join("testdata", "messages.golden"), out.Bytes())
}

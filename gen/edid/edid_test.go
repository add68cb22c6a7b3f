package edid_test

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// timing has a different value in every field.
func timing() edid.Timing {
	return edid.Timing{
		ClockHz:    146_770_000,
		Horizontal: edid.Axis{Active: 1280, FrontPorch: 34, Sync: 260, BackPorch: 154},
		Vertical:   edid.Axis{Active: 960, FrontPorch: 1, Sync: 3, BackPorch: 47, Positive: true},
	}
}

// monitor is a conformant EDID that has every structure of the package.
func monitor() *edid.EDID {
	manufacturer, _ := edid.ParseManufacturer("ABC")
	interlaced := edid.Timing{
		ClockHz: 74_250_000, Interlaced: true,
		Horizontal: edid.Axis{Active: 1920, FrontPorch: 88, Sync: 44, BackPorch: 148, Positive: true},
		Vertical:   edid.Axis{Active: 1080, FrontPorch: 4, Sync: 10, BackPorch: 31, Positive: true},
	}
	wide := edid.Timing{
		ClockHz:    938_251_000,
		Horizontal: edid.Axis{Active: 5120, FrontPorch: 48, Sync: 32, BackPorch: 80, Positive: true},
		Vertical:   edid.Axis{Active: 2880, FrontPorch: 70, Sync: 5, BackPorch: 7},
	}
	return &edid.EDID{
		Manufacturer: manufacturer, Product: 0x1234, Serial: 4_000_000_000, Week: 12, Year: 2020, Version: edid.Version{Major: 1, Minor: 3},
		WidthCM: 60, HeightCM: 34, Gamma: 220, Features: edid.PreferredIsNative | edid.SRGB | edid.ActiveOff, ColorType: edid.RGBColor,
		Chromaticity: edid.SRGBChromaticity(),
		Established:  edid.Established640x480At60,
		Standard:     [8]edid.StandardTiming{{Width: 1920, Height: 1080, RefreshHz: 60}, {}, {Width: 2288, Height: 1430, RefreshHz: 62}},
		Descriptors: [4]edid.Descriptor{
			&edid.DetailedTiming{Timing: timing(), WidthMM: 597, HeightMM: 336},
			&edid.TextDescriptor{Kind: edid.ProductName, Text: "Test monitor"},
			&edid.RangeLimits{MinRefreshHz: 24, MaxRefreshHz: 120, MinLineHz: 15e3, MaxLineHz: 200e3, MaxClockHz: 940e6},
			&edid.VendorDescriptor{Tag: 3, Data: []byte{1, 2}},
		},
		Extensions: []edid.Extension{
			new(edid.BlockMap),
			&edid.CTA{
				Revision: 3, Features: edid.CTAUnderscan | edid.CTABasicAudio, NativeTimings: 1, Blocks: dataBlocks(),
				Descriptors: []edid.Descriptor{&edid.DetailedTiming{Timing: interlaced, WidthMM: 597, HeightMM: 336}},
			},
			&edid.DisplayID{Version: edid.Version{Major: 2}, ProductType: 4, Blocks: []edid.DisplayIDBlock{
				&edid.DisplayIDProduct{OUI: 0x123456, Product: 7, Serial: 9, Week: 3, Year: 2021, Name: "Long name of a monitor"},
				&edid.DisplayIDParameters{
					Width: 5971, Height: 3362, NativeWidth: 1280, NativeHeight: 960, Features: edid.ExternalAudio,
					Chromaticity: edid.Chromaticity{Red: edid.Point{X: 2048, Y: 1024}},
					MaxLuminance: 0x5e40, MaxPatchLuminance: edid.NoLuminance, MinLuminance: edid.NoLuminance,
					Depth: edid.Native10, Technology: edid.OLED, Gamma: 240,
				},
				&edid.DisplayIDInterface{RGB: edid.Depth6 | edid.Depth10, YCbCr422: edid.Depth8 | edid.Depth12, AudioRates: edid.Rate48000, ColorSpaces: edid.SpaceDCIP3},
				&edid.DisplayIDTimings{TypeVII: true, Timings: []*edid.DisplayIDTiming{{Timing: wide, Preferred: true, Aspect: edid.Aspect16By9}}},
			}},
		},
	}
}

func dataBlocks() []edid.DataBlock {
	return []edid.DataBlock{
		&edid.VideoBlock{Codes: []edid.VideoCode{{VIC: 5}, {VIC: 95}, {VIC: 97}, {VIC: 4}}},
		&edid.AudioBlock{Formats: []edid.AudioFormat{
			{Coding: edid.AudioLPCM, Channels: 2, Rates: edid.Rate44100 | edid.Rate48000, Depths: edid.Sample16 | edid.Sample24},
			{Coding: edid.AudioAC3, Channels: 6, Rates: edid.Rate48000, MaxBitRate: 640_000},
			{Coding: edid.AudioEnhancedAC3, Channels: 8, Rates: edid.Rate48000, Detail: 1},
		}},
		&edid.SpeakerBlock{Speakers: edid.FrontLeftRight | edid.FrontCenter},
		&edid.HDMIBlock{
			Address: 0x2100, Features: edid.HDMIDeepColor36, MaxTMDSClockHz: 300e6, Content: edid.ContentGame,
			Latency: &edid.Latency{Video: 11, Audio: 6}, InterlacedLatency: &edid.Latency{Video: 21, Audio: 16},
			Video: &edid.HDMIVideo{
				VICs: []int{1}, Has3D: true,
				All3D:  &edid.Common3D{Structures: 1 << edid.TopAndBottom, Masked: true, Positions: []int{4}},
				Each3D: []edid.Format3D{{Position: 1, Structure: edid.SideBySideHalf, Detail: 1}},
			},
		},
		&edid.HDMIForumBlock{
			Version: 1, MaxTMDSRateHz: 600e6, Features: edid.ForumSCDC | edid.ForumDeepColor420At30 | edid.ForumALLM, MaxFRL: edid.FRL4x10,
			MinVRRHz: 40, MaxVRRHz: 300, DSC: edid.DSCVersion12, DSCMaxFRL: edid.FRL4x6, DSCMaxSlices: edid.Slices8At400, DSCChunkCode: 7,
		},
		&edid.VideoCapabilityBlock{SelectableRGB: true, IT: edid.Underscan, CE: edid.ScanBoth},
		&edid.ColorimetryBlock{Colorimetry: edid.BT2020RGB | edid.ICtCp},
		&edid.HDRStaticBlock{EOTFs: edid.GammaSDR | edid.PerceptualQuantizer, StaticType1: true, MaxLuminance: 96, MaxAverageLuminance: 64, MinLuminance: 51},
		&edid.VideoBlock{YCbCr420Only: true, Codes: []edid.VideoCode{{VIC: 96}}},
		&edid.YCbCr420MapBlock{Positions: []int{3}},
		&edid.VendorBlock{OUI: 0xabcdef, Data: []byte{5}},
	}
}

func encode(t testing.TB, e *edid.EDID) []byte {
	t.Helper()
	data, err := e.Encode()
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestEDIDDecodeReadsEveryStructure(t *testing.T) {
	report, conforms := testkit.EDIDDecode(t, encode(t, monitor()))
	if !conforms {
		t.Errorf("the EDID does not conform:\n%s", report)
	}
	words := strings.Join(strings.Fields(report), " ")
	for _, want := range []string{
		"Manufacturer: ABC Model: 4660 Serial Number: 4000000000 Made in: week 12 of 2020",
		"60 cm x 34 cm Gamma: 2.20 DPMS levels: Off RGB color display Default (sRGB)",
		"DMT 0x04: 640x480", "DMT 0x52: 1920x1080", "GTF : 2288x1430 6",
		"146.770000 MHz (597 mm x 336 mm) Hfront 34 Hsync 260 Hback 154 Hpol N Vfront 1 Vsync 3 Vback 47 Vpol P",
		"Name: 'Test monitor'", "(GTF): 24-120 Hz V, 15-200 kHz H, max dotclock 940 MHz", "(0x03): 00 03 00 01 02 00",
		"Block 2: CTA-861 Extension Block Block 3: DisplayID Extension Block",
		"Underscans IT Video Formats by default Basic audio support Native detailed modes: 1", "VIC 97:",
		"Linear PCM: Max channels: 2 Supported sample rates (kHz): 48 44.1 Supported sample sizes (bits): 24 16",
		"AC-3: Max channels: 6 Supported sample rates (kHz): 48 Maximum bit rate: 640 kb/s", "Supports Joint Object Coding",
		"FL/FR - Front Left/Right FC - Front Center",
		"address: 2.1.0.0 DC_36bit Maximum TMDS clock: 300 MHz Supported Content Types: Game Video latency:",
		// The latencies go unchecked: this edid-decode reads them 3 ms higher than HDMI and Linux do.
		"Interlaced video latency:", "3D present 3D-capable-VIC mask present HDMI VICs: HDMI VIC 1:",
		"3D: Top-and-bottom 3D VIC indices that support these capabilities: VIC 4:", "(side-by-side, horizontal)",
		"Character Rate: 600 MHz SCDC Present", "6, 8 and 10 Gbps on 4 lanes Supports 10-bits/component Deep Color 4:2:0",
		"Auto Low-Latency Mode VRRmin: 40 Hz VRRmax: 300 Hz Supports VESA DSC 1.2a", "up to 8 slices and up to (400 MHz", "line of chunks: 8192",
		"RGB quantization: Selectable", "IT scan behavior: Always Underscanned CE scan behavior: Supports both", "BT2020RGB ICtCp",
		"SDR luminance range SMPTE ST2084", "(400.000 cd/m^2)", "(200.000 cd/m^2)", "(0.160 cd/m^2)",
		"4:2:0 Video Data Block: VIC 96:", "Capability Map Data Block: VIC 97:", "OUI AB-CD-EF: 05",
		"1920x1080i 60.000000 Hz", "Vfront 2 Vsync 5 Vback 15 Vpol P Vfront +0.5",
		"OUI 12-34-56: Product Code: 7 Serial Number: 9 Year of Manufacture: 2021, Week 3 Product ID: Long name of a monitor",
		"597.1 mm x 336.2 mm Display native pixel format: 1280x960", "not integrated", "#1: (0.500000, 0.250000)", "(Full Coverage): 400.0",
		"Organic LED Native Gamma EOTF: 2.40", "RGB encoding: 6, 10 Supported bpc for YCbCr 4:2:2 encoding: 8, 12", "(kHz): 48", "DCI-P3",
		"938.251000 MHz (aspect 16:9, no 3D stereo, preferred) Hfront 48 Hsync 32 Hback 80 Hpol P Vfront 70 Vsync 5 Vback 7 Vpol N",
	} {
		if !strings.Contains(words, want) {
			t.Errorf("edid-decode does not print %q", want)
		}
	}
	if t.Failed() {
		t.Log(report)
	}
}

func TestEncodeThenDecode(t *testing.T) {
	got, err := edid.Decode(encode(t, monitor()))
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(monitor(), got); diff != "" {
		t.Error(diff)
	}
}

func TestMutationsRoundTrip(t *testing.T) {
	rng, data := rand.New(rand.NewPCG(2, 2)), encode(t, monitor())
	rounds := 2000
	if testing.Short() {
		rounds = 200
	}
	for range rounds {
		exercise(t, testkit.MutateEDID(rng, data))
	}
}

func TestExtensionOverride(t *testing.T) {
	e := monitor()
	e.Extensions = e.Extensions[1:]
	cta := e.Extensions[0].(*edid.CTA)
	cta.Blocks = slices.Insert(cta.Blocks, 0, edid.DataBlock(new(edid.ExtensionOverride)))
	data := encode(t, e)
	if data[126] != 1 || !bytes.Equal(data[132:135], []byte{0xe2, 120, 2}) {
		t.Fatalf("the count is %d and the first data block % x", data[126], data[132:135])
	}
	if got, err := edid.Decode(append(data, 0xff)); err != nil || !cmp.Equal(e, got) {
		t.Errorf("%v\n%s", err, cmp.Diff(e, got))
	}
	if _, err := edid.Decode(data[:256]); err == nil || !strings.Contains(err.Error(), "block 2 is missing") {
		t.Errorf("without the last block: %v", err)
	}

	e.OverriddenCount = 5 // declares blocks that the override takes back
	exercise(t, encode(t, e))

	cta.Blocks[0], cta.Blocks[1] = cta.Blocks[1], cta.Blocks[0]
	if _, err := e.Encode(); err == nil || !strings.Contains(err.Error(), "only first in block 1") {
		t.Errorf("as the second data block: %v", err)
	}
}

func TestMalformedDumps(t *testing.T) {
	good := encode(t, monitor())
	flip := func(offset int) []byte {
		data := bytes.Clone(good)
		data[offset] ^= 1
		return data
	}
	for want, dump := range map[string][]byte{
		"truncated: block 0 is missing":                          nil,
		"block 0 is cut short after 100 of its 128 bytes":        good[:100],
		"block 1 is missing; the EDID declares 4 blocks (512 by": good[:128],
		"block 3 is cut short after 127 of":                      good[:511],
		"does not start with the EDID header":                    flip(3),
		"block 0 has a wrong checksum":                           flip(126),
		"block 2 has a wrong checksum":                           flip(300),
	} {
		if _, err := edid.Decode(dump); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		exercise(t, dump)
	}
	_, err := edid.Decode(flip(255))
	if e, ok := errors.AsType[*edid.ChecksumError](err); !ok || e.Block != 1 || e.Want != good[255] {
		t.Errorf("got %#v", err)
	}
}

func TestExplainShowsEveryChangedBit(t *testing.T) {
	if testing.Short() {
		t.Skip("explains an EDID once for each of its 4,096 bits")
	}
	data := encode(t, monitor())
	words := func() []edid.Field {
		return slices.DeleteFunc(edid.Explain(data), func(f edid.Field) bool { return f.Name == "checksum" })
	}
	before := words()
	for i := range 8 * len(data) {
		data[i/8] ^= 1 << (i % 8)
		if i/8%128 != 127 && slices.Equal(before, words()) {
			t.Errorf("bit %d of byte %d changes no field", i%8, i/8)
		}
		data[i/8] ^= 1 << (i % 8)
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(encode(f, monitor()))
	for _, d := range testkit.PanelEDIDs(f) {
		f.Add(d.Data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		exercise(t, data)
		exercise(t, testkit.RepairEDID(data))
	})
}

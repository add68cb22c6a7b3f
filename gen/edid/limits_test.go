package edid_test

import (
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/gen/edid"
)

// fieldAt follows a path of field names and indexes, such as "Descriptors.0.ClockHz".
func fieldAt(e *edid.EDID, path string) reflect.Value {
	v := reflect.ValueOf(e)
	for step := range strings.SplitSeq(path, ".") {
		for v.Kind() == reflect.Pointer || v.Kind() == reflect.Interface {
			v = v.Elem()
		}
		if i, err := strconv.Atoi(step); err == nil {
			v = v.Index(i)
		} else {
			v = v.FieldByName(step)
		}
	}
	return v
}

func setField(e *edid.EDID, path string, value any) {
	v := fieldAt(e, path)
	v.Set(reflect.ValueOf(value).Convert(v.Type()))
}

const (
	detailed   = "Descriptors.0."
	ranges     = "Descriptors.2."
	cta        = "Extensions.1."
	interlaced = cta + "Descriptors.0."
	hdmi       = cta + "Blocks.3."
	forum      = cta + "Blocks.4."
	displayID  = "Extensions.2."
	typeVII    = displayID + "Blocks.3.Timings.0."
)

// Each row is a field, the last value that it holds, the next one, and the
// field's name in the error.
var limits = []struct {
	path       string
	last, past any
	name       string
}{
	{"Product", 65535, 65536, "product"},
	{"Week", 255, 256, "week"},
	{"Year", 2245, 2246, "year"},
	{"Year", 1990, 1989, "year"},
	{"Version.Major", 255, 256, "version"},
	{"Version.Minor", 255, 256, "revision"},
	{"Input.BitsPerColor", 16, 18, "bits per color"},
	{"Input.BitsPerColor", 6, 4, "bits per color"},
	{"Input.BitsPerColor", 8, 9, "bits per color"},
	{"Input.Interface", 5, 6, "interface"},
	{"WidthCM", 255, 256, "width"},
	{"HeightCM", 255, 256, "height"},
	{"Gamma", 355, 356, "gamma"},
	{"Gamma", 100, 99, "gamma"},
	{"Features", 63, 64, "features"},
	{"ColorType", 3, 4, "color type"},
	{"Chromaticity.Red.X", 1023, 1024, "red x"},
	{"Chromaticity.Green.Y", 1023, 1024, "green y"},
	{"Chromaticity.Blue.X", 1023, 1024, "blue x"},
	{"Chromaticity.White.Y", 1023, 1024, "white y"},
	{"Established", 1<<24 - 1, 1 << 24, "established timings"},
	{"Standard.0", edid.StandardTiming{Width: 2288, Height: 1287, RefreshHz: 60}, edid.StandardTiming{Width: 2304, Height: 1296, RefreshHz: 60}, "standard timing 1 width"},
	{"Standard.0", edid.StandardTiming{Width: 264, Height: 198, RefreshHz: 60}, edid.StandardTiming{Width: 256, Height: 192, RefreshHz: 60}, "standard timing 1 width"},
	{"Standard.0.Height", 1200, 1201, "standard timing 1 height"},
	{"Standard.0.RefreshHz", 123, 124, "standard timing 1 refresh"},
	{"Standard.0.RefreshHz", 60, 59, "standard timing 1 refresh"},

	{detailed + "ClockHz", 655_350_000, 655_360_000, "clock"},
	{detailed + "ClockHz", 10_000, 0, "clock"},
	{detailed + "ClockHz", 25_170_000, 25_175_000, "clock"},
	{detailed + "Horizontal.Active", 4095, 4096, "horizontal active"},
	{detailed + "Horizontal.FrontPorch", 1023, 1024, "horizontal front porch"},
	{detailed + "Horizontal.FrontPorch", 0, -1, "horizontal front porch"},
	{detailed + "Horizontal.Sync", 1023, 1024, "horizontal sync"},
	{detailed + "Horizontal.BackPorch", 4095 - 294, 4096 - 294, "horizontal blanking"},
	{detailed + "Vertical.Active", 4095, 4096, "vertical active"},
	{detailed + "Vertical.FrontPorch", 63, 64, "vertical front porch"},
	{detailed + "Vertical.Sync", 63, 64, "vertical sync"},
	{detailed + "Vertical.BackPorch", 4095 - 4, 4096 - 4, "vertical blanking"},
	{detailed + "WidthMM", 4095, 4096, "width"},
	{detailed + "HeightMM", 4095, 4096, "height"},
	{detailed + "HorizontalBorder", 255, 256, "horizontal border"},
	{detailed + "VerticalBorder", 255, 256, "vertical border"},
	{detailed + "Stereo", 7, 8, "stereo"},
	{interlaced + "Vertical.Active", 8190, 8192, "vertical active"},
	{interlaced + "Vertical.FrontPorch", 126, 128, "vertical front porch"},
	{interlaced + "Vertical.BackPorch", 33, 32, "vertical blanking"},

	{"Descriptors.1.Text", "thirteen char", "fourteen chars", "name"},
	{"Descriptors.1.Text", "~", "µ", "name"},
	{"Descriptors.1.Raw", []byte{0}, []byte{0, 0}, "padding"},
	{ranges + "MaxRefreshHz", 510, 511, "max refresh"},
	{ranges + "MinRefreshHz", 255, 256, "min refresh"},
	{ranges + "MaxLineHz", 510_000, 511_000, "max line rate"},
	{ranges + "MaxClockHz", int64(2550e6), int64(2560e6), "max clock"},
	{"Descriptors.3.Tag", 15, 16, "tag"},
	{"Descriptors.3.Data", []byte("thirteen char"), []byte("fourteen chars"), "data"},

	{cta + "Revision", 255, 256, "revision"},
	{cta + "NativeTimings", 15, 16, "native timings"},
	{cta + "Blocks.0.Codes.0.VIC", 255, 256, "VIC"},
	{cta + "Blocks.0.Codes.0.VIC", 128, 129, "VIC"},
	{cta + "Blocks.0.Codes.0", edid.VideoCode{VIC: 64, Native: true}, edid.VideoCode{VIC: 65, Native: true}, "native VIC"},
	{cta + "Blocks.1.Formats.0.Channels", 8, 9, "channels"},
	{cta + "Blocks.1.Formats.0.Rates", 127, 128, "rates"},
	{cta + "Blocks.1.Formats.0.Depths", 7, 8, "depths"},
	{cta + "Blocks.1.Formats.1.MaxBitRate", 2_040_000, 2_048_000, "max bit rate"},
	{cta + "Blocks.1.Formats.2.Detail", 255, 256, "detail"},
	{cta + "Blocks.2.Speakers", 1<<21 - 1, 1 << 21, "speakers"},
	{hdmi + "MaxTMDSClockHz", 1_275_000_000, 1_280_000_000, "max TMDS clock"},
	{hdmi + "Content", 15, 16, "content types"},
	{hdmi + "Latency.Video", 255, 256, "video"},
	{hdmi + "Video.VICs", make([]int, 7), make([]int, 8), "HDMI VICs"},
	{hdmi + "Video.All3D.Positions", []int{16}, []int{17}, "3D position"},
	{hdmi + "Video.Each3D.0.Position", 16, 17, "position"},
	{hdmi + "Video.Each3D.0.Detail", 15, 16, "3D format 1 detail"},
	{hdmi + "Length", 31, 32, "length"},
	{forum + "MaxFRL", 6, 7, "max FRL"},
	{forum + "MinVRRHz", 63, 64, "min VRR"},
	{forum + "MaxVRRHz", 1023, 1024, "max VRR"},
	{forum + "DSCChunkCode", 63, 64, "chunk code"},
	{cta + "Blocks.6.Colorimetry", 65535, 65536, "colorimetry"},
	{cta + "Blocks.7.MinLuminance", 255, 256, "min luminance"},
	{cta + "Blocks.10.OUI", 1<<24 - 1, 1 << 24, "OUI"},

	{displayID + "Length", 121, 122, "length"},
	{displayID + "Version.Minor", 15, 16, "revision"},
	{displayID + "Blocks.0.Year", 2255, 2256, "year"},
	{displayID + "Blocks.1.Width", 65535, 65536, "width"},
	{displayID + "Blocks.1.NativeHeight", 65535, 65536, "native height"},
	{displayID + "Blocks.1.Chromaticity.White.Y", 4095, 4096, "white y"},
	{displayID + "Blocks.2.YCbCr420", 62, 63, "ycbcr420"},
	{displayID + "Blocks.2.AudioRates", 7, 8, "audio rates"},
	{typeVII + "ClockHz", int64(16_777_216_000), int64(16_777_217_000), "clock"},
	{typeVII + "Horizontal.Active", 65536, 65537, "horizontal active"},
	{typeVII + "Horizontal.FrontPorch", 32768, 32769, "horizontal front porch"},
	{typeVII + "Vertical.FrontPorch", 1, 0, "vertical front porch"},
	{typeVII + "Vertical.BackPorch", 65536 - 75, 65537 - 75, "vertical blanking"},
	{typeVII + "Aspect", 8, 9, "aspect"},
}

func TestEachFieldAtItsLimit(t *testing.T) {
	for _, row := range limits {
		t.Run(fmt.Sprint(row.path, "=", row.past), func(t *testing.T) {
			e := monitor()
			setField(e, row.path, row.last)
			got, err := edid.Decode(encode(t, e))
			if err != nil || !cmp.Equal(e, got) {
				t.Errorf("the last value does not come back: %v\n%s", err, cmp.Diff(e, got))
			}

			setField(e, row.path, row.past)
			data, err := e.Encode()
			if f, ok := errors.AsType[*edid.FieldError](err); !ok || data != nil || f.Field != row.name || f.Value == "" || f.Limit == "" {
				t.Errorf("one past the limit: got %v, want an error about %q", err, row.name)
			}
		})
	}
}

func TestErrorsNameBlockFieldValueAndLimit(t *testing.T) {
	e := monitor()
	setField(e, detailed+"Vertical.FrontPorch", 140)
	setField(e, cta+"Blocks.0.Codes", make([]edid.VideoCode, 32))
	e.Descriptors[3] = nil
	_, err := e.Encode()
	want := `block 0: vertical front porch 140 does not fit an EDID detailed timing (at most 63)
block 0: Descriptor 4 nil does not fit an EDID base block (a value is needed)
block 2: length 32 bytes does not fit an EDID video data block (at most 31 bytes)
block 2: content 126 bytes does not fit an EDID CTA-861 extension (at most 123 bytes)`
	if diff := cmp.Diff(want, fmt.Sprint(err)); diff != "" {
		t.Error(diff)
	}
}

func TestErrorsAndBreachesHaveLocations(t *testing.T) {
	for _, c := range []struct {
		path  string
		value any
		want  edid.Location
	}{
		// These do not encode.
		{"Chromaticity.Green.Y", 1024, edid.Location{Field: edid.FieldGreenY}},
		{"Standard.2.RefreshHz", 124, edid.Location{List: edid.InStandardTimings, Index: 2}},
		{ranges + "MaxLineHz", 511_000, edid.Location{List: edid.InDescriptors, Index: 2, Field: edid.FieldMaxLineRate}},
		{cta + "Blocks.0.Codes.2.VIC", 129, edid.Location{Block: 2, List: edid.InDataBlocks, Entry: 3, Field: edid.FieldVIC}},
		{interlaced + "Vertical.Sync", 11, edid.Location{Block: 2, List: edid.InDescriptors, Field: edid.FieldVerticalSync}},
		{typeVII + "Horizontal.FrontPorch", 0, edid.Location{Block: 3, List: edid.InDataBlocks, Index: 3, Entry: 1, Field: edid.FieldHorizontalFrontPorch}},
		// These encode, but break a standard.
		{"Week", 60, edid.Location{Field: edid.FieldWeek}},
		{ranges + "MaxClockHz", 600_000_000, edid.Location{List: edid.InDescriptors, Index: 2, Field: edid.FieldMaxClock}},
		{cta + "Blocks.0.Codes.3.VIC", 5, edid.Location{Block: 2, List: edid.InDataBlocks, Entry: 4, Field: edid.FieldVIC}},
		{hdmi + "MaxTMDSClockHz", 345_000_000, edid.Location{Block: 2, List: edid.InDataBlocks, Index: 3, Field: edid.FieldMaxTMDSClock}},
		{displayID + "ProductType", 0, edid.Location{Block: 3, Field: edid.FieldProductType}},
	} {
		e := monitor()
		setField(e, c.path, c.value)
		var got edid.Location
		_, err := e.Encode()
		if f, ok := errors.AsType[*edid.FieldError](err); ok {
			got = f.Location
		} else if breaches := e.Check(); len(breaches) == 1 {
			got = breaches[0].Location
		}
		if got != c.want {
			t.Errorf("%s = %v is reported at %+v, want %+v", c.path, c.value, got, c.want)
		}
	}
}

func TestMostExtensions(t *testing.T) {
	e := monitor()
	for len(e.Extensions) < edid.MaxExtensions {
		e.Extensions = append(e.Extensions, &edid.RawExtension{Data: []byte{0x40}})
	}
	exercise(t, encode(t, e))
	e.Extensions = append(e.Extensions, new(edid.BlockMap))
	if _, err := e.Encode(); err == nil || !strings.Contains(err.Error(), "extension count 256") {
		t.Errorf("got %v", err)
	}
}

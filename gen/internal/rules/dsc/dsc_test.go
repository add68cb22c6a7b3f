package dsc_test

import (
	"encoding/hex"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/rules/dsc"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/panel"
)

type settings struct {
	panel.DSC
	width, height int
}

func (s settings) parameterSet() (string, error) {
	pps, err := dsc.ParameterSet(s.DSC, panel.Mode{Horizontal: panel.Axis{Active: s.width}, Vertical: panel.Axis{Active: s.height}})
	return hex.EncodeToString(pps), err
}

// buildKernelCode builds testdata/host.c with the kernel's own code, and returns its folder.
func buildKernelCode(t *testing.T) string {
	t.Helper()
	const (
		tarball = "/usr/src/linux-source-6.12.tar.xz"
		drm     = "linux-source-6.12/drivers/gpu/drm/"
	)
	if _, err := os.Stat(tarball); err != nil {
		testkit.Missing(t, tarball, "linux-source-6.12")
	}
	headers, _ := filepath.Glob("/usr/src/linux-headers-6.12*-common/include/drm/display")
	if headers == nil {
		testkit.Missing(t, "/usr/src/linux-headers-6.12*", "linux-headers-6.12-amd64")
	}
	dir := t.TempDir()
	testkit.Run(t, dir, "tar", "-xJf", tarball, "--occurrence", "--strip-components=4", drm+"display/drm_dsc_helper.c", drm+"msm/dsi/dsi_host.c")
	part := func(pattern string, path ...string) string {
		text := regexp.MustCompile("(?s)" + pattern).Find(testkit.Read(t, filepath.Join(path...)))
		if text == nil {
			t.Fatalf("%s has no %s", path, pattern)
		}
		return string(text) + "\n"
	}
	source := part(`#define DSC_NUM_BUF_RANGES.*\nstruct drm_dsc_picture_parameter_set \{.*?\} __packed;`, headers[0], "drm_dsc.h") +
		part(`enum drm_dsc_params_type \{.*?\};`, headers[0], "drm_dsc_helper.h") +
		part(`void drm_dsc_pps_payload_pack\(.*EXPORT_SYMBOL\(drm_dsc_initial_scale_value\);`, dir, "display/drm_dsc_helper.c") +
		part(`static int dsi_populate_dsc_params\([^;]*?\n\{.*?\n\}`, dir, "msm/dsi/dsi_host.c")
	// The host takes only 8 bits a colour, but the helpers have the standard's values for more.
	testkit.Write(t, dir, "kernel.c", strings.Replace(source, "dsc->bits_per_component != 8", "false", 1))
	testkit.Run(t, dir, testkit.Tool(t, "gcc", "gcc"), "-I.", testkit.Path(t, "gen/internal/rules/dsc/testdata/host.c"))
	return dir
}

func TestEqualsTheKernels(t *testing.T) {
	testkit.SkipIfShort(t)
	dir := buildKernelCode(t)
	random := rand.New(rand.NewPCG(1, 2))
	var all []settings
	var input strings.Builder
	for i := range 20_000 {
		s := settings{DSC: panel.DSC{
			MinorVersion: 1 + random.IntN(2), BitsPerColor: 8 + 2*random.IntN(3), BitsPerPixel: 6 + random.IntN(11), BlockPrediction: random.IntN(2) == 0,
			SliceWidth: 1 + random.IntN([]int{90, 2000}[i%2]), SliceHeight: 1 + random.IntN([]int{3, 128, 3000}[i%3]),
		}}
		if s.SliceWidth*s.SliceHeight < 100 {
			continue // The kernel may divide by zero.
		}
		s.width, s.height = s.SliceWidth*(1+random.IntN(4)), s.SliceHeight*(1+random.IntN(20))
		all = append(all, s)
		fmt.Fprintln(&input, s.MinorVersion, s.width, s.height, s.SliceWidth, s.SliceHeight, s.BitsPerColor, s.BitsPerPixel, map[bool]int{true: 1}[s.BlockPrediction])
	}
	testkit.Write(t, dir, "input", input.String())
	kernel := strings.Fields(testkit.Run(t, dir, "sh", "-c", "./a.out <input"))
	equal := 0
	for i, s := range all {
		got, err := s.parameterSet()
		isUsual := s.SliceWidth >= 240 && s.SliceHeight >= 4 && s.SliceHeight <= 128
		switch {
		case err == nil && got == kernel[i]:
			equal++
		case err != nil && kernel[i] == "none":
		case err != nil && strings.Contains(err.Error(), "does not fit") && !isUsual: // The kernel cuts off the value's high bits.
		default:
			t.Fatalf("%+v gives %s, %v\nbut the kernel gives %s", s, got, err, kernel[i])
		}
	}
	if equal < 5000 {
		t.Errorf("only %d parameter sets were compared", equal)
	}
	t.Logf("%d parameter sets are equal", equal)
}

// The bytes are those that testdata/host.c prints.
func TestParameterSet(t *testing.T) {
	link := func(sliceWidth, sliceHeight, colorBits, pixelBits int) settings {
		return settings{panel.DSC{MinorVersion: 1, SliceWidth: sliceWidth, SliceHeight: sliceHeight, BitsPerColor: colorBits, BitsPerPixel: pixelBits, BlockPrediction: true}, 1080, 2400}
	}
	for s, want := range map[settings]string{
		link(540, 20, 8, 8):    "110000893080096004380014021c021c0200020e002001e80007000c050e0516180010f0030c2000060b0b330e1c2a38465462697077797b7d7e01020100094009be19fc19fa19f81a381a781ab62af62b342b743b746bf4",
		link(45, 24, 12, 10):   "110000cd30a0096004380018002d0039019a0112001700400001000c042d40001600113c0b142000061313330e1c2a38465462697077797b7d7e02c223004b4053be5bfc5bfa5bf85c385c785c766cb66cf66d347d74adf4",
		link(540, 1, 8, 6):     "110000893060096004380001021c019502ab0318002000300007000f000064a0180010d6030d2000060b0b330e1c2a38465462697077797b7c7d0080093e19be21bc29fa29fa31fa32383a7842b64af65334537463b47bf4",
		link(540, 20, 8, 9):    "no standard parameters for 9 bits a pixel from 8 bits a colour (only for 6, 8, 10, 12 or 15)",
		link(540, 20, 10, 6):   "(only for 8, 10, 12 or 15)",
		link(1080, 2400, 8, 8): "scale_increment_interval a value of",
		link(6, 2, 8, 8):       "slice_bpg_offset a value of",
	} {
		got, err := s.parameterSet()
		if err == nil && got != want+strings.Repeat("00", 40) || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%+v gives %s, %v\nwant %s", s, got, err, want)
		}
	}
}

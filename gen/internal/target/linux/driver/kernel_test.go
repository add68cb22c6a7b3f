package driver_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/internal/testkit/kerneltest"
)

// facts are C expressions about the entries, which the compiler must find true.
var facts = map[string]string{
	"panel-simple.c": `
example_dpi.bus_flags == (DRM_BUS_FLAG_DE_HIGH | DRM_BUS_FLAG_PIXDATA_DRIVE_POSEDGE | DRM_BUS_FLAG_SYNC_DRIVE_POSEDGE)
example_dpi_timing.flags == (DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW | DISPLAY_FLAGS_DE_HIGH | DISPLAY_FLAGS_PIXDATA_POSEDGE | DISPLAY_FLAGS_SYNC_POSEDGE)
acme_rising.bus_flags == (DRM_BUS_FLAG_DE_LOW | DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE | DRM_BUS_FLAG_SYNC_DRIVE_NEGEDGE)
acme_rising_timing.flags == (DISPLAY_FLAGS_HSYNC_HIGH | DISPLAY_FLAGS_VSYNC_LOW | DISPLAY_FLAGS_DE_LOW | DISPLAY_FLAGS_PIXDATA_NEGEDGE | DISPLAY_FLAGS_SYNC_NEGEDGE)
acme_rising_timing.pixelclock.min == 30000000 && acme_rising_timing.pixelclock.typ == 33300000 && acme_rising_timing.pixelclock.max == 40000000
example_dpi_timing.hfront_porch.typ == 210 && example_dpi_timing.hsync_len.typ == 20 && example_dpi_timing.hback_porch.typ == 26
example_dpi_timing.vfront_porch.typ == 22 && example_dpi_timing.vsync_len.typ == 10 && example_dpi_timing.vback_porch.typ == 13
example_dpi_timing.hfront_porch.min + example_dpi_timing.hsync_len.min + example_dpi_timing.hback_porch.min == 64
example_dpi_timing.vfront_porch.max + example_dpi_timing.vsync_len.max + example_dpi_timing.vback_porch.max == 168
example_dpi.delay.prepare == 20 + 16 && example_dpi.delay.enable == 170 && example_dpi.delay.disable == 100 && example_dpi.delay.unprepare == 10 + 400
acme_panel_dpi.size.width == 152 && acme_panel_dpi.size.height == 92 && acme_panel_dpi.bpc == 8 && acme_panel_dpi.num_modes == 1
acme_panel_dpi.bus_format == MEDIA_BUS_FMT_RGB888_1X24 && acme_panel_dpi.connector_type == DRM_MODE_CONNECTOR_DPI
acme_panel_dpi_mode.clock == 33300 && acme_panel_dpi_mode.flags == (DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NVSYNC)
acme_panel_dpi_mode.hsync_start == 1010 && acme_panel_dpi_mode.hsync_end == 1030 && acme_panel_dpi_mode.htotal == 1056
acme_panel_dpi_mode.vsync_start == 502 && acme_panel_dpi_mode.vsync_end == 512 && acme_panel_dpi_mode.vtotal == 525
acme_two_modes.num_modes == 2 && acme_two_modes_modes[0].type == DRM_MODE_TYPE_PREFERRED && !acme_two_modes_modes[1].type
acme_two_modes_modes[1].flags == (DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_PVSYNC | DRM_MODE_FLAG_INTERLACE) && acme_two_modes_modes[1].clock == 13500
acme_bgr666.bus_format == MEDIA_BUS_FMT_BGR666_1X18 && acme_rgb888_serial.bus_format == MEDIA_BUS_FMT_RGB888_3X8
acme_rgb565.bus_format == MEDIA_BUS_FMT_RGB565_1X16 && acme_rgb666.bus_format == MEDIA_BUS_FMT_RGB666_1X18
acme_padded.bus_format == MEDIA_BUS_FMT_RGB666_1X24_CPADHI && acme_rising.bus_format == MEDIA_BUS_FMT_BGR888_1X24
auo_b156htn03_3.bus_format == MEDIA_BUS_FMT_RGB666_1X7X3_SPWG && auo_b156htn03_3.bpc == 6 && auo_b156htn03_3_timing.pixelclock.min == 133200000
example_lvds.bus_format == MEDIA_BUS_FMT_RGB888_1X7X4_SPWG && example_lvds.bpc == 8 && example_lvds.connector_type == DRM_MODE_CONNECTOR_LVDS
acme_mirrored.bus_format == MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA && acme_mirrored.bus_flags == (DRM_BUS_FLAG_DE_LOW | DRM_BUS_FLAG_DATA_LSB_TO_MSB)
example_dsi.flags == (MIPI_DSI_MODE_VIDEO | MIPI_DSI_MODE_VIDEO_BURST | MIPI_DSI_CLOCK_NON_CONTINUOUS) && example_dsi.lanes == 4
acme_dsi.format == MIPI_DSI_FMT_RGB666_PACKED && acme_loose.format == MIPI_DSI_FMT_RGB666 && acme_pulses.format == MIPI_DSI_FMT_RGB565`,
	"panel-edp.c": `
auo_g156han02_0.delay.hpd_absent == 200 && auo_g156han02_0.delay.unprepare == 500 && auo_g156han02_0.delay.enable == 50
(1920 + auo_b156han02_1_timing.hfront_porch.max + 48 + auo_b156han02_1_timing.hback_porch.max) * (1080 + auo_b156han02_1_timing.vfront_porch.max + 10 + auo_b156han02_1_timing.vback_porch.max) * 60 < 149100000
auo_g156han02_0.num_modes == 2 && auo_b156xw02_v5.num_modes + auo_b156xw02_v5.num_timings == 1
acme_no_hpd.delay.hpd_reliable == 135 && acme_no_hpd.delay.hpd_absent == 130 && acme_no_hpd.delay.enable == 90
acme_no_hpd.delay.disable == 7 && acme_no_hpd.delay.unprepare == 450 && acme_no_hpd.bpc == 10
edp_panels[0].ident.panel_id == drm_edid_encode_panel_id('A', 'C', 'M', 0x1234) && edp_panels[0].delay == &acme_no_hpd.delay
!__builtin_strcmp(edp_panels[0].ident.name, "a*/ \"b\" /* ?\?/ \\\n \302\265\\")`,
}

// sharedDelaySpecs returns a spec for each panel_delay of the driver that a
// power sequence can equal, and facts that say so.
func sharedDelaySpecs(t *testing.T, driver string) (specs, equal []string) {
	t.Helper()
	for _, m := range regexp.MustCompile(`panel_delay (delay_(\d+)_(\d+)_e(\d+)(?:_d(\d+))?) =`).FindAllStringSubmatch(driver, -1) {
		disable := "null"
		if m[5] != "" {
			disable = m[5] + " ms"
		}
		specs = append(specs, gentest.Spec(t, m[1], kerneltest.Spec(m[1], "edp, lanes: 1, bits-per-color: 6", fmt.Sprintf(
			"edid: {product: 1, manufacturer: ACM}\npower: {sequence: {power-to-hpd: %s ms, off-time: %s ms, video-to-display: %s ms, backlight-off-to-video-off: %s}}",
			m[2], m[3], m[4], disable))))
		for _, field := range strings.Fields("hpd_reliable hpd_absent powered_on_to_enable prepare_to_enable enable disable unprepare") {
			equal = append(equal, fmt.Sprintf("acme_%[1]s.delay.%[2]s == %[1]s.%[2]s", m[1], field))
		}
	}
	return specs, equal
}

// checkpatch returns what the kernel's style checker prints.
func checkpatch(t *testing.T, dir string, args ...string) (string, error) {
	t.Helper()
	script := filepath.Join(kerneltest.Source(t), "scripts/checkpatch.pl")
	return testkit.Try(t, dir, testkit.Tool(t, "perl", "perl"), append([]string{script, "--no-tree", "--strict", "--terse", "--no-summary"}, args...)...)
}

// compile builds objects in dir as parts of kernel modules, with extra warnings.
func compile(t *testing.T, dir string, objects ...string) (string, error) {
	t.Helper()
	return testkit.Try(t, dir, testkit.Tool(t, "make", "make"), append([]string{"-s", "-C", kerneltest.Headers(t), "M=" + dir, "W=1"}, objects...)...)
}

// hasWarning reports whether the compiler or the linker of modules has complained. Debian's amd64
// kernels lack the helpers for MIPI DBI and the AUX bus. The boot test links with those.
func hasWarning(report string) bool {
	report = regexp.MustCompile(`.*("(mipi_dbi|drm_fbdev_dma|drm_gem_dma|_*dp_aux)_\w+"|modpost: suppressed).*`).ReplaceAllString(report, "")
	return strings.Contains(report, ".c:") || strings.Contains(report, ".h:") || strings.Contains(report, "WARNING")
}

// TestDriversBuild builds whole drivers as modules, from the Makefile line in
// their comments. Linking shows that the kernel exports each function that they call.
func TestDriversBuild(t *testing.T) {
	t.Parallel()
	testkit.SkipIfShort(t)
	// The library's drivers use nothing that the other specs do not, and each build is slow.
	out, _ := gentest.Generate(t, []string{"linux"}, kerneltest.Specs(t)[1:]...)
	dir := filepath.Join(out, "linux")
	drivers, _ := filepath.Glob(filepath.Join(dir, "panel-*.c"))
	var makefile string
	for _, name := range drivers {
		file := string(testkit.Read(t, name))
		config := strings.Fields(kerneltest.Snippet(t, file, "panel/Kconfig"))[1]
		makefile += "CONFIG_" + config + " := m\n" + strings.TrimPrefix(kerneltest.Snippet(t, file, "panel/Makefile"), "\t")
	}
	testkit.Write(t, dir, "Makefile", makefile)
	// Without the kernel's tree, checkpatch objects to the kernel's own DRM_MODE_CONNECTOR_eDP.
	if report, err := checkpatch(t, dir, append([]string{"--ignore=CAMELCASE", "--file"}, drivers...)...); err != nil || report != "" {
		t.Errorf("%v\n%s", err, report)
	}
	if report, err := compile(t, dir, "KBUILD_MODPOST_WARN=1", "modules"); err != nil || hasWarning(report) {
		t.Errorf("%v\n%s", err, report)
	}
	if modules, _ := filepath.Glob(filepath.Join(dir, "*.ko")); len(modules) != len(drivers) || len(modules) < 4 {
		t.Errorf("%d drivers gave the modules %v", len(drivers), modules)
	}
}

// TestKernel follows each entry's instructions on a copy of the real drivers.
func TestKernel(t *testing.T) {
	t.Parallel()
	source := kerneltest.Source(t)
	dir := t.TempDir()
	for name := range facts {
		original := testkit.Read(t, filepath.Join(source, kerneltest.Drivers, name))
		testkit.Write(t, dir, "a/"+name, original)
		testkit.Write(t, dir, "b/"+name, original)
	}
	shared, equal := sharedDelaySpecs(t, string(testkit.Read(t, filepath.Join(dir, "a/panel-edp.c"))))
	out, r := gentest.Generate(t, []string{"linux"}, append(shared, kerneltest.Specs(t)...)...)
	var files []string
	var edpEntries string
	for _, p := range r.Panels {
		if _, err := os.Stat(filepath.Join(out, "linux", p.ID+".c")); err != nil {
			continue // the panel has a driver of its own
		}
		files = append(files, filepath.Join(out, "linux", p.ID+".c"))
		file := string(testkit.Read(t, files[len(files)-1]))
		_, code, _ := strings.Cut(file, "\n */\n\n")
		m := regexp.MustCompile(`(?s)Driver: \S+/(\S+).*above (\w+)`).FindStringSubmatch(file)
		driver, table := filepath.Join(dir, "b", m[1]), "static const struct of_device_id "+m[2]
		kerneltest.Paste(t, driver, code+"\n", table)
		kerneltest.Paste(t, driver, kerneltest.Snippet(t, file, "to that table"), table, "\t}, {")
		if strings.Contains(file, "EDP_PANEL_ENTRY(") {
			entry := kerneltest.Snippet(t, file, "add this to edp_panels")
			if strings.HasPrefix(p.ID, "delay_") && !strings.Contains(entry, "&"+p.ID+",") {
				t.Errorf("the driver has %s, but the entry is %s", p.ID, entry)
			}
			if p.ID == "no_hpd" {
				edpEntries = entry + edpEntries
			} else {
				edpEntries += entry
			}
		}
	}
	kerneltest.Paste(t, filepath.Join(dir, "b/panel-edp.c"), edpEntries, "edp_panels[] = {", "EDP_PANEL_ENTRY(")

	t.Run("checkpatch", func(t *testing.T) {
		t.Parallel()
		diff, _ := testkit.Try(t, dir, "diff", "-ru", "a", "b")
		diff = "Subject: Add panels\n\nThey are generated.\n---\n" + regexp.MustCompile(`(?m)^diff .*\n`).ReplaceAllString(diff, "")
		testkit.Write(t, dir, "entries.diff", diff)
		for _, args := range [][]string{{"--no-signoff", "entries.diff"}, append([]string{"--file"}, files...)} {
			if report, err := checkpatch(t, dir, args...); err != nil || report != "" {
				t.Errorf("%v\n%s", err, report)
			}
		}
		testkit.Write(t, dir, "bad.diff", strings.Replace(diff, "+\t.bpc = ", "+        .bpc=", 1))
		if report, _ := checkpatch(t, dir, "--no-signoff", "bad.diff"); !strings.Contains(report, "ERROR") {
			t.Errorf("checkpatch passes a badly spaced entry: %s", report)
		}
	})
	t.Run("compile", func(t *testing.T) {
		t.Parallel()
		build := t.TempDir()
		testkit.Write(t, build, "Makefile", "obj-m += panel-simple.o panel-edp.o bad.o\n")
		for name, list := range facts {
			if name == "panel-edp.c" {
				list += "\n" + strings.Join(equal, "\n")
			}
			checks := "static void __used facts(void)\n{" + regexp.MustCompile(`\n(.*)`).ReplaceAllString(list, "\nBUILD_BUG_ON(!($1));") + "\n}\n"
			testkit.Write(t, build, name, string(testkit.Read(t, filepath.Join(dir, "b", name)))+checks)
		}
		if report, err := compile(t, build, "panel-simple.o", "panel-edp.o"); err != nil || strings.Contains(report, ".c:") {
			t.Errorf("%v\n%s", err, report)
		}
		// Without its match entry a panel_desc is unused, which only W=1 reports.
		unmatched := strings.Replace(string(testkit.Read(t, filepath.Join(build, "panel-edp.c"))), ".data = &acme_edp,", "", 1)
		testkit.Write(t, build, "bad.c", strings.Replace(unmatched, "hpd_reliable == 135", "hpd_reliable == 25", 1))
		if report, _ := compile(t, build, "bad.o"); !strings.Contains(report, "unused-const-variable") || !strings.Contains(report, "BUILD_BUG_ON failed") {
			t.Errorf("the build passes an unused entry or a wrong fact:\n%s", report)
		}
	})
}

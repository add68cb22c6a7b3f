package kerneltest

import (
	_ "embed"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
)

//go:embed testdata/print_entries.c
var printEntries string

// Entry holds the values that gcc gives the members of a panel's structs, by keys such as
// "modes.0.htotal", "timing.hsync_len.max", "bus_flags" and "enable". A display_timing also
// appears as the mode that the driver makes of it, and its other flags as "timing.bus_flags".
type Entry map[string]int64

// Entries holds panels by their compatibles. The key of a line of edp_panels is like "AUO 0x405c B116XAK01.0".
type Entries map[string]Entry

// prelude stands in for the parts of the kernel's headers that say nothing about panels.
const prelude = `#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
typedef uint8_t u8; typedef uint16_t u16; typedef uint32_t u32;
#define BIT(n) (1UL << (n))
#define ARRAY_SIZE(a) (sizeof(a) / sizeof((a)[0]))
struct list_head { void *next, *prev; };
enum drm_mode_status { MODE_OK };
enum hdmi_picture_aspect { HDMI_PICTURE_ASPECT_NONE };
struct of_device_id { const char *compatible; const void *data; };
`

// cut returns every definition in a file that starts a line with one of some patterns. A macro
// ends with its last continued line, and anything else at the first "};" that starts a line.
func cut(tb testing.TB, path string, starts ...string) string {
	tb.Helper()
	text, parts := string(testkit.Read(tb, path)), ""
	for _, start := range starts {
		end := `(?s:.*?)^};`
		if strings.HasPrefix(start, "#") {
			end = `(?:.*\\\n)*.*`
		}
		found := regexp.MustCompile(`(?m)^`+start+end).FindAllString(text, -1)
		if found == nil {
			tb.Fatalf("%s has no %s", path, start)
		}
		parts += strings.Join(found, "\n") + "\n"
	}
	return parts
}

// types returns the kernel's own types and constants for the entries of a driver.
func types(tb testing.TB, driver string) string {
	tb.Helper()
	include := filepath.Join(strings.TrimSuffix(Headers(tb), "amd64")+"common", "include")
	text := prelude +
		cut(tb, include+"/uapi/drm/drm_mode.h", `#define DRM_(DISPLAY_MODE_LEN|MODE_FLAG_|MODE_TYPE_|MODE_CONNECTOR_)`) +
		cut(tb, include+"/uapi/linux/media-bus-format.h", `#define MEDIA_BUS_FMT_`) +
		cut(tb, include+"/video/display_timing.h", `enum display_flags {`, `struct timing_entry {`, `struct display_timing {`) +
		cut(tb, include+"/drm/drm_modes.h", `struct drm_display_mode {`) +
		cut(tb, include+"/drm/drm_connector.h", `enum drm_bus_flags {`) +
		cut(tb, include+"/drm/drm_mipi_dsi.h", `#define MIPI_DSI_(MODE|CLOCK)_`, `enum mipi_dsi_pixel_format {`) +
		cut(tb, include+"/drm/drm_edid.h", `#define drm_edid_encode_panel_id`, `struct drm_edid_ident {`)
	path := filepath.Join(Source(tb), Drivers, driver)
	if driver == "panel-edp.c" {
		return text + cut(tb, path, `struct (panel_delay|panel_desc|edp_panel_entry) {`, `#define EDP_PANEL_ENTRY`)
	}
	return text + cut(tb, path, `struct panel_desc(_dsi)? {`) + "static struct panel_desc panel_dpi;\n"
}

// KernelEntries compiles the entries of panel-simple.c or panel-edp.c, and returns their values.
func KernelEntries(tb testing.TB, driver string) Entries {
	tb.Helper()
	return runEntries(tb, driver, cut(tb, filepath.Join(Source(tb), Drivers, driver),
		`static const struct (drm_display_mode|display_timing|panel_desc|panel_desc_dsi|panel_delay|of_device_id|edp_panel_entry)\s+\w+(\[\d*\])?\s*=`))
}

// GeneratedEntries is [KernelEntries] for files of the linux target. It follows their comments to
// fill the driver's tables, and ignores the files that are for the other driver.
func GeneratedEntries(tb testing.TB, driver string, files []string) Entries {
	tb.Helper()
	var code, lines string
	tables := map[string]string{"platform_of_match": "", "dsi_of_match": ""}
	for _, file := range files {
		if !strings.Contains(file, "Driver: "+Drivers+"/"+driver) {
			continue
		}
		code += file
		for name := range tables {
			if strings.Contains(file, "above "+name) {
				tables[name] += Snippet(tb, file, "above "+name)
			}
		}
		if strings.Contains(file, "add this to edp_panels") {
			lines += Snippet(tb, file, "add this to edp_panels")
		}
	}
	for name, rows := range tables {
		// Each row starts by closing the one before it.
		code += "static const struct of_device_id " + name + "[] = {{" + strings.TrimPrefix(rows+"\t}, {", "\t}, {") + "}};\n"
	}
	if driver == "panel-edp.c" {
		code += cut(tb, filepath.Join(Source(tb), Drivers, driver), `static const struct panel_delay `) +
			"static const struct edp_panel_entry edp_panels[] = {" + lines + "{}};\n"
	}
	return runEntries(tb, driver, code)
}

func runEntries(tb testing.TB, driver, code string) Entries {
	tb.Helper()
	dir := tb.TempDir()
	testkit.Write(tb, dir, "entries.c", types(tb, driver)+code+printEntries)
	testkit.Run(tb, dir, testkit.Tool(tb, "gcc", "gcc"), "-Werror=overflow", "-Werror=override-init", "-o", "entries", "entries.c")
	entries := Entries{}
	for line := range strings.Lines(testkit.Run(tb, dir, filepath.Join(dir, "entries"))) {
		cells := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		value, err := strconv.ParseInt(cells[len(cells)-1], 10, 64)
		testkit.Must(tb, err)
		if entries[cells[0]] == nil {
			entries[cells[0]] = Entry{}
		}
		entries[cells[0]][cells[1]] = value
	}
	return entries
}

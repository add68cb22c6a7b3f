package main

import (
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/kerneltest"
)

// exception allows some panels to come back with other values under the keys that start with a prefix.
type exception struct{ prefix, compatibles, reason string }

var exceptions = []exception{
	{"bpc", "edt,etm0350g0dh6 edt,etm043080dh6gp edt,etmv570g2dhu eink,vb3300-kca mitsubishi,aa084xe01 ontat,yx700wv03",
		"bpc contradicts the bus format. A spec has one colour depth, and follows the format."},
	{"size", strings.Join(slices.Collect(maps.Keys(correctedSizes)), " "), "The library has a corrected size."},
	{"timing.bus_flags", "evervision,vgg644804 logictechno,lt170410-2whc sharp,lq101k1ly04 urt,umsh-8596md-11t urt,umsh-8596md-19t",
		"The timing names a clock edge, which LVDS does not have. The driver passes it to no one."},
	{"modes.0.flags", "sharp,lq070y3dg3b",
		"The mode has a flag of display_timing by mistake, whose bit means composite sync there."},
}

// expected returns the values that a panel must come back with. They are the kernel's own,
// except that the generated entry may say again, in another member, what the kernel's entry implies.
func expected(kernel, generated kerneltest.Entry) kerneltest.Entry {
	const typePreferred = 1 << 3
	want := maps.Clone(kernel)
	_, hasDSIFormat := kernel["format"]
	if kernel["bpc"] == 0 && (kernel["bus_format"] != 0 || hasDSIFormat) {
		want["bpc"] = 8
		if kernel["bus_format"] == 0x1009 { // MEDIA_BUS_FMT_RGB666_1X18
			want["bpc"] = 6
		}
	}
	if kernel["modes"] > 1 {
		want["modes.0.type"] |= typePreferred
	}
	// The polarity of DE and the clock's edges can stand in the timing and in bus_flags. The generated
	// timing also has the edge for the syncs that the kernel gives a device tree's timing by default.
	if inTiming, ok := kernel["timing.bus_flags"]; ok {
		want["bus_flags"] |= generated["bus_flags"] & inTiming
		want["timing.bus_flags"] |= generated["timing.bus_flags"] & (kernel["bus_flags"] | generated["timing.default_sync_edge"])
		delete(want, "timing.default_sync_edge")
	}
	return want
}

// differences returns a line for each value of want that got lacks, with the value's key first.
func differences(want, got kerneltest.Entry) (lines []string) {
	for _, key := range slices.Sorted(maps.Keys(want)) {
		if value := got[key]; value != want[key] {
			lines = append(lines, fmt.Sprintf("%s is %d, and %d in the kernel", key, value, want[key]))
		}
	}
	return lines
}

// asEntry turns a generated whole driver for a DSI panel into an entry with the same modes and settings.
func asEntry(t *testing.T, driver string) string {
	t.Helper()
	find := func(pattern string) string {
		m := regexp.MustCompile(pattern).FindStringSubmatch(driver)
		if m == nil {
			t.Fatalf("the driver has no %s:\n%s", pattern, driver)
		}
		return m[1]
	}
	modes := find(`(\w+_modes)\[\] =`)
	return fmt.Sprintf(`/* Driver: %s/panel-simple.c, above dsi_of_match
 *	}, { .compatible = %s, .data = &%[3]s_desc,
 */
%[4]s
static const struct panel_desc_dsi %[3]s_desc = {
	.desc = { .modes = %[3]s, .num_modes = ARRAY_SIZE(%[3]s), .bpc = %[5]s, .connector_type = %[6]s,
		.size = { %[3]s[0].width_mm, %[3]s[0].height_mm } },
	.lanes = %[7]s, .format = %[8]s, .flags = %[9]s,
};
`, kerneltest.Drivers, find(`\.compatible = ("[^"]+")`), modes, find(`(?s)(static const struct drm_display_mode .*?\n};)`),
		find(`info->bpc = (\d+)`), find(`(DRM_MODE_CONNECTOR_\w+)`), find(`dsi->lanes = (\d+)`), find(`dsi->format = (\w+)`), find(`dsi->mode_flags = ([^;]+)`))
}

// generatedFiles returns the C of each library panel, as an entry.
func generatedFiles(t *testing.T) (files []string) {
	t.Helper()
	r, err := gen.Render(t.Context(), gen.Options{Specs: []string{testkit.Path(t, "library")}, Targets: []string{"linux"}})
	if err != nil {
		t.Fatal(err, r.Diagnostics)
	}
	for _, f := range r.Files {
		switch {
		case !strings.HasSuffix(f.Path, ".c"):
		case strings.HasPrefix(f.Path, "linux/panel-"):
			files = append(files, asEntry(t, string(f.Data)))
		default:
			files = append(files, string(f.Data))
		}
	}
	return files
}

// TestRoundTrip compiles the kernel's entries and those that the library's specs generate, and compares their values.
func TestRoundTrip(t *testing.T) {
	t.Parallel()
	_, changed := outdatedFiles(t, kerneltest.Source(t), testkit.Path(t, "library")) // by a newer point release
	files := generatedFiles(t)
	unused := map[[2]string]bool{}
	for _, e := range exceptions {
		for compatible := range strings.FieldsSeq(e.compatibles) {
			unused[[2]string{compatible, e.prefix}] = !slices.Contains(changed, fileName(compatible))
		}
	}
	compared := 0
	for _, driver := range []string{"panel-simple.c", "panel-edp.c"} {
		generated := kerneltest.GeneratedEntries(t, driver, files)
		for name, kernel := range kerneltest.KernelEntries(t, driver) {
			got, isLine := generated[name], strings.Contains(name, " ")
			if isLine && kernel["modes.0.clock"] != 0 { // a line with a mode has a spec, named after its maker and model
				words := strings.Fields(strings.ToLower(name))
				name = words[0] + "," + words[2]
				got = generated[name]
			} else if isLine && got == nil {
				continue
			}
			if slices.Contains(changed, fileName(name)) {
				continue
			}
			compared++
			for _, line := range differences(expected(kernel, got), got) {
				i := slices.IndexFunc(exceptions, func(e exception) bool {
					return strings.HasPrefix(line, e.prefix) && slices.Contains(strings.Fields(e.compatibles), name)
				})
				if i < 0 {
					t.Errorf("%s: %s", name, line)
				} else {
					unused[[2]string{name, exceptions[i].prefix}] = false
				}
			}
		}
	}
	for key, isUnused := range unused {
		if isUnused {
			t.Errorf("%s no longer needs its exception for %s; remove it", key[0], key[1])
		}
	}
	if specs, _ := filepath.Glob(filepath.Join(testkit.Path(t, "library"), "*.yaml")); compared < len(specs)-len(changed) {
		t.Errorf("only %d of the %d specs were compared", compared, len(specs))
	}
}

func TestTableEqualsTheKernels(t *testing.T) {
	t.Parallel()
	made, err := makeLibrary(kerneltest.Source(t))
	if err != nil {
		t.Fatal(err)
	}
	kernel := kerneltest.KernelEntries(t, "panel-edp.c")
	maps.DeleteFunc(kernel, func(name string, _ kerneltest.Entry) bool { return !strings.Contains(name, " ") })
	rows := strings.Split(strings.TrimSpace(string(made.files[tableFile])), "\n")[2:]
	columns, seen := strings.Split(rows[0], "\t"), map[string]bool{}
	for _, row := range rows[1:] {
		cells := strings.Split(row, "\t")
		name := strings.Join(cells[:3], " ")
		seen[name] = true
		for i := 3; i < len(columns); i++ {
			if want, ok := kernel[name][columns[i]]; !ok || fmt.Sprint(want) != cells[i] {
				t.Errorf("%s: %s is %s, and %d in the kernel", name, columns[i], cells[i], want)
			}
		}
	}
	if len(seen) != len(kernel) {
		t.Errorf("the table has %d panels, and the kernel's has %d", len(seen), len(kernel))
	}
}

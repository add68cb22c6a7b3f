package kernelc_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/importer"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/kernelc"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// shapes returns inputs of about a size that would make a careless parser slow.
func shapes(size int) map[string]string {
	fill := func(text string) string { return strings.Repeat(text, size/len(text)) }
	numbered := func(format string) string {
		var text strings.Builder
		for i := 0; text.Len() < size; i++ {
			fmt.Fprintf(&text, format, i)
		}
		return text.String()
	}
	const open, user = "struct drm_display_mode lcd_mode = {" + members, "struct panel_desc d%d = { .modes = &lcd_mode };\n"
	bomb := "#define M0 1+1\n"
	for i := range 60 {
		bomb += fmt.Sprintf("#define M%d M%d+M%[2]d\n", i+1, i)
	}
	return map[string]string{
		"braces":            open + ".x = " + fill("{"),
		"brackets":          open + ".flags = " + fill("("),
		"designators":       open + fill(".a"),
		"declarations":      mode + fill("struct a b["),
		"macros":            bomb + fill(edit(mode, "9200", "M60")),
		"modes":             fill(mode),
		"shared sum":        open + ".flags = " + fill("1|") + "1};" + numbered(user),
		"shared members":    open + numbered(".m%d = 1, ") + "};" + numbered(user),
		"shared array":      "struct drm_display_mode lcd_mode[] = {" + fill("{"+members+"},") + "};" + numbered(user),
		"compatibles":       desc(numbered(".m%d = 1, ")) + numbered(`{ .compatible = "a,b%d", .data = &acme_lcd },`),
		"members for modes": mode + "struct mine d = {" + numbered(".m%d = &lcd_mode, ") + "};" + numbered(`{ .compatible = "a,b%d", .data = &d },`),
		"lines":             fill("EDP_PANEL_ENTRY("),
		"assignments":       mode + "f() {" + fill("d->lanes = "),
		"commands":          mode + "static int a_prepare(void *p) {" + fill("mipi_dsi_dcs_nop(d); gpiod_set_value(a->b, 1);") + "}",
		"runs":              mode + "static int a_prepare(void *p) { for (;;) msleep(1); }\nstruct of_device_id ids[] = {" + numbered(`{ .compatible = "a,b%d" },`) + "};",
		"branches":          mode + fill("#ifdef A\n#endif\n"),
		"hunks":             fill("@@ -1 +1 @@\n+.hdisplay = 1, .htotal = 2,\n"),
	}
}

func TestHostileShapesGiveBoundedResults(t *testing.T) {
	testkit.SkipIfShort(t)
	for name, text := range shapes(100_000) {
		panels, list := kernelc.Read(found.Input{Name: "lcd.c", Data: []byte(text)})
		for _, p := range panels {
			if len(p.Diagnostics) > 9 {
				t.Errorf("%s: a panel has %d diagnostics", name, len(p.Diagnostics))
			}
			list = append(list, p.Diagnostics[:min(1, len(p.Diagnostics))]...)
		}
		if len(panels) > 1000 || len(list) > len(panels)+40 {
			t.Errorf("%s: %d panels and %d diagnostics", name, len(panels), len(list))
		}
		want := map[string]string{"braces": "no closing brace", "macros": "grows beyond", "compatibles": "more than 1000 panels"}[name]
		if !strings.Contains(fmt.Sprint(list[:min(len(list), 5)]), want) {
			t.Errorf("%s: no diagnostic says %q", name, want)
		}
	}
}

func BenchmarkRead(b *testing.B) {
	for _, size := range []int{512 << 10, 4 << 20} {
		all := shapes(size)
		for _, name := range slices.Sorted(maps.Keys(all)) {
			b.Run(fmt.Sprintf("%s/%dKiB", name, size>>10), func(b *testing.B) {
				data := []byte(all[name])
				b.SetBytes(int64(len(data)))
				b.ReportAllocs()
				for b.Loop() {
					kernelc.Read(found.Input{Name: "lcd.c", Data: data})
				}
			})
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, name := range []string{"entry.c", "new_panel.patch", "driver.c"} {
		f.Add(sample(f, name))
	}
	f.Add(desc(".delay = { .hpd_absent = 1 }") + `EDP_PANEL_ENTRY2('A', 'U', 'O', 1, &acme_lcd.delay, "X", &lcd_mode)`)
	f.Add(`struct drm_display_mode m[] = {{ DRM_SIMPLE_MODE(1, 2, 3, 4) }, { DRM_MODE("", 0, 9, 1, 2, 3, 4, 0, 1, 2, 3, 4, 0, 5) }};`)
	f.Fuzz(func(t *testing.T, text string) {
		if panels, _ := kernelc.Read(found.Input{Name: "lcd.c", Data: []byte(text)}); len(panels) == 0 {
			return
		}
		specs, _ := importer.Import("lcd.c", []byte(text))
		for _, s := range specs {
			if loaded, list := spec.Parse("lcd.yaml", s.YAML); loaded == nil && !strings.Contains(string(s.YAML), "This spec is partial") {
				t.Errorf("%v\n%s", list, s.YAML)
			}
		}
	})
}

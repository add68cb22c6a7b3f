package controller

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/panel"
)

func TestNamed(t *testing.T) {
	for name, want := range map[string]string{
		"st7789v": "st7789v", "ST7789": "st7789v", "ST7789-V2": "st7789v", "sitronix,st7789v": "st7789v", "ST7701": "st7701s",
		"JD9365DA-H3": "jd9365", "gc9a01a": "gc9a01", "HX8357-D": "hx8357d", "ST77916": "st77916",
		"Sitronix ST7789": "st7789v", "ST7789VW-G4": "st7789v", "ILI9341_2": "ili9341", "ILI9881C-0D": "ili9881c", "HX 8394-F01": "hx8394", "CO5300AF-51": "co5300",
		"ILI9881P": "", "JD9365TX": "", "GC9307": "", "ILI9163 ST7735": "", "": "", "st77": "", "hx8357b": "", "st77961": "",
	} {
		if got := Named(name); got == nil && want != "" || got != nil && got.Name != want {
			t.Errorf("%q gives %v, want %q", name, got, want)
		}
	}
}

func TestFilesAreConsistent(t *testing.T) {
	for _, e := range Index() {
		c := e.Load()
		if !strings.Contains(e.text, "\n# Source") {
			t.Errorf("%s names no source", c)
		}
		for _, name := range append([]string{c.Name}, c.Spellings...) {
			if Named(strings.TrimSuffix(name, "*")) != c {
				t.Errorf("%s, a name of the %s, gives %v", name, c, Named(name))
			}
		}
		for link, bus := range c.Buses {
			layouts, writesMemory := panel.Layouts(link), !panel.Interface{Type: link}.Bus().Timed
			if layouts == nil || writesMemory && (bus.Formats == nil || c.Memory == Extent{}) {
				t.Errorf("%s: the bus %s is unknown, or lacks its formats or the memory", c, link)
			}
			for _, format := range bus.Formats {
				if !slices.ContainsFunc(layouts, func(l panel.Layout) bool { return l.Format == format }) {
					t.Errorf("%s: %s has no format %s", c, link, format)
				}
			}
		}
		for _, g := range c.Glasses {
			if size := panel.Extent(g.Size); !slices.Contains(WithGlass(size), c) || !c.MemoryFor(size, g.Offset).Holds(size, g.Offset) {
				t.Errorf("%s: the glass %v is not found, or outside the memory", c, g)
			}
		}
		if c.Init != nil && (c.NeedsTable || !slices.ContainsFunc(c.Init, func(c Command) bool { return string(c.Data) == "\x11" })) {
			t.Errorf("%s: init is never used, or lacks exit_sleep_mode", c)
		}
	}
}

func TestSkimmingAgreesWithYAML(t *testing.T) {
	for _, e := range Index() {
		parsed := e.Load().Marks
		if parsed.StandardPages == nil {
			parsed.StandardPages = Bytes{0}
		}
		if got, want := fmt.Sprint(e.Marks), fmt.Sprint(parsed); got != want {
			t.Errorf("skimming gives %s, and YAML %s", got, want)
		}
	}
}

// BenchmarkLoad measures what a spec that names one chip pays.
func BenchmarkLoad(b *testing.B) {
	for _, name := range []string{"gc9a01", "ili9881c", "st7789v"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				list := skimAll()
				list[slices.IndexFunc(list, func(e Entry) bool { return e.Name == name })].Load()
			}
		})
	}
}

func TestDocsListEveryChip(t *testing.T) {
	page := string(testkit.Read(t, testkit.Path(t, "docs/controllers.md")))
	for _, e := range Index() {
		c := e.Load()
		want := "`" + c.Name + "`"
		if c.Memory != (Extent{}) {
			want += " | " + map[bool]string{true: "up to "}[c.Centered] + panel.Extent(c.Memory).String()
		}
		if !strings.Contains(page, want) {
			t.Errorf("docs/controllers.md lacks %s", want)
		}
	}
}

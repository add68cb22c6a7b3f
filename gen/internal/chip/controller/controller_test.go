package controller

import (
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
		"": "", "st77": "", "hx8357b": "", "st77961": "",
	} {
		if got := Named(name); got == nil && want != "" || got != nil && got.Name != want {
			t.Errorf("%q gives %v, want %q", name, got, want)
		}
	}
}

func TestFilesAreConsistent(t *testing.T) {
	for _, c := range All() {
		if text, _ := files.ReadFile("data/" + c.Name + ".yaml"); !strings.Contains(string(text), "\n# Source") {
			t.Errorf("%s names no source", c)
		}
		for _, name := range append([]string{c.Name}, c.Spellings...) {
			if Named(name) != c {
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
			if size := panel.Extent(g.Size); !c.MemoryFor(size, g.Offset).Holds(size, g.Offset) {
				t.Errorf("%s: the glass %v is outside the memory", c, g)
			}
		}
		if c.Init != nil && (c.NeedsTable || !slices.ContainsFunc(c.Init, func(c Command) bool { return string(c.Data) == "\x11" })) {
			t.Errorf("%s: init is never used, or lacks exit_sleep_mode", c)
		}
	}
}

func BenchmarkLoad(b *testing.B) {
	for b.Loop() {
		load()
	}
}

func TestDocsListEveryChip(t *testing.T) {
	page := string(testkit.Read(t, testkit.Path(t, "docs/controllers.md")))
	for _, c := range All() {
		want := "`" + c.Name + "`"
		if c.Memory != (Extent{}) {
			want += " | " + map[bool]string{true: "up to "}[c.Centered] + panel.Extent(c.Memory).String()
		}
		if !strings.Contains(page, want) {
			t.Errorf("docs/controllers.md lacks %s", want)
		}
	}
}

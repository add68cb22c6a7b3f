package spec

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

func TestExtends(t *testing.T) {
	dir := t.TempDir()
	base := testkit.Write(t, dir, "lib/base.yaml", "id: library\nconnector: {part: A, pins: [{pin: 1, signal: X}, {pin: 2, signal: Y}]}\n"+
		edit(t, "limits:", "  - {name: slow, cvt: standard, width: 640, height: 480, refresh: 60 Hz}\nlimits:"))
	testkit.Write(t, dir, "lib/middle.yaml", "extends: base.yaml\nsize: {width: 300 mm}\n")
	top := testkit.Write(t, dir, "board.yaml", "extends: lib/middle.yaml\npreferred-mode: slow\npower:\nconnector: {pins: [{pin: 3, signal: Z}]}\n")
	s, list := Load(top)
	if s == nil {
		t.Fatal(list)
	}
	p := s.Panel
	got := fmt.Sprintln(p.ID, p.Size.Width, p.Size.Height, p.Modes[0].Name, p.Modes[1].Name, p.Power.Sequence.Rise.IsZero(), p.Connector.Part, p.Connector.Pins)
	if want := "board 300 mm 193.59 mm slow fast true A [{3 3 Z }]\n"; got != want {
		t.Errorf("got %swant %s", got, want)
	}
	if d := s.Locate(diag.Finding{Path: "modes.1.clock"}); d.File != base || !strings.Contains(d.Source, "141 MHz") {
		t.Errorf("the second mode's clock is placed at %v", d)
	}
}

func TestExtendsErrors(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"a.yaml": "extends: b.yaml\n", "b.yaml": "\nextends: ./a.yaml\n", "self.yaml": "extends: self.yaml\n", "lost.yaml": "extends: gone.yaml\n",
		"bad.yaml": edit(t, "sync: 8", "sync: x"), "child.yaml": "extends: bad.yaml\n",
	} {
		testkit.Write(t, dir, name, text)
	}
	for name, want := range map[string]string{
		"a.yaml": "b.yaml:2:10: error: extends forms a cycle", "self.yaml": "self.yaml:1:10: error: extends forms a cycle",
		"lost.yaml": "lost.yaml:1:10: error: cannot read", "child.yaml": "bad.yaml:10:53: error:",
	} {
		if s, list := Load(filepath.Join(dir, name)); s != nil || len(list) != 1 || !strings.Contains(list[0].String(), want) {
			t.Errorf("%s: got %v, want %q", name, list, want)
		}
	}
}

func TestLoadFS(t *testing.T) {
	link := func(target string) *fstest.MapFile {
		return &fstest.MapFile{Mode: fs.ModeSymlink, Data: []byte(target)}
	}
	fsys := fstest.MapFS{
		"vendor/base.yaml":      {Data: []byte(clean)},
		"vendor/sub/child.yaml": {Data: []byte("extends: ../base.yaml\nrotation: 90\n")},
		"specs/linked.yaml":     link("../vendor/sub/child.yaml"),
		"folder":                link("vendor/sub"),
		"outside.yaml":          {Data: []byte("extends: ../base.yaml\n")},
		"loop.yaml":             {Data: []byte("extends: again.yaml\n")},
		"again.yaml":            link("loop.yaml"),
	}
	for name, id := range map[string]string{"vendor/sub/child.yaml": "child", "specs/linked.yaml": "linked", "folder/child.yaml": "child"} {
		s, list := LoadFS(fsys, name)
		if s == nil || s.Panel.ID != id || s.Panel.Rotation != 90 || s.Panel.Vendor != "acme" {
			t.Errorf("%s: got %v, %v", name, s, list)
		}
	}
	for name, want := range map[string]string{"outside.yaml": "cannot read ../base.yaml", "loop.yaml": "cycle", "gone.yaml": "cannot read the spec"} {
		if s, list := LoadFS(fsys, name); s != nil || !strings.Contains(fmt.Sprint(list), want) {
			t.Errorf("%s: got %v, want %q", name, list, want)
		}
	}
}

func TestLinkedSpecFindsItsBase(t *testing.T) {
	dir := t.TempDir()
	testkit.Write(t, dir, "vendor/base.yaml", clean)
	testkit.Write(t, dir, "vendor/sub/child.yaml", "extends: ../base.yaml\n")
	testkit.Write(t, dir, "vendor/sub/local.yaml", "extends: only-here.yaml\n")
	testkit.Write(t, dir, "specs/only-here.yaml", clean)
	testkit.Write(t, dir, "base.yaml", edit(t, "acme", "wrong"))
	for link, target := range map[string]string{
		"specs/child.yaml": "../vendor/sub/child.yaml", "specs/local.yaml": "../vendor/sub/local.yaml", "folder": "vendor/sub",
	} {
		if err := os.Symlink(filepath.FromSlash(target), filepath.Join(dir, link)); err != nil {
			t.Skip(err)
		}
	}
	for _, name := range []string{"specs/child.yaml", "folder/child.yaml", "specs/local.yaml"} {
		if s, list := Load(filepath.Join(dir, name)); s == nil || s.Panel.Vendor != "acme" {
			t.Errorf("%s: got %v, %v", name, s, list)
		}
	}
}

func TestBasesOfABrokenSpec(t *testing.T) {
	dir := t.TempDir()
	base := testkit.Write(t, dir, "lib/base.yaml", "vendor: [\n")
	middle := testkit.Write(t, dir, "lib/middle.yaml", "extends: base.yaml\n")
	top := testkit.Write(t, dir, "top.yaml", "extends: lib/middle.yaml\nnonsense: 1\n")
	if got, want := Bases(top), []string{middle, base}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestIsPartial(t *testing.T) {
	noModes, _, _ := strings.Cut(clean, "modes:")
	for text, want := range map[string]bool{
		"power: {sequence: {off-time: 1 s}}\n": true,
		edit(t, "model: A-1 10°×2\n", ""):      true,
		noModes:                                true,
		edit(t, "type: lvds, channels: 2, mapping: jeida-18", "type: edp"): true,
		clean:                                false,
		"power: {sequence: {off-time: 1}}\n": false,
		"vendr: acme\n":                      false,
		"vendor: [\n":                        false,
		edit(t, "channels: 2", "lanes: 2"):   false,
	} {
		if got := IsPartial(testkit.Write(t, t.TempDir(), "p.yaml", text)); got != want {
			t.Errorf("got %v for\n%s", got, text)
		}
	}
}

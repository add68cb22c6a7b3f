package importer

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
)

func panelThatSends(label string, data ...byte) found.Panel {
	lists := []panel.CommandList{{Name: "init", Commands: []panel.Command{{Kind: panel.DCSWrite, Data: data}}}}
	return found.Panel{Label: label, Draft: spec.Draft{Panel: &panel.Panel{Commands: lists}}}
}

func TestPartialSpecCanBeExtended(t *testing.T) {
	text, findings := Write("init.txt", panelThatSends("", 0x11))
	if len(findings) != 1 || findings[0].Severity != diag.Warning || !strings.HasSuffix(findings[0].Message, ": interface.type, size, modes") {
		t.Fatalf("got the findings %v", findings)
	}
	base := filepath.Join(t.TempDir(), "base.yaml")
	if err := os.WriteFile(base, text, 0o666); err != nil {
		t.Fatal(err)
	}
	if !spec.IsPartial(base) || strings.Contains(string(text), "480") || !strings.Contains(string(text), "#   size: {width") {
		t.Errorf("the spec must be partial, say so, and hold no stand-in:\n%s", text)
	}
	s, list := spec.Parse(filepath.Join(filepath.Dir(base), "whole.yaml"), []byte(`version: 1
extends: base.yaml
size: {width: 60 mm, height: 45 mm}
interface: {type: spi, control: spi-dc}
modes: [{width: 320, height: 240}]
`))
	if s == nil || s.Panel.Model != "init" || s.Panel.Commands[0].Commands[0].Data[0] != 0x11 {
		t.Errorf("the extending spec gives %v, %v", s, list)
	}
}

func TestBadPanelDoesNotCostTheOthers(t *testing.T) {
	refused := panelThatSends("refused", 0x11)
	refused.Diagnostics = []diag.Diagnostic{{Severity: diag.Error, Message: "two links"}}
	specs, list := specsOf("in.txt", []found.Panel{refused, panelThatSends("no bytes"), panelThatSends("good", 0x29)}, nil)
	if len(specs) != 1 || specs[0].Label != "good" {
		t.Errorf("got the specs %q", specs)
	}
	if len(list) != 3 || !strings.HasPrefix(list[1].Message, `panel "no bytes" makes no valid spec`) {
		t.Errorf("got the diagnostics %v", list)
	}
}

func TestASecondKindOfContentIsNamed(t *testing.T) {
	const modeline = "Modeline \"xga\" 65 1024 1048 1184 1344 768 771 777 806 -hsync -vsync\n"
	specs, list := Import("post.txt", []byte("WriteComm(0x11); Delay(120); WriteComm(0x29);\n"+modeline))
	last := list[len(list)-1]
	if len(specs) != 1 || last.Line != 2 || last.Message != "the file is read as init code, so a modeline in it is left out" {
		t.Errorf("got %d specs and %v", len(specs), list)
	}
}

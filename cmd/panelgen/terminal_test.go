package main

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// TestNamesAndTextStayText runs each part of the command that prints a file's name or content.
func TestNamesAndTextStayText(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a file's name cannot hold an ESC")
	}
	const x = "x\x1b[2J\u009b\u202e"
	t.Chdir(t.TempDir())
	spec := strings.Replace(string(starter), "  - clock: 33.26 MHz", "  - clock: 33.26 MHz\n    refresh: 50 Hz # \u202e", 1)
	for name, text := range map[string]string{
		x + "/lcd.yaml":                 spec,
		x + "/waived.yaml":              spec + "waive: [{rule: refresh, reason: \"as \\u202e printed\"}]\n",
		"bad/" + x + ".yaml":            spec + "\"a\\u202e\": 1\n",
		"o" + x + "/c/lcd.h":            x + "\n",
		"t" + x + "/own/" + x + ".tmpl": "text",
		x + ".txt":                      `Modeline "svga" 40 800 840 968 1056 600 601 605 628 +hsync +vsync`,
	} {
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for _, args := range [][]string{
		{"lint", "-all", x, "bad"},
		{"lint", "-all", "-format", "json", x, "bad"},
		{"lint", "-all", "-format", "github", x, "bad"},
		{"-target", "c", "-o", "o" + x, x},
		{"-target", "c", "-o", "o" + x, "-check", x},
		{"-target", "c", "-o", "o" + x, "-force", x},
		{"-target", "c", "-o", x + ".txt", "library:auo_b101aw03"},
		{"-templates", "none" + x},
		{"targets", "-templates", "t" + x},
		{"import", "none" + x},
		{"import", x + ".txt"},
		{"import", "-o", "imported", x + ".txt"},
		{"init", x + ".yaml"},
		{"-" + x},
	} {
		var printed strings.Builder
		run(args, nil, &printed, &printed)
		if text := printed.String(); strings.ContainsAny(text, "\x1b\u009b\u202e") || !strings.Contains(text, `\u202e`) {
			t.Errorf("%q prints %+q", args, text)
		}
	}
}

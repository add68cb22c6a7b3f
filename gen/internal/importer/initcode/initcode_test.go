package initcode_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/initcode"
	"github.com/panelgen/panelgen/gen/panel"
)

// result is what the reader makes of a file.
type result struct {
	panel *panel.Panel
	// messages has a line such as "3:1: error: …" for each diagnostic.
	messages string
	failed   bool
}

// read reads a file that the reader must recognise. Without an error, the spec must be valid too.
func read(t *testing.T, text string) result {
	t.Helper()
	panels, list := initcode.Read(found.Input{Name: "init.txt", Data: []byte(text)})
	if len(panels) != 1 || len(list) > 0 {
		t.Errorf("got %d panels and %v for\n%s", len(panels), list, text)
		return result{panel: &panel.Panel{}}
	}
	r := result{panel: panels[0].Draft.Panel, failed: diag.Failed(panels[0].Diagnostics, false)}
	for _, d := range panels[0].Diagnostics {
		r.messages += fmt.Sprintf("%d:%d: %s: %s\n", d.Line, d.Column, d.Severity, d.Message)
	}
	if !r.failed {
		if yaml, findings := importer.Write("init.txt", panels[0]); yaml == nil {
			t.Errorf("the spec is not valid: %v\n%s", findings, text)
		}
	}
	return r
}

// list returns a list of the panel as in "generic b0 01; 11 +120 ms".
func (r result) list(name string) string {
	for _, l := range r.panel.Commands {
		if l.Name == name {
			return describe(l.Commands)
		}
	}
	return ""
}

func describe(commands []panel.Command) string {
	var entries []string
	for _, c := range commands {
		entry := fmt.Sprintf("% x", []byte(c.Data))
		if c.Kind != panel.DCSWrite {
			entry = strings.TrimSpace(string(c.Kind) + " " + entry)
		}
		if c.Wait > 0 {
			entry += fmt.Sprint(" +", c.Wait)
		}
		entries = append(entries, entry)
	}
	return strings.Join(entries, "; ")
}

// steps returns power steps as in "enable power; release reset +120 ms".
func steps(list []panel.WrittenStep) string {
	var entries []string
	for _, s := range list {
		entry := string(s.Event.Verb) + " " + s.Event.Name
		if s.Wait.Typ != nil {
			entry += fmt.Sprint(" +", *s.Wait.Typ)
		}
		entries = append(entries, entry)
	}
	return strings.Join(entries, "; ")
}

// wake ends the code of a test that is about something else.
const (
	wake         = "\nWriteComm(0x11); Delay(120); WriteComm(0x29);\n"
	wakeCommands = "11 +120 ms; 29"
)

package controller

import (
	"embed"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/goccy/go-yaml"

	"github.com/panelgen/panelgen/gen/panel"
)

//go:embed data/*.yaml
var files embed.FS

// All returns every controller, in the order of their names. The caller must not change them.
func All() []*Controller { return all() }

var all = sync.OnceValue(load)

func load() (list []*Controller) {
	entries, _ := files.ReadDir("data") // The folder is embedded.
	for _, e := range entries {
		text, _ := files.ReadFile("data/" + e.Name())
		c := &Controller{Name: strings.TrimSuffix(e.Name(), ".yaml")}
		if err := yaml.UnmarshalWithOptions(text, c, yaml.Strict()); err != nil {
			panic(fmt.Sprintf("controller: %s: %v", e.Name(), err))
		}
		list = append(list, c)
	}
	return list
}

// Named returns the controller that has a name, or nil. Letter case, punctuation and a maker's prefix
// do not matter, so "ST7789-V2" and "sitronix,st7789v" are both the ST7789V.
func Named(name string) *Controller {
	name = strings.Map(func(c rune) rune {
		if strings.ContainsRune(" -_", c) {
			return -1
		}
		return c
	}, strings.ToLower(name[strings.IndexByte(name, ',')+1:]))
	if name == "" {
		return nil
	}
	for _, c := range All() {
		if c.Name == name || slices.Contains(c.Spellings, name) {
			return c
		}
	}
	return nil
}

// Bytes is written in hex, as in "ff 98 81".
type Bytes []byte

// UnmarshalText implements [encoding.TextUnmarshaler].
func (b *Bytes) UnmarshalText(text []byte) (err error) {
	*b, err = hex.DecodeString(strings.ReplaceAll(string(text), " ", ""))
	return err
}

// Command is written as its bytes and any wait after it, as in "b9 ff 83 57; 150 ms".
type Command struct {
	Data Bytes
	Wait panel.Microseconds
}

// UnmarshalText implements [encoding.TextUnmarshaler].
func (c *Command) UnmarshalText(text []byte) error {
	data, wait, hasWait := strings.Cut(string(text), ";")
	if _, err := fmt.Sscanf(wait, "%d ms", &c.Wait); hasWait && err != nil {
		return err
	}
	c.Wait *= 1000
	return c.Data.UnmarshalText([]byte(data))
}

// Extent is written as in "240x320".
type Extent panel.Extent

// UnmarshalText implements [encoding.TextUnmarshaler].
func (e *Extent) UnmarshalText(text []byte) error {
	_, err := fmt.Sscanf(string(text), "%dx%d", &e.Width, &e.Height)
	return err
}

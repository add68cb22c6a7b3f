package render

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/outdir"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/edidfile"
	"github.com/panelgen/panelgen/gen/internal/textfile"
	"github.com/panelgen/panelgen/gen/panel"
)

// Owner reports whether panelgen wrote the file at name, a path below the
// target's folder in dir, and for which panel: none for a shared file. The file
// itself is the evidence, so the output folder needs no manifest.
func (t *Target) Owner(dir, name string) (id string, ours bool) {
	read := func(name string) []byte {
		data, _ := textfile.Read(filepath.Join(dir, t.Name, filepath.FromSlash(name)), maxOutput)
		return data
	}
	if info, err := os.Lstat(filepath.Join(dir, t.Name, filepath.FromSlash(name))); err != nil || !info.Mode().IsRegular() {
		return "", false
	}
	// A copy under another name has the header too, but is the user's.
	id, hasHeader := parseHeader(read(name))
	for _, o := range t.outputs {
		if hasHeader && o.shared() == (id == "") && o.path(id) == name {
			return id, true
		}
	}
	if t.edid != needsEDID {
		return "", false
	}

	// The EDID's formats have no comments. Its files are ours when all of them
	// are there and are exactly what the binary one renders to.
	id = strings.TrimSuffix(name, filepath.Ext(name))
	p := &panel.Panel{ID: id, EDID: read(id + ".bin")}
	if !bytes.HasPrefix(p.EDID, []byte("\x00\xff\xff\xff\xff\xff\xff\x00")) {
		return "", false
	}
	view := edidfile.Prepare(target.Input{Panel: p}).View
	agreeing := 0
	for _, o := range t.outputs {
		f, err := t.execute(o, id, panelData{Panel: p, View: view})
		switch {
		case err == nil && !o.shared() && f.Data != nil && outdir.Same(read(o.path(id)), f.Data):
			agreeing, ours = agreeing+1, ours || o.path(id) == name
		case !o.user: // a user's template may print more of the panel than its EDID
			return "", false
		}
	}
	return id, ours && agreeing > 1
}

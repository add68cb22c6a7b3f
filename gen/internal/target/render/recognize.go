package render

import (
	"bytes"
	"path"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/output/outdir"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/edidfile"
	"github.com/panelgen/panelgen/gen/panel"
)

// Recognize reports whether a file in an output folder without records is one of
// this target's outputs, and where it came from. The file must have the generated
// header and also the name that goes with that header. For example, a copy of
// c/lcd.h named c/backup.h has the header but not the name, so it is the user's.
func (t *Target) Recognize(f outdir.File) (Origin, bool) {
	origin, hasHeader := ParseHeader(f.Data)
	return origin, hasHeader && slices.ContainsFunc(t.outputs, func(o output) bool {
		return o.shared() == (origin.ID == "") && t.Name+"/"+o.path(&panel.Panel{ID: origin.ID}) == f.Path
	})
}

// LooksLikeEDIDOutput reports whether the file at filePath below dir belongs to a
// complete set of the edid target's outputs, and returns the id in their names. In
// such a set, every format holds exactly the bytes of the .bin file.
//
// These formats have no header, and a user's copy of all of them looks the same. So
// the caller needs other evidence that the id is a panel's.
func (t *Target) LooksLikeEDIDOutput(dir, filePath string) (id string, ok bool) {
	if t.EDID != target.NeedsEDID {
		return "", false
	}
	read := func(name string) []byte {
		data, _ := outdir.ReadRegular(dir, t.Name+"/"+name) // A missing file matches nothing.
		return data
	}
	id = strings.TrimSuffix(path.Base(filePath), path.Ext(filePath))
	p := &panel.Panel{ID: id, EDID: read(id + ".bin")}
	if !bytes.HasPrefix(p.EDID, []byte("\x00\xff\xff\xff\xff\xff\xff\x00")) {
		return "", false
	}
	data := panelData{Panel: p, View: edidfile.Target.NewJob(&spec.Spec{Panel: p}).Run().View}
	for _, o := range t.outputs {
		f, err := t.execute(o, o.path(p), data)
		switch {
		case err == nil && !o.shared() && f.Data != nil && outdir.Same(read(o.path(p)), f.Data):
			ok = ok || f.Path == filePath
		case !o.user: // A user's template may print more of the panel than its EDID.
			return "", false
		}
	}
	return id, ok
}

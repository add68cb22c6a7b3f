package modeline

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// maxDisplays limits the specs that one file gives.
const maxDisplays = 64

// display is a connector, a section of xorg.conf, or the modes that belong to neither.
type display struct {
	label string
	// line is that of the connector's heading, or else of the first mode.
	line        int
	isConnector bool
	size        panel.Size
	// modes starts with the preferred one, once hasPreferred is set.
	modes        []panel.Mode
	hasPreferred bool
	// findings are reported only if the display is imported.
	findings []*finding
	// failed says that an error has been reported, so that the display gives no spec.
	failed bool
}

// finding is about one or more modes of a display.
type finding struct {
	diag.Finding
	line int
	// leftOut names the modes that are left out, for the reason in the finding's message.
	leftOut []string
}

// remark adds a finding, unless the display has it already or has too many to show.
func (d *display) remark(line int, f diag.Finding) *finding {
	const maxFindings = 32
	for _, earlier := range d.findings {
		if earlier.Message == f.Message {
			return earlier
		}
	}
	added := &finding{Finding: f, line: line}
	if len(d.findings) < maxFindings {
		d.findings = append(d.findings, added)
	}
	return added
}

// leaveOut notes a listed mode that a spec cannot hold. All modes with one reason share a warning.
func (d *display) leaveOut(line int, name, reason string) {
	f := d.remark(line, diag.Warnf("", "import", "%s", reason))
	if name = fmt.Sprintf("%.64q", name); len(f.leftOut) < spec.MaxModes && !slices.Contains(f.leftOut, name) {
		f.leftOut = append(f.leftOut, name)
	}
}

// addListed adds a mode that a program has listed. The words are those of a modeline.
func (d *display) addListed(line int, words []string, preferred bool) {
	m, findings := parseMode(words)
	if i := slices.IndexFunc(findings, func(f diag.Finding) bool { return f.Severity == diag.Error }); i >= 0 {
		d.leaveOut(line, m.Name, findings[i].Message)
		if preferred {
			d.remark(line, found.Lostf("the preferred mode is left out, so the spec prefers another"))
		}
		return
	}
	for _, f := range findings {
		d.remark(line, f)
	}
	d.add(line, m, preferred)
}

// add adds a mode, unless the display has it: a log lists the modes again at each probe.
func (d *display) add(line int, m panel.Mode, preferred bool) {
	if d.modes == nil && !d.isConnector {
		d.line = line
	}
	at := slices.IndexFunc(d.modes, func(other panel.Mode) bool {
		return sameTiming(m, other) && (m.Name == other.Name || m.Name == "" || other.Name == "")
	})
	if at < 0 {
		at, d.modes = len(d.modes), append(d.modes, m)
	}
	if preferred {
		d.prefer(at)
	}
	if len(d.modes) > spec.MaxModes {
		d.modes = d.modes[:spec.MaxModes]
		d.remark(line, found.TooManyModes())
	}
}

// prefer moves a mode to the front, unless another is preferred already.
func (d *display) prefer(index int) {
	if !d.hasPreferred {
		m := d.modes[index]
		d.modes, d.hasPreferred = slices.Insert(slices.Delete(d.modes, index, index+1), 0, m), true
	}
}

func sameTiming(a, b panel.Mode) bool {
	a.Name = b.Name
	return a == b
}

// reader holds a text, and the displays that have been found in it.
type reader struct {
	*found.Text
	// loose holds the modes that belong to no connector and no section.
	loose      *display
	connectors []*display
}

func newReader(name string, data []byte) *reader {
	return &reader{Text: found.NewText(name, data), loose: &display{}}
}

// connector returns the display on the connector with a name. A line first names it.
func (r *reader) connector(line int, name string) *display {
	if i := slices.IndexFunc(r.connectors, func(d *display) bool { return d.label == name }); i >= 0 {
		return r.connectors[i]
	}
	return r.newConnector(line, name)
}

func (r *reader) newConnector(line int, name string) *display {
	d := &display{label: name, line: line, isConnector: true}
	if r.hasRoom(line, len(r.connectors)) {
		r.connectors = append(r.connectors, d)
	}
	return d
}

// hasRoom reports whether a file with n displays can have another, and warns if not.
func (r *reader) hasRoom(line, n int) bool {
	if n >= maxDisplays {
		r.Report(line, diag.Warnf("", "import", "the file has more than %d displays, so those from here on are left out", maxDisplays).
			WithHelp("import the rest of the file separately"))
	}
	return n < maxDisplays
}

// listedDisplays returns the connectors, or the loose modes if no connector has a mode. Beside
// connectors, loose modes are mostly those of the graphics hardware, and describe no display.
func (r *reader) listedDisplays() []*display {
	var listed []panel.Mode
	for _, d := range r.connectors {
		listed = append(listed, d.modes...)
	}
	if listed == nil {
		return append(r.connectors, r.loose)
	}
	var names []string
	for _, m := range r.loose.modes {
		if !slices.ContainsFunc(listed, func(other panel.Mode) bool { return sameTiming(m, other) }) {
			names = append(names, spec.ModeName(m, nil))
		}
	}
	if names != nil {
		r.Report(r.loose.line, diag.Notef("", "import", "no connected output lists these modes, so they are left out: %s", english.List(names)).
			WithHelp("to import such a mode, give import only its lines"))
	}
	return r.connectors
}

// panels returns a panel for each display that has modes, and the diagnostics of the whole file.
func (r *reader) panels(displays []*display) (panels []found.Panel, list []diag.Diagnostic) {
	for _, d := range displays {
		if p, ok := r.panel(d); ok {
			panels = append(panels, p)
		}
	}
	return panels, r.Diagnostics
}

// panel reports a display's findings, and returns its panel if it has one.
func (r *reader) panel(d *display) (found.Panel, bool) {
	var lost []diag.Diagnostic
	for _, f := range d.findings {
		switch len(f.leftOut) {
		case 0:
		case 1:
			f.Message = fmt.Sprintf("mode %s is left out: %s", f.leftOut[0], f.Message)
		default:
			f.Message = fmt.Sprintf("the modes %s are left out: %s", english.List(f.leftOut), f.Message)
		}
		if f.Rule == found.LostRule {
			lost = append(lost, f.At(r.At(f.line)))
		} else {
			r.Report(f.line, f.Finding)
		}
	}
	if d.failed || d.modes == nil {
		return found.Panel{}, false
	}
	draft := found.DraftOfModes(d.modes, d.size)
	for _, f := range found.AssumePolarities(draft.Panel) {
		lost = append(lost, f.At(r.At(d.line)))
	}
	if d.isConnector {
		draft.Comments["interface"] = fmt.Sprintf("The source calls the connector %.40q, and does not say how it is wired.", cmp.Or(d.label, "unknown"))
	}
	return found.Panel{Draft: draft, Label: d.label, At: r.At(d.line), Diagnostics: lost}, true
}

// maxWords limits the words that are read from one line.
const maxWords = 64

// wordsOf returns the first words of a line, without the marks that quote it in a mail.
func wordsOf(line string) (words []string) {
	for w := range strings.FieldsSeq(strings.TrimLeft(line, "> \t")) {
		if words = append(words, w); len(words) == maxWords {
			break
		}
	}
	return words
}

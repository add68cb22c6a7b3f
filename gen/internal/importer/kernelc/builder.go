package kernelc

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// maxDiagnostics limits the diagnostics about one panel.
const maxDiagnostics = 8

// builder holds a panel while it is being made from a description.
type builder struct {
	*source
	description
	panel *panel.Panel
	draft spec.Draft
	label string
	// timingBusFlags holds what a display_timing says about DE and the clock's edges, as bus flags.
	timingBusFlags int64
	// modeSize is the size that a drm_display_mode states.
	modeSize panel.Size
	// known holds the members of the description that have been looked at.
	known       map[*value]bool
	diagnostics []diag.Diagnostic
}

func (s *source) newBuilder(d description) *builder {
	p := &panel.Panel{}
	return &builder{source: s, description: d, panel: p, draft: spec.Draft{Panel: p, Comments: map[diag.Path]string{}}, known: map[*value]bool{}}
}

// build returns the panel that a description gives under one of its compatibles, which may be empty.
// The run is nil unless the source has a driver's code.
func (s *source) build(d description, compatible string, r *run) found.Panel {
	d.edp = cmp.Or(d.edp, s.edpEntryFor[compatible])
	b := s.newBuilder(d)
	err := s.machine.Try(func() {
		if b.setNames(compatible); r != nil {
			b.diagnostics = append(b.diagnostics, r.diagnostics...)
			for _, d := range r.diagnostics {
				if d.Rule != found.LostRule { // which the spec has under `missing`
					b.comment("", "Note that %s.", found.Printable(d.Message))
				}
			}
		}
		if d.err != nil || b.failed() {
			return
		}
		b.setModes()
		b.borrow()
		b.setLink()
		b.setBus()
		b.setSize()
		if r != nil && r.hasRun {
			b.setPower(r)
		} else {
			b.setDelays()
		}
		b.setEDID()
		b.loseOtherMembers()
	})
	if err = cmp.Or(d.err, err); err != nil {
		b.fail(err)
	}
	p := found.Panel{Draft: b.draft, Label: b.label, At: s.file.Position(d.at), Diagnostics: b.diagnostics}
	if r != nil {
		const reason = "The driver does so too."
		p.Waivers = []spec.Waiver{{Rule: "power-pin", Reason: reason}, {Rule: "power-reset", Reason: reason}}
	}
	return p
}

// field returns the first of the named members that the description has, or nil.
func (b *builder) field(names ...string) *value {
	inner, outer := b.fields.member(names...), b.outer.member(names...)
	b.known[inner], b.known[outer] = true, true
	return cmp.Or(outer, inner)
}

// setNames takes the vendor and the model from the compatible, or else from the C name.
func (b *builder) setNames(compatible string) {
	p := b.panel
	if lower := strings.ToLower(compatible); found.IsCompatible(lower) {
		vendor, model, _ := strings.Cut(lower, ",")
		p.Vendor, p.Model, p.Compatible, b.label = vendor, strings.ToUpper(model), lower, lower
		if b.edp != nil && b.edp.name != "" {
			p.Model = b.edp.name
		}
		if lower != compatible {
			b.comment("compatible", "The source spells the compatible %s. Linux ignores its case.", compatible)
		}
		return
	}
	b.label = fmt.Sprintf("%.60s", b.name)
	for _, suffix := range []string{"_modes", "_mode", "_timings", "_timing", "_desc"} {
		b.label = strings.TrimSuffix(b.label, suffix)
	}
	if compatible != "" {
		b.omit(b.at, "the compatible %.80q, which is not of the form vendor,model", compatible)
	}
	vendor, model, _ := strings.Cut(strings.ToLower(b.label), "_")
	switch {
	case b.edp != nil && b.fields == nil:
		b.setNamesFromEDPEntry()
	case b.isEntry && found.IsCompatible(vendor+","+model):
		p.Vendor, p.Model = vendor, strings.ToUpper(strings.ReplaceAll(model, "_", "-"))
		b.comment("vendor", "The source has no compatible for the panel, so vendor and model come from its C name.")
	}
}

// setSize takes the size from the description or the mode.
func (b *builder) setSize() {
	size := b.field("size")
	width, height := cmp.Or(size.member("width", "width_mm"), b.field("width_mm", "width")), cmp.Or(size.member("height", "height_mm"), b.field("height_mm", "height"))
	if size != nil && len(size.items()) == 2 {
		width, height = size.items()[0], size.items()[1]
	} else if size != nil && b.isEntry {
		b.refuseUnnamed(size.items())
	}
	stated := cmp.Or(b.millimetres(width, height), b.modeSize, b.millimetres(b.unused.member("width_mm"), b.unused.member("height_mm")))
	if stated.Width == 0 || stated.Height == 0 {
		if stated != (panel.Size{}) {
			b.omit(b.at, "the size %v by %v, which lacks one side", stated.Width, stated.Height)
		}
		return
	}
	b.panel.Size = stated
	if f := found.CheckSize(b.panel); f != nil {
		f.Message = b.subject() + ": " + f.Message
		b.report(b.at, *f)
	}
}

func (b *builder) millimetres(width, height *value) panel.Size {
	return panel.Size{Width: panel.Micrometers(b.number(width) * 1000), Height: panel.Micrometers(b.number(height) * 1000)}
}

// loseOtherMembers warns of the members of the description that nothing has looked at.
func (b *builder) loseOtherMembers() {
	for _, name := range slices.Concat([]string{"desc", "num_modes", "num_timings", "connector_type"}, b.modeMembers) {
		b.field(name)
	}
	for _, v := range []*value{b.fields, b.outer} {
		if v != nil {
			b.refuseUnnamed(v.items())
			b.loseMembers(v)
		}
	}
}

// loseMembers warns of the members of a struct that are in none of some lists, and have not been looked at.
func (b *builder) loseMembers(v *value, read ...[]string) {
	const most = 100 // a struct can be shared, so the work on it has a limit
	var names []string
	members := v.object().Members()
	for _, m := range given(members[:min(len(members), most)]) {
		if !b.known[m] && !slices.ContainsFunc(read, func(list []string) bool { return slices.Contains(list, m.Name) }) {
			names = append(names, fmt.Sprintf(".%.40s", m.Name))
		}
	}
	if names != nil {
		b.lose(v.at(), "%s", english.List(names))
	}
}

// assume marks a value that the source does not give, and says so in a comment at its key.
func (b *builder) assume(a panel.Assumption, at diag.Path, comment string) {
	b.panel.Assume(a)
	b.comment(at, "%s", comment)
}

// comment adds a line to the comment above a key.
func (b *builder) comment(at diag.Path, format string, args ...any) {
	b.draft.Comments[at] = strings.TrimSpace(b.draft.Comments[at] + "\n" + fmt.Sprintf(format, args...))
}

// doubt reports a contradiction in the source, both as a warning and in a comment at a key.
func (b *builder) doubt(at csource.Token, key diag.Path, format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	b.comment(key, "In the source, %s.", text)
	b.report(at, diag.Warnf("", found.AssumedRule, "%s: %s", b.subject(), text).WithHelp("compare %s in the spec with the datasheet", key))
}

// lose warns of something that the source says and the spec does not hold.
func (b *builder) lose(at csource.Token, format string, args ...any) {
	b.report(at, found.Lostf("the spec of %s leaves out %s", b.subject(), fmt.Sprintf(format, args...)).
		WithHelp("check whether the panel needs that"))
}

// omit is [builder.lose] for what no output can get wrong, so that it does not stop generating.
func (b *builder) omit(at csource.Token, format string, args ...any) {
	b.report(at, diag.Warnf("", rule, "the spec of %s leaves out %s", b.subject(), fmt.Sprintf(format, args...)))
}

func (b *builder) subject() string { return cmp.Or(b.label, "the panel") }

func (b *builder) fail(err error) { b.add(b.diagnose(err)) }

func (b *builder) report(at csource.Token, f diag.Finding) { b.add(b.place(at, f)) }

// add keeps a diagnostic unless another mode has the same. A panel with an error gives no spec,
// so it gets no further warnings.
func (b *builder) add(d diag.Diagnostic) {
	isRepeat := slices.ContainsFunc(b.diagnostics, func(earlier diag.Diagnostic) bool { return earlier.Message == d.Message })
	if !isRepeat && (d.Severity == diag.Error || !b.failed()) {
		b.diagnostics = diag.AppendBounded(b.diagnostics, d, maxDiagnostics)
	}
}

func (b *builder) failed() bool { return diag.Failed(b.diagnostics, false) }

package edidspec

import (
	"cmp"
	"errors"
	"reflect"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

// The rules of this package's findings.
const (
	ruleSection = "edid"       // keys that do not go together, and notes on what was derived
	ruleRange   = "edid-range" // a value that its field cannot hold exactly
)

const sectionPath diag.Path = "edid"

// Build returns the EDID of a panel. The section may be nil. The bytes are nil when a finding is an
// error.
func Build(p *panel.Panel, s *Section) ([]byte, []diag.Finding) {
	layout, findings := BuildLayout(p, s)
	if layout == nil {
		return nil, findings
	}
	return layout.Bytes, findings
}

// BuildLayout is like [Build], but also keeps where in the spec each part of the EDID comes from.
// The layout is nil when a finding is an error.
func BuildLayout(p *panel.Panel, s *Section) (*Layout, []diag.Finding) {
	b := newBuilder(p, s)
	b.assemble(b.defaultVersion())
	// Whether version 1.3 can hold the range limits is known only once every timing is in place.
	if b.section.Version == nil && version(b.edid.Version) == version13 && slices.ContainsFunc(b.ranges, pendingRange.needsVersion14) {
		b = newBuilder(p, s)
		b.assemble(version14)
	}
	b.checkRangesFitVersion()

	data, err := b.edid.Encode()
	if errs, ok := errors.AsType[edid.FieldErrors](err); ok {
		for _, e := range errs {
			// A derived extension copies fields of the base block. Their errors are reported only once.
			isCopy := e.Block > 0 && errs[0].Block == 0 && b.section.Extensions == nil && b.origins[e.Part].mode == noMode
			if !isCopy {
				b.reportField(e)
			}
		}
	}
	if diag.AnyError(b.findings) {
		return nil, slices.DeleteFunc(b.findings, func(f diag.Finding) bool { return f.Severity != diag.Error })
	}
	return &Layout{Bytes: data, builder: b}, b.findings
}

// assemble fills in the whole EDID. The version is used unless the section gives one.
func (b *builder) assemble(defaultVersion version) {
	b.edid.Version = edid.Version(optional.Or(b.section.Version, defaultVersion))
	b.base()
	b.descriptorsAndExtensions()
	b.noteModes()
	b.noteLostDepth()
}

// RangeErrors returns the errors for values of a section that do not fit their fields. It is for a
// spec whose other errors leave no panel to build an EDID from, so that the user sees these errors in
// the same run.
func RangeErrors(s *Section) []diag.Finding {
	if s == nil {
		return nil
	}
	lenient := *s
	lenient.Version = cmp.Or(s.Version, &version{Major: 1, Minor: 4})
	_, findings := Build(new(panel.Panel), &lenient)
	return slices.DeleteFunc(findings, func(f diag.Finding) bool {
		// Whether a minimum rate fits depends on the maximum, which may be derived from the missing modes.
		return f.Severity != diag.Error || f.Rule != ruleRange || !f.Path.Within(sectionPath) || lastKey(f.Path) == "min"
	})
}

// A builder fills in an EDID field by field, so that a default can depend on the fields before it.
type builder struct {
	panel   *panel.Panel
	section *Section
	edid    *edid.EDID

	image       imageSize // what a detailed timing states unless it says otherwise
	origins     map[edid.Part]origin
	listed      map[int]bool // the modes that have a timing so far, by index
	inDisplayID map[int]bool // those of them that have a DisplayID timing
	ranges      []pendingRange
	findings    []diag.Finding
}

// An origin is the place in the spec that a part of the EDID comes from.
type origin struct {
	at   diag.Path
	mode int // the index of the mode that a timing stands for, or noMode
}

const noMode = -1 // as slices.Index returns it

func newBuilder(p *panel.Panel, s *Section) *builder {
	return &builder{
		panel: p, section: cmp.Or(s, new(Section)), edid: new(edid.EDID),
		origins: map[edid.Part]origin{}, listed: map[int]bool{}, inDisplayID: map[int]bool{},
	}
}

func (b *builder) report(f diag.Finding) {
	if !slices.Contains(b.findings, f) {
		b.findings = append(b.findings, f)
	}
}

// withOrigin returns part, after recording the path that it comes from. Errors about the part are
// reported there.
func withOrigin[T edid.Part](b *builder, at diag.Path, part T) T {
	if _, known := b.origins[part]; !known {
		b.origins[part] = origin{at, noMode}
	}
	return part
}

// reportField reports an error of the encoder at the value of the spec that caused it.
func (b *builder) reportField(e *edid.FieldError) {
	at, help := b.pathOf(e.Part, e.Location), "use a value within the limit"
	field := e.Location.Field
	if o, known := b.origins[e.Part]; known && o.mode != noMode && modeKeys[field] != "" {
		at, help = modePath(o.mode).To(modeKeys[field]), b.helpForTimingError(e, o.mode)
	}
	_, inDescriptor := e.Part.(edid.Descriptor)
	_, inCTA := e.Part.(*edid.CTA)
	switch {
	case field == edid.FieldLength:
		help = "move some entries to a further block"
	case field == edid.FieldText && inDescriptor:
		help = "use up to 13 characters of plain ASCII"
	case inCTA && e.Location.List == edid.InDataBlocks: // a misplaced extension count override
		help = "make it the first data block of the first extension, or remove it"
	case field == edid.FieldExtensionCount && b.section.OverriddenCount != 0:
		help = "remove the key"
	}
	b.report(diag.Errorf(at, ruleRange, "%s", e.Reason()).WithHelp("%s", help))
}

// keysOf returns the YAML keys of a struct, and those of them that the spec sets.
func keysOf(entry any) (all, present []string) {
	v := reflect.ValueOf(entry)
	for i := range v.NumField() {
		key := v.Type().Field(i).Tag.Get("yaml")
		all = append(all, key)
		if !v.Field(i).IsZero() {
			present = append(present, key)
		}
	}
	return all, present
}

// oneKey checks an entry that must have exactly one key, such as `mode:` or `name:` in a descriptor,
// and returns the path of that key.
func (b *builder) oneKey(at diag.Path, what string, entry any) diag.Path {
	all, present := keysOf(entry)
	switch len(present) {
	case 0:
		b.report(diag.Errorf(at, ruleSection, "%s is empty", what).
			WithHelp("give one of %s; write {} for one that has no settings", strings.Join(all, ", ")))
		return at
	case 1:
	default:
		b.report(diag.Errorf(at.To(present[1]), ruleSection, "%s cannot be both %s and %s", what, present[0], present[1]).
			WithHelp("keep one; in a list, start each with its own `- `"))
	}
	return at.To(present[0])
}

func lastKey(at diag.Path) string { return string(at[strings.LastIndex(string(at), ".")+1:]) }

// refuseIf reports an error if present is true. It is for a key that has no meaning together with the
// other keys.
func (b *builder) refuseIf(present bool, at diag.Path, reason string) {
	if present {
		b.report(diag.Errorf(at, ruleSection, "%s is not allowed here: %s", lastKey(at), reason).WithHelp("remove the key"))
	}
}

// exactSteps returns value ÷ step. It reports an error if the value is not a multiple of the step, or
// is above most.
func exactSteps[T ~int64](b *builder, at diag.Path, value, step, most T) int {
	if value%step != 0 || value > most {
		b.report(diag.Errorf(at, ruleRange, "%s %v does not fit its EDID field (a multiple of %v, at most %v)", lastKey(at), value, step, most).
			WithHelp("use a value within the limit"))
		return 0
	}
	return int(value / step)
}

// nearestSteps returns value ÷ step, rounded to the nearest whole number.
func nearestSteps[T ~int64](value, step T) int64 { return int64((value + step/2) / step) }

package spec

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
)

// LoosenedBoundRule is the lint rule of the findings in [Spec.LoosenedBounds].
const LoosenedBoundRule = "inherited-bound"

const orWaive = "; or waive this rule if the base is wrong"

// loosenedBounds compares every range of the spec with the same range in each of its
// bases, nearest first. For example, `off-time: 100 ms` replaces the whole of a base's
// `off-time: {min: 400 ms}`, and the datasheet's minimum is lost.
func (r *resolver) loosenedBounds(bases []*node) []diag.Finding {
	var findings []diag.Finding
	for _, base := range bases {
		nearer := findings
		for _, f := range r.compareBounds(Format(), r.root, base, "") {
			if !slices.ContainsFunc(nearer, func(other diag.Finding) bool { return f.Path == other.Path }) {
				findings = append(findings, f)
			}
		}
	}
	return findings
}

// compareBounds compares the ranges in two values of one shape. The spec's own value may be nil.
func (r *resolver) compareBounds(s *Shape, own, base *node, at diag.Path) (findings []diag.Finding) {
	if own == base || base.absent() {
		return nil
	}
	switch s.Kind {
	case NamedShape:
		for i, key := range base.keys {
			findings = append(findings, r.compareBounds(s.Entry, own.child(key.text), base.values[i], at.To(key.text))...)
		}
	case ListShape:
		findings = r.compareEntries(s.Entry, cmp.Or(own, new(node)), base, at)
	case MappingShape:
		for _, key := range s.Keys {
			if key.Name == "min" || key.Name == "max" {
				findings = append(findings, r.compareBound(s, key.Name, own, base, at)...)
			} else {
				findings = append(findings, r.compareBounds(key.Value, valueOfKey(own, key), valueOfKey(base, key), at.To(key.Name))...)
			}
		}
	}
	if own.absent() && len(findings) > 0 && (len(findings) > 1 || findings[0].Path != at) {
		return []diag.Finding{diag.Warnf(at, LoosenedBoundRule, "the spec leaves %s empty, and so drops the bounds at %s", label(at), base.at).
			WithHelp("keep the base's bounds" + orWaive)}
	}
	return findings
}

// valueOfKey returns the value of a key in n, which may be in its short form.
func valueOfKey(n *node, key *Key) *node {
	if n != nil && n.kind != mapNode && key.Short {
		return n
	}
	return n.child(key.Name)
}

// compareEntries compares each entry of the base's list with the spec's entry of the same
// identity. The second `enable: VCI` of one list pairs with the second of the other.
func (r *resolver) compareEntries(s *Shape, own, base *node, at diag.Path) []diag.Finding {
	if len(own.values) == 1 && len(base.values) == 1 { // the only rail, even if its name changes
		return r.compareBounds(s, own.values[0], base.values[0], at.To(0))
	}
	unpaired := map[string][]int{} // the indexes of the spec's entries, by identity
	for i, entry := range own.values {
		id := entryIdentity(s, entry)
		unpaired[id] = append(unpaired[id], i)
	}
	var findings []diag.Finding
	for _, entry := range base.values {
		id := entryIdentity(s, entry)
		if indexes := unpaired[id]; len(indexes) > 0 {
			unpaired[id] = indexes[1:]
			findings = append(findings, r.compareBounds(s, own.values[indexes[0]], entry, at.To(indexes[0]))...)
		} else if r.compareBounds(s, nil, entry, at) != nil {
			findings = append(findings, diag.Warnf(at, LoosenedBoundRule, "%s leaves out the entry at %s, and so drops its bounds", label(at), entry.at).
				WithHelp("a list replaces the base's whole list, so repeat that entry here"+orWaive))
		}
	}
	return findings
}

// entryIdentity returns what an entry of a list is about: the action of a step, the two
// events of a limit, or else the name, as of a rail.
func entryIdentity(s *Shape, entry *node) string {
	var identity string
	for _, key := range s.Keys {
		switch value := valueOfKey(entry, key); {
		case value.absent():
		case key.OneOf != "":
			identity += key.Name + ":" + value.text + " "
		case key.Required:
			identity += entryIdentity(key.Value, value)
		}
	}
	if name := entry.child("name"); identity == "" && !name.absent() {
		identity = name.text
	}
	return strings.ToLower(identity)
}

// compareBound compares the min or the max of a range with the base's.
func (r *resolver) compareBound(s *Shape, key string, own, base *node, at diag.Path) []diag.Finding {
	isMaximum := key == "max"
	inherited := r.rangeValue(s, base, key)
	if inherited == nil {
		return nil
	}
	name, side := "minimum", "below"
	if isMaximum {
		name, side = "maximum", "above"
	}
	isOutside := func(v *rangeValue) bool { return v.size != inherited.size && (v.size > inherited.size) == isMaximum }
	baseBound := fmt.Sprintf("the %s of %s at %s", name, inherited.text, base.at)

	if bound := r.rangeValue(s, own, key); bound != nil {
		if !isOutside(bound) {
			return nil
		}
		return []diag.Finding{diag.Warnf(at.To(key), LoosenedBoundRule, "%s has a %s of %s, which loosens %s", label(at), name, bound.text, baseBound).
			WithHelp("keep the base's %s"+orWaive, name)}
	}
	single := r.rangeValue(s, own, "typ")
	switch {
	case single == nil:
		return []diag.Finding{diag.Warnf(at, LoosenedBoundRule, "%s drops %s", label(at), baseBound).WithHelp("keep the base's %s"+orWaive, name)}
	case isOutside(single):
		return []diag.Finding{diag.Warnf(at, LoosenedBoundRule, "%s is %s, which is %s %s", label(at), single.text, side, baseBound).
			WithHelp("choose a value within the base's bounds" + orWaive)}
	}
	// A value within the bounds drives the panel correctly. But the bounds under limits
	// and power.limits also check other values, and that check would be lost.
	f := diag.Notef(at, LoosenedBoundRule, "%s is %s alone, and so drops %s", label(at), single.text, baseBound).
		WithHelp("write the value under `typ:`, beside the base's bounds")
	if at.Within("limits") || at.Within("power.limits") {
		f.Severity = diag.Warning
	}
	return []diag.Finding{f}
}

// rangeValue is the min, typ or max of a range.
type rangeValue struct {
	size int64 // in the base unit
	text string
}

// rangeValue decodes a range, and returns the value of one of its keys or nil. It decodes the
// whole range, because a range of periods swaps its ends.
func (r *resolver) rangeValue(s *Shape, n *node, name string) *rangeValue {
	key := s.key(name)
	if !n.isGiven() || key == nil {
		return nil
	}
	var d decoder
	decoded := reflect.New(s.Type).Elem()
	d.value(n, decoded, s, "range")
	v := decoded.FieldByIndex(key.index)
	if v.IsZero() || d.findings != nil {
		return nil
	}
	// Errors in a base's frames do not matter here, so they go to a resolver of their own.
	(&resolver{Spec: r.Spec}).fillDelays(d.delays)
	text := fmt.Sprint(reflect.Indirect(v))
	if i := slices.IndexFunc(d.delays, func(f frameDelay) bool { return v.Interface() == f.time }); i >= 0 {
		text = showFrames(int64(d.delays[i].frames))
	}
	return &rangeValue{reflect.Indirect(v).Convert(reflect.TypeFor[int64]()).Int(), text}
}

package spec

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/internal/optional"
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
		for _, f := range r.compareBounds(reflect.TypeFor[document](), r.root, base, "") {
			if !slices.ContainsFunc(nearer, func(other diag.Finding) bool { return f.Path == other.Path }) {
				findings = append(findings, f)
			}
		}
	}
	return findings
}

// compareBounds compares the ranges in two values of the type t. The spec's own value may be nil.
func (r *resolver) compareBounds(t reflect.Type, own, base *node, at diag.Path) []diag.Finding {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if own == base || base.absent() || isTextValue(t) {
		return nil
	}
	var findings []diag.Finding
	switch {
	case namedValueType(t) != nil:
		for i, key := range base.keys {
			findings = append(findings, r.compareBounds(namedValueType(t), own.child(key.text), base.values[i], at.To(key.text))...)
		}
	case t.Kind() == reflect.Slice:
		findings = r.compareEntries(t.Elem(), own, base, at)
	case t.Kind() == reflect.Struct:
		for _, key := range fieldsOf(t) {
			if key.key == "min" || key.key == "max" {
				findings = append(findings, r.compareBound(t, key, own, base, at)...)
			} else {
				findings = append(findings, r.compareBounds(key.typ, valueOfKey(own, key), valueOfKey(base, key), at.To(key.key))...)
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
func valueOfKey(n *node, key field) *node {
	if n != nil && n.kind != mapNode && key.short {
		return n
	}
	return n.child(key.key)
}

// compareEntries compares each entry of the base's list with the spec's entry of the same
// identity. The second `enable: VCI` of one list pairs with the second of the other.
func (r *resolver) compareEntries(t reflect.Type, own, base *node, at diag.Path) []diag.Finding {
	if own == nil {
		own = new(node)
	}
	if len(own.values) == 1 && len(base.values) == 1 { // the only rail, even if its name changes
		return r.compareBounds(t, own.values[0], base.values[0], at.To(0))
	}
	unpaired := map[string][]int{} // the indexes of the spec's entries, by identity
	for i, entry := range own.values {
		id := entryIdentity(t, entry)
		unpaired[id] = append(unpaired[id], i)
	}
	var findings []diag.Finding
	for _, entry := range base.values {
		id := entryIdentity(t, entry)
		if indexes := unpaired[id]; len(indexes) > 0 {
			unpaired[id] = indexes[1:]
			findings = append(findings, r.compareBounds(t, own.values[indexes[0]], entry, at.To(indexes[0]))...)
		} else if r.compareBounds(t, nil, entry, at) != nil {
			findings = append(findings, diag.Warnf(at, LoosenedBoundRule, "%s leaves out the entry at %s, and so drops its bounds", label(at), entry.at).
				WithHelp("a list replaces the base's whole list, so repeat that entry here"+orWaive))
		}
	}
	return findings
}

// entryIdentity returns what an entry of a list is about: the action of a step, the two
// events of a limit, or else the name, as of a rail.
func entryIdentity(t reflect.Type, entry *node) string {
	if t.Kind() != reflect.Struct {
		return ""
	}
	var identity string
	for _, key := range fieldsOf(t) {
		switch value := valueOfKey(entry, key); {
		case value.absent():
		case key.oneOf != "":
			identity += key.key + ":" + value.text + " "
		case key.required:
			identity += entryIdentity(key.typ, value)
		}
	}
	if name := entry.child("name"); identity == "" && !name.absent() {
		identity = name.text
	}
	return strings.ToLower(identity)
}

// compareBound compares the min or the max of a range of the type t with the base's.
func (r *resolver) compareBound(t reflect.Type, key field, own, base *node, at diag.Path) []diag.Finding {
	isMaximum := key.key == "max"
	inherited := r.rangeValue(t, base, key.key, isMaximum)
	if inherited == nil {
		return nil
	}
	name, side := "minimum", "below"
	if isMaximum {
		name, side = "maximum", "above"
	}
	isOutside := func(v *rangeValue) bool { return v.size != inherited.size && (v.size > inherited.size) == isMaximum }
	baseBound := fmt.Sprintf("the %s of %s at %s", name, inherited.text, base.at)

	if bound := r.rangeValue(t, own, key.key, isMaximum); bound != nil {
		if !isOutside(bound) {
			return nil
		}
		return []diag.Finding{diag.Warnf(at.To(key.key), LoosenedBoundRule, "%s has a %s of %s, which loosens %s", label(at), name, bound.text, baseBound).
			WithHelp("keep the base's %s"+orWaive, name)}
	}
	single := r.rangeValue(t, own, "typ", isMaximum)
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

// rangeValue decodes a range of the type t, and returns the value of one of its keys
// or nil. It decodes the whole range, because a range of periods swaps its ends.
// isMaximum says how to convert frames to a time.
func (r *resolver) rangeValue(t reflect.Type, n *node, key string, isMaximum bool) *rangeValue {
	fields := fieldsOf(t)
	i := slices.IndexFunc(fields, func(f field) bool { return f.key == key })
	if n.absent() || n.quotedAbsent() || i < 0 {
		return nil
	}
	var d decoder
	decoded := reflect.New(t).Elem()
	d.object(n, decoded, "")
	v := decoded.FieldByIndex(fields[i].index)
	if v.IsZero() || d.findings != nil {
		return nil
	}
	v = reflect.Indirect(v)
	if wait, ok := reflect.TypeAssert[delay](v); ok {
		// Errors in a base's frames do not matter here, so they go to a resolver of their own.
		time := (&resolver{Spec: r.Spec}).time(&wait, "", isMaximum)
		return &rangeValue{int64(optional.Or(time, 0)), scalarText(v, fields[i])}
	}
	return &rangeValue{v.Convert(reflect.TypeFor[int64]()).Int(), scalarText(v, fields[i])}
}

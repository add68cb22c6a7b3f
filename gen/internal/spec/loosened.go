package spec

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
)

// LoosenedBoundRule is the lint rule of the findings in [Spec.LoosenedBounds].
const LoosenedBoundRule = "inherited-bound"

// loosenedBounds compares every range in a spec's merged tree with the same range in
// each of its bases. For example, `off-time: 100 ms` replaces a base's
// `off-time: {min: 400 ms}` whole, and the datasheet's minimum is lost.
func loosenedBounds(merged *node, bases []*node) []diag.Finding {
	var findings []diag.Finding
	for _, base := range bases {
		for _, f := range compareBounds(reflect.TypeFor[document](), &field{}, merged, base, "") {
			// The nearest base speaks for those behind it.
			if !slices.ContainsFunc(findings, func(other diag.Finding) bool { return f.Path == other.Path }) {
				findings = append(findings, f)
			}
		}
	}
	return findings
}

// compareBounds compares two values of the type t. The child may be nil.
func compareBounds(t reflect.Type, f *field, child, base *node, at diag.Path) []diag.Finding {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if child == base || base.absent() || isTextValue(t) {
		return nil
	}
	var findings []diag.Finding
	switch {
	case namedValueType(t) != nil:
		for i, key := range base.keys {
			findings = append(findings, compareBounds(namedValueType(t), f, child.child(key.text), base.values[i], at.To(key.text))...)
		}
	case t.Kind() == reflect.Slice:
		findings = compareEntries(t.Elem(), f, child, base, at)
	case t.Kind() == reflect.Struct:
		fields := fieldsOf(t)
		for i := range fields {
			key := &fields[i]
			childValue, baseValue := valueOfKey(child, key), valueOfKey(base, key)
			switch {
			case key.key == "min" || key.key == "max":
				findings = append(findings, compareBound(key, child, base, at)...)
			case key.short && base.kind != mapNode:
				findings = append(findings, compareBounds(key.typ, key, childValue, baseValue, at)...)
			default:
				findings = append(findings, compareBounds(key.typ, key, childValue, baseValue, at.To(key.key))...)
			}
		}
	}
	if child.absent() && len(findings) > 1 {
		// The spec removes a whole section or range, and one warning says so.
		findings[0].Path, findings[0].Message = at, fmt.Sprintf("the spec removes %s, and with it the bounds that its base sets there", label(at))
		return findings[:1]
	}
	return findings
}

// valueOfKey returns the value of a key in n, which may be in its short form.
func valueOfKey(n *node, key *field) *node {
	if n != nil && n.kind != mapNode && key.short {
		return n
	}
	return n.child(key.key)
}

// compareEntries compares each entry of the base's list with the child's entry of the
// same identity. The second `enable: VCI` of one list pairs with the second of the other.
func compareEntries(t reflect.Type, f *field, child, base *node, at diag.Path) []diag.Finding {
	unpaired := map[string][]int{} // the indexes of the child's entries, by identity
	if child != nil && child.kind == listNode {
		for i, entry := range child.values {
			id := entryIdentity(t, entry)
			unpaired[id] = append(unpaired[id], i)
		}
	}
	var findings []diag.Finding
	for _, entry := range base.values {
		id := entryIdentity(t, entry)
		if indexes := unpaired[id]; len(indexes) > 0 {
			unpaired[id] = indexes[1:]
			findings = append(findings, compareBounds(t, f, child.values[indexes[0]], entry, at.To(indexes[0]))...)
		} else if lost := compareBounds(t, f, nil, entry, at); lost != nil {
			what := "an entry"
			if id != "" {
				what = "the entry `" + id + "`"
			}
			findings = append(findings, diag.Warnf(at, LoosenedBoundRule, "%s leaves out %s, which has bounds at %s", label(at), what, entry.at).
				WithHelp("a list replaces its base's list, so repeat the entry here; or waive this rule if the base is wrong"))
		}
	}
	return findings
}

// entryIdentity returns what an entry of a list is about, such as "name: VDD" for a rail
// or "enable: VCI" for a step. It is empty for an entry that has no name and no action.
func entryIdentity(t reflect.Type, entry *node) string {
	if t.Kind() != reflect.Struct {
		return ""
	}
	for _, key := range fieldsOf(t) {
		if value := valueOfKey(entry, &key); (key.key == "name" || key.oneOf != "") && !value.absent() {
			return key.key + ": " + value.text
		}
	}
	return ""
}

// compareBound compares the min or the max of a range in the child with the base's.
func compareBound(bound *field, child, base *node, at diag.Path) []diag.Finding {
	inherited, own := base.child(bound.key), child.child(bound.key)
	if inherited.absent() || inherited.quotedAbsent() || own == inherited {
		return nil
	}
	name, outside, side := "minimum", -1, "below"
	if bound.key == "max" {
		name, outside, side = "maximum", +1, "above"
	}
	isOutside := func(value *node) bool {
		order, comparable := compareValues(bound, value, inherited)
		return !comparable || order == outside
	}
	baseBound := fmt.Sprintf("the %s of %s at %s", name, inherited.text, inherited.at)
	const orWaive = "; or waive this rule if the base is wrong"

	switch {
	case !own.absent() && !own.quotedAbsent():
		if !isOutside(own) {
			return nil
		}
		return []diag.Finding{diag.Warnf(at.To(bound.key), LoosenedBoundRule, "%s %s loosens %s", label(at.To(bound.key)), own.text, baseBound).
			WithHelp("write `%s: %s`"+orWaive, bound.key, inherited.text)}
	case child.absent() || child.kind != scalarNode:
		return []diag.Finding{diag.Warnf(at, LoosenedBoundRule, "%s drops %s", label(at), baseBound).
			WithHelp("keep the base's bounds" + orWaive)}
	case isOutside(child):
		return []diag.Finding{diag.Warnf(at, LoosenedBoundRule, "%s %s is %s %s, and replaces it", label(at), child.text, side, baseBound).
			WithHelp("choose a value within the base's bounds, and write it as `{typ: …}` to keep them" + orWaive)}
	}
	// A single value within the bounds drives the panel correctly. But the bounds under
	// limits also check the modes, and that check would be lost.
	f := diag.Notef(at, LoosenedBoundRule, "%s %s replaces the whole range, and so drops %s", label(at), child.text, baseBound).
		WithHelp("write `{typ: %s}` to keep the bounds", child.text)
	if at.Within("limits") {
		f.Severity = diag.Warning
	}
	return []diag.Finding{f}
}

// compareValues orders two values of a range's key, as [cmp.Compare] does.
func compareValues(key *field, a, b *node) (order int, comparable bool) {
	decode := func(n *node) reflect.Value {
		v := reflect.New(key.typ).Elem()
		new(decoder).value(n, v, key, "")
		return reflect.Indirect(v)
	}
	x, y := decode(a), decode(b)
	switch {
	case x.CanInt():
		return cmp.Compare(x.Int(), y.Int()), true
	case x.CanUint():
		return cmp.Compare(x.Uint(), y.Uint()), true
	}
	return 0, reflect.DeepEqual(x.Interface(), y.Interface())
}

package spec

import (
	"encoding"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
)

// decoder fills the section structs from a tree. It also returns the same values as JSON in
// their plain spelling, for the schema to check: `type: eDP` gives "edp", and `sync: 0x10`
// gives 16.
//
// It reports only the errors that the schema cannot describe well, such as a missing unit. A
// value of the wrong shape goes into the JSON as it is, and the schema refuses it.
type decoder struct {
	findings []diag.Finding
}

// value decodes n into v, which is the value of the key f or one of its entries.
func (d *decoder) value(n *node, v reflect.Value, f *field, path diag.Path) any {
	if v.Kind() == reflect.Pointer {
		v.Set(reflect.New(v.Type().Elem()))
		v = v.Elem()
	}
	if isTextValue(v.Type()) || v.Kind() != reflect.Struct && v.Kind() != reflect.Slice {
		if n.kind == listNode && v.Type() == reflect.TypeFor[hexBytes]() {
			d.findings = append(d.findings, diag.Errorf(path, "value", "%s is a list, not the bytes of a command", label(path)).
				WithHelp("write the bytes without brackets and with spaces between them, as in `ff 98 81 03`"))
		}
		if n.kind != scalarNode {
			return shapeOf(n)
		}
		out, p := decodeScalar(n, v, f)
		if p != nil {
			finding := diag.Errorf(path, "value", "%s %s %s", label(path), quote(n.text), p.message).WithHelp("%s", p.help)
			finding.Word = p.word
			d.findings = append(d.findings, finding)
		}
		return out
	}
	if v.Kind() == reflect.Struct {
		return d.object(n, v, path)
	}
	if namedValueType(v.Type()) != nil {
		return d.named(n, v, f, path)
	}
	if n.kind != listNode {
		return shapeOf(n)
	}
	out := make([]any, len(n.values))
	if len(out) > f.items {
		return out
	}
	v.Set(reflect.MakeSlice(v.Type(), len(out), len(out)))
	for i, item := range n.values {
		if item.absent() {
			d.findings = append(d.findings, diag.Errorf(path.To(i), "value", "%s is empty", label(path.To(i))).WithHelp("fill it in or remove it"))
			continue
		}
		out[i] = d.value(item, v.Index(i), f, path.To(i))
	}
	return out
}

// named fills a [named] mapping.
func (d *decoder) named(n *node, v reflect.Value, f *field, path diag.Path) any {
	if n.kind != mapNode {
		return shapeOf(n)
	}
	out := make(map[string]any, len(n.keys))
	for i, key := range n.keys {
		if n.values[i].absent() {
			continue
		}
		entry := reflect.New(v.Type().Elem()).Elem()
		entry.FieldByName("Name").SetString(key.text)
		out[key.text] = d.value(n.values[i], entry.FieldByName("Value"), f, path.To(key.text))
		v.Set(reflect.Append(v, entry))
	}
	return out
}

// object decodes a mapping, or its short form, into the struct v.
func (d *decoder) object(n *node, v reflect.Value, path diag.Path) any {
	fields := fieldsOf(v.Type())
	if n.kind != mapNode {
		if i := slices.IndexFunc(fields, func(f field) bool { return f.short }); i >= 0 {
			return d.value(n, v.FieldByIndex(fields[i].index), &fields[i], path)
		}
		return shapeOf(n)
	}
	out := make(map[string]any, len(n.keys))
	chosen := map[string]string{} // the key that each oneof group has so far
	for i := 0; i < len(n.keys); i++ {
		key, value := n.keys[i], n.values[i]
		at := slices.IndexFunc(fields, func(f field) bool { return f.key == key.text })
		switch {
		case at >= 0 && fields[at].typ == reflect.TypeFor[*hexBytes]() && bytesReadAsKeys(n, i) > 0:
			d.findings = append(d.findings, diag.Errorf(path.To(key.text), "value", "%s ends at the first comma, because in braces a comma starts the next key", label(path.To(key.text))).
				WithHelp("put spaces instead of commas between the bytes, or put the bytes in quotes"))
			i += bytesReadAsKeys(n, i)
		case i+1 < len(n.keys) && splitAtComma(value, n.keys[i+1], n.values[i+1]):
			text := value.text + "," + n.keys[i+1].text
			out[key.text] = nil
			d.findings = append(d.findings, diag.Errorf(path.To(key.text), "value", "%s %s %s",
				label(path.To(key.text)), quote(text), ambiguous(text).message).WithHelp(separatorHelp))
		case i > 0 && splitAtComma(n.values[i-1], key, value):
		case at < 0:
			out[key.text] = nil
		case value.absent(), value.quotedAbsent() && !holdsText(fields[at].typ):
		case chosen[fields[at].oneOf] != "":
			group := fields[at].oneOf
			d.findings = append(d.findings,
				diag.Errorf(path.To(key.text), "schema", "%s has both %q and %q", label(path), chosen[group], key.text).
					WithHelp("keep only one of: %s", strings.Join(keysInGroup(fields, group), ", ")))
		default:
			if group := fields[at].oneOf; group != "" {
				chosen[group] = key.text
			}
			out[key.text] = d.value(value, v.FieldByIndex(fields[at].index), &fields[at], path.To(key.text))
		}
	}
	d.swapPeriods(n, v, path)
	return out
}

// holdsText reports whether t holds text. For such a type a quoted "-" or "TBD" is the value
// itself, and for any other it means that the value is absent.
func holdsText(t reflect.Type) bool {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if t.Kind() == reflect.Struct && !isTextValue(t) {
		return slices.ContainsFunc(fieldsOf(t), func(f field) bool { return f.short && holdsText(f.typ) })
	}
	return t.Kind() == reflect.String || isTextValue(t) && t != reflect.TypeFor[delay]()
}

// splitAtComma recognises {clock: 141,000 kHz}, which YAML reads as the value
// 141 and a key "000 kHz" without a value.
func splitAtComma(value, nextKey, nextValue *node) bool {
	return value.kind == scalarNode && value.text != "" && nextValue.kind == scalarNode && nextValue.text == "" &&
		nextKey.text != "" && ambiguous(value.text[len(value.text)-1:]+","+nextKey.text[:1]) != nil
}

// bytesReadAsKeys returns how many of the keys after key i of a mapping are really bytes of its
// value. YAML reads {dcs: 0xb0, 0x04} as the value 0xb0 and a key 0x04 without a value.
func bytesReadAsKeys(n *node, i int) int {
	count := 0
	for j := i + 1; j < len(n.keys) && isByteWithoutValue(n.keys[j], n.values[j]); j++ {
		count++
	}
	return count
}

// isByteWithoutValue reports whether a key reads as bytes in hex, and has no value.
func isByteWithoutValue(key, value *node) bool {
	var data hexBytes
	return value.kind == scalarNode && value.text == "" && data.UnmarshalText([]byte(key.text)) == nil && len(data) > 0
}

// shapeOf returns a JSON value of the same kind as n, without its contents. That is enough
// for the schema to refuse it.
func shapeOf(n *node) any {
	switch n.kind {
	case mapNode:
		return map[string]any{}
	case listNode:
		return []any{}
	default:
		return n.text
	}
}

// decodeScalar parses the text of n into v, according to v's type. It returns the value as the
// schema should see it, and any problem with the text.
func decodeScalar(n *node, v reflect.Value, f *field) (any, *problem) {
	if u, ok := v.Addr().Interface().(encoding.TextUnmarshaler); ok {
		if err := u.UnmarshalText([]byte(n.text)); err != nil {
			if p, ok := errors.AsType[*problem](err); ok {
				return n.text, p
			}
			message, help, _ := strings.Cut(err.Error(), "; ")
			return n.text, &problem{message: "is not valid: " + message, help: help}
		}
		return n.text, nil
	}
	if q, ok := quantities[v.Type()]; ok {
		return decodeQuantity(plainText(n.text), q, v, f)
	}
	switch v.Kind() {
	case reflect.String:
		text := n.text
		if i := slices.IndexFunc(f.enum, func(e string) bool { return strings.EqualFold(e, plainText(text)) }); i >= 0 {
			text = f.enum[i]
		} else if f.exact {
			// Suggesting the most similar word would mislead here: rgb666 in place of bgr666 swaps
			// red and blue.
			return text, &problem{message: "is not a known choice", help: "use one of: " + strings.Join(f.enum, ", ")}
		}
		v.SetString(text)
		return text, nil
	case reflect.Bool:
		switch strings.ToLower(plainText(n.text)) {
		case "true", "yes", "on":
			v.SetBool(true)
			return true, nil
		case "false", "no", "off":
			return false, nil
		}
		return n.text, nil
	default:
		return decodeInteger(withoutBrackets(plainText(n.text)), v)
	}
}

func decodeQuantity(text string, q quantity, v reflect.Value, f *field) (any, *problem) {
	if f.min != nil {
		q.min = *f.min
	}
	if f.max != nil {
		q.max = *f.max
	}
	show := func(n int64) string { return fmt.Sprint(reflect.ValueOf(n).Convert(v.Type())) }
	n, p := q.parse(text, show)
	if p != nil {
		return text, p
	}
	v.SetInt(n)
	if q.units[0].name == "" {
		return json.Number(show(n)), nil
	}
	return show(n), nil
}

// decodeInteger follows YAML 1.2, where 010 is ten.
func decodeInteger(text string, v reflect.Value) (any, *problem) {
	if p := ambiguous(text); p != nil {
		return text, p
	}
	digits, base := strings.ToLower(text), 10
	if rest, ok := strings.CutPrefix(digits, "0x"); ok {
		digits, base = rest, 16
	} else if rest, ok := strings.CutPrefix(digits, "0o"); ok {
		digits, base = rest, 8
	} else if whole, decimals, _ := strings.Cut(digits, "."); decimals == "0" || decimals == "00" {
		digits = whole // as a spreadsheet writes it; 1.000 could be a thousand
	}
	n, ok := new(big.Int).SetString(digits[:min(len(digits), 100)], base)
	if !ok || len(digits) > 100 {
		return text, nil
	}
	// A value that overflows the Go type is outside the schema's bounds too, and is refused there.
	if v.CanInt() && n.IsInt64() {
		v.SetInt(n.Int64())
	} else if v.CanUint() && n.IsUint64() {
		v.SetUint(n.Uint64())
	}
	return json.Number(n.String()), nil
}

// label returns a path as messages show it, such as "modes[0].clock".
func label(path diag.Path) string {
	if path == "" {
		return "the spec"
	}
	var b strings.Builder
	for step := range strings.SplitSeq(string(path), ".") {
		if _, err := strconv.Atoi(step); err == nil {
			b.WriteString("[" + step + "]")
		} else {
			b.WriteString("." + step)
		}
	}
	return strings.TrimPrefix(b.String(), ".")
}

// quote quotes text for a message, shortened if it is long.
func quote(text string) string {
	if runes := []rune(text); len(runes) > 60 {
		text = string(runes[:60]) + "…"
	}
	return strconv.Quote(text)
}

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
	"github.com/panelgen/panelgen/gen/panel"
)

// decoder fills the section structs from a tree. It also returns the same values as JSON in
// their plain spelling, for the schema to check: `type: eDP` gives "edp", and `sync: 0x10`
// gives 16.
//
// It reports only the errors that the schema cannot describe well, such as a missing unit. A
// value of the wrong shape goes into the JSON as it is, and the schema refuses it.
type decoder struct {
	findings []diag.Finding
	// delays holds the times that are given in frames. They stay zero until the modes are known.
	delays []frameDelay
}

// fail reports that the value at path is wrong. The message follows the value's label.
func (d *decoder) fail(path diag.Path, p *problem) {
	f := diag.Errorf(path, "value", "%s %s", label(path), p.message)
	f.Help, f.Word = p.help, p.word
	d.findings = append(d.findings, f)
}

// value decodes n into v.
func (d *decoder) value(n *node, v reflect.Value, s *Shape, path diag.Path) any {
	if v.Kind() == reflect.Pointer {
		v.Set(reflect.New(s.Type))
		v = v.Elem()
	}
	short := s.ShortKey()
	switch {
	case n.kind == mapNode && s.Kind == MappingShape:
		return d.object(n, v, s, path)
	case n.kind == mapNode && s.Kind == NamedShape:
		return d.named(n, v, s, path)
	case n.kind == mapNode:
		return map[string]any{}
	case short != nil:
		return d.value(n, v.FieldByIndex(short.index), short.Value, path)
	case n.kind == listNode && s.Kind == ListShape:
		return d.list(n, v, s, path)
	case n.kind == listNode:
		if s.Type == reflect.TypeFor[hexBytes]() {
			d.fail(path, &problem{message: "is a list, not the bytes of a command", help: "write the bytes without brackets and with spaces between them, as in `ff 98 81 03`"})
		}
		return []any{}
	}
	out, p := d.scalar(n.text, v, s, path)
	if p != nil {
		p.message = quote(n.text) + " " + p.message
		d.fail(path, p)
	}
	return out
}

func (d *decoder) list(n *node, v reflect.Value, s *Shape, path diag.Path) any {
	out := make([]any, len(n.values))
	if len(out) > s.MaxEntries {
		return out
	}
	v.Set(reflect.MakeSlice(s.Type, len(out), len(out)))
	for i, item := range n.values {
		if item.absent() {
			d.fail(path.To(i), &problem{message: "is empty", help: "fill it in or remove it"})
		} else {
			out[i] = d.value(item, v.Index(i), s.Entry, path.To(i))
		}
	}
	return out
}

// named decodes a mapping whose keys the user chooses. A key with an empty value gets no entry,
// so that a spec can remove one that it inherits.
func (d *decoder) named(n *node, v reflect.Value, s *Shape, path diag.Path) any {
	out := make(map[string]any, len(n.keys))
	for i, key := range n.keys {
		if !n.values[i].absent() {
			entry := reflect.New(s.Type.Elem()).Elem()
			entry.Field(0).SetString(key.text)
			out[key.text] = d.value(n.values[i], entry.Field(1), s.Entry, path.To(key.text))
			v.Set(reflect.Append(v, entry))
		}
	}
	return out
}

// object decodes a mapping into the struct v.
func (d *decoder) object(n *node, v reflect.Value, s *Shape, path diag.Path) any {
	out := make(map[string]any, len(n.keys))
	chosen := map[string]string{} // the key that each oneof group has so far
	for i := 0; i < len(n.keys); i++ {
		name, value := n.keys[i].text, n.values[i]
		key, at := s.key(name), path.To(name)
		switch {
		case key != nil && key.Value.Type == reflect.TypeFor[hexBytes]() && bytesReadAsKeys(n, i) > 0:
			d.fail(at, &problem{message: "ends at the first comma, because in braces a comma starts the next key", help: "put spaces instead of commas between the bytes, or put the bytes in quotes"})
			i += bytesReadAsKeys(n, i)
		case n.splitAtComma(i + 1):
			text := value.text + "," + n.keys[i+1].text
			out[name] = nil
			d.fail(at, &problem{message: quote(text) + " " + ambiguous(text).message, help: separatorHelp})
		case n.splitAtComma(i):
		case key == nil:
			out[name] = nil
		case value.absent(), value.quotedAbsent() && !key.Value.holdsText():
		case key.OneOf != "" && chosen[key.OneOf] != "":
			d.findings = append(d.findings, diag.Errorf(at, "schema", "%s has both %q and %q", label(path), chosen[key.OneOf], name).
				WithHelp("keep only one of: %s", strings.Join(s.Group(key.OneOf), ", ")))
		default:
			chosen[key.OneOf] = name
			out[name] = d.value(value, v.FieldByIndex(key.index), key.Value, at)
		}
	}
	d.swapPeriods(n, v, s, path)
	return out
}

// holdsText reports whether a value is text. For such a value a quoted "-" or "TBD" is the value
// itself, and for any other it means that the value is absent.
func (s *Shape) holdsText() bool {
	return slices.Contains([]ShapeKind{TextShape, WordShape, CustomShape}, s.shortForm().Kind)
}

// splitAtComma reports whether key i of a mapping is really the rest of the number before it.
// YAML reads {clock: 141,000 kHz} as the value 141 and a key "000 kHz" without a value.
func (n *node) splitAtComma(i int) bool {
	if i == 0 || i >= len(n.keys) || !n.values[i].isEmpty() {
		return false
	}
	before, after := n.values[i-1].text, n.keys[i].text
	return before != "" && after != "" && ambiguous(before[len(before)-1:]+","+after[:1]) != nil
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
	return value.isEmpty() && data.UnmarshalText([]byte(key.text)) == nil && len(data) > 0
}

// scalar parses text into v. It returns the value as the schema should see it, and any problem
// with the text.
func (d *decoder) scalar(text string, v reflect.Value, s *Shape, path diag.Path) (any, *problem) {
	plain := plainText(text)
	switch s.Kind {
	case CustomShape:
		err := v.Addr().Interface().(encoding.TextUnmarshaler).UnmarshalText([]byte(text))
		if p, ok := errors.AsType[*problem](err); ok || err == nil {
			return text, p
		}
		message, help, _ := strings.Cut(err.Error(), "; ")
		return text, &problem{message: "is not valid: " + message, help: help}
	case QuantityShape:
		if s.Quantity.OrFrames && strings.Contains(strings.ToLower(plain), "frame") {
			return text, d.frames(plain, v, path)
		}
		n, p := s.Quantity.parse(plain, func(n int64) string { return fmt.Sprint(reflect.ValueOf(n).Convert(s.Type)) })
		v.SetInt(n)
		if s.Quantity.isPlainNumber() {
			return n, p
		}
		return text, p
	case IntegerShape:
		return decodeInteger(withoutBrackets(plain), v)
	case BoolShape:
		if on, ok := Booleans[strings.ToLower(plain)]; ok {
			v.SetBool(on)
			return on, nil
		}
	case WordShape:
		if i := slices.IndexFunc(s.Choices, func(word string) bool { return strings.EqualFold(word, plain) }); i >= 0 {
			text = s.Choices[i]
		} else if s.exact {
			// Suggesting the most similar word would mislead here: rgb666 in place of bgr666 swaps
			// red and blue.
			return text, &problem{message: "is not a known choice", help: "use one of: " + strings.Join(s.Choices, ", ")}
		}
		v.SetString(text)
	case TextShape:
		v.SetString(text)
		if pin, ok := reflect.TypeAssert[*panel.PackagePin](v.Addr()); ok {
			*pin = normalPin(text)
		}
	}
	return text, nil
}

// Booleans holds the words that panelgen, and YAML 1.1, read as true or false.
var Booleans = map[string]bool{"true": true, "false": false, "yes": true, "no": false, "on": true, "off": false}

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

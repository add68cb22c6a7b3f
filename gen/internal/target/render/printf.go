package render

import (
	"fmt"
	"reflect"
	"strings"
)

// fmtErrorMark starts every error that package fmt prints, as in %!d(string=a).
const fmtErrorMark = "%!"

// printf is fmt.Sprintf with two changes. It prints the value behind a pointer
// instead of the address, and it fails if the format does not suit the arguments.
//
// Correct output can hold fmt's error mark too: a clock of 84.85 MHz is the bytes
// "%!" in an EDID. So when the mark appears, printf formats once more with every
// "!" taken out of the format and the arguments. A mark that remains is fmt's own.
func printf(format string, args ...any) (string, error) {
	for i, arg := range args {
		var err error
		args[i], err = printable(arg)
		if err != nil {
			return "", err
		}
	}
	text := fmt.Sprintf(format, args...)
	if !strings.Contains(text, fmtErrorMark) {
		return text, nil
	}
	placeholders := make([]any, len(args))
	for i, arg := range args {
		placeholders[i] = placeholder(reflect.ValueOf(arg)).Interface()
	}
	trial := fmt.Sprintf(strings.ReplaceAll(format, "!", "_"), placeholders...)
	if strings.Contains(trial, fmtErrorMark) {
		return "", fmt.Errorf("the format %q does not suit its arguments: %.200s", format, trial)
	}
	return text, nil
}

// placeholder returns a value of v's type and shape that prints no "!" with any verb.
func placeholder(v reflect.Value) reflect.Value {
	switch kind := v.Kind(); {
	case kind == reflect.Interface && !v.IsNil():
		return placeholder(v.Elem())
	case kind == reflect.Slice:
		items := reflect.MakeSlice(v.Type(), v.Len(), v.Len())
		for i := range v.Len() {
			items.Index(i).Set(placeholder(v.Index(i)))
		}
		return items
	case kind == reflect.Map:
		items := reflect.MakeMap(v.Type())
		for key, item := range v.Seq2() {
			items.SetMapIndex(placeholder(key), placeholder(item))
		}
		return items
	case v.CanInt() && v.Int() != '!':
		return v // It may be a width, as in %*d, and fmt rejects one that is too large.
	}
	return reflect.Zero(v.Type())
}

package render

import (
	"fmt"
	"maps"
	"math"
	"math/big"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"
	"text/template"

	"github.com/Masterminds/sprig/v3"

	"github.com/panelgen/panelgen/gen/internal/escape"
)

// unrepeatable names what sprig's hermetic set keeps although it depends on
// chance, the clock, the time zone or the operating system.
const unrepeatable = `ago durationRound toDate mustToDate mustDateModify must_date_modify unixEpoch
	randInt shuffle bcrypt htpasswd encryptAES genPrivateKey genCA genCAWithKey genSelfSignedCert
	genSelfSignedCertWithKey genSignedCert genSignedCertWithKey osBase osClean osDir osExt osIsAbs`

// lenient names sprig's functions that take what they cannot read as a number,
// the model's unit types included, for zero.
const lenient = `add1f addf subf divf mulf maxf minf ceil floor round int int64 float64`

// textual names the functions that print their arguments.
const textual = `toString toStrings quote squote cat join print println html js urlquery`

// growing names the functions that make as much as a number tells them to.
const growing = `repeat indent nindent until untilStep seq`

const maxRepeat = 1 << 20

// bounded refuses a count that would exhaust memory, which cannot be recovered from.
func bounded(fn any) any {
	f := reflect.ValueOf(fn)
	return reflect.MakeFunc(f.Type(), func(args []reflect.Value) []reflect.Value {
		for _, arg := range args {
			counts, _ := arg.Interface().([]int)
			if n, ok := arg.Interface().(int); ok {
				counts = []int{n}
			}
			for _, n := range counts {
				if n > maxRepeat || n < -maxRepeat {
					panic(fmt.Errorf("%d is beyond the limit of %d", n, maxRepeat))
				}
			}
		}
		if f.Type().IsVariadic() {
			return f.CallSlice(args)
		}
		return f.Call(args)
	}).Interface()
}

// functions returns what templates can call.
var functions = sync.OnceValue(func() template.FuncMap {
	funcs := sprig.HermeticTxtFuncMap()
	for name := range strings.FieldsSeq(unrepeatable) {
		delete(funcs, name)
	}
	for name := range strings.FieldsSeq(lenient) {
		funcs[name] = through(number, funcs[name])
	}
	maps.Copy(funcs, template.FuncMap{
		"print": fmt.Sprint, "println": fmt.Sprintln, "html": template.HTMLEscaper, "js": template.JSEscaper, "urlquery": template.URLQueryEscaper,
	})
	for name := range strings.FieldsSeq(textual) {
		funcs[name] = through(printable, funcs[name])
	}
	for name := range strings.FieldsSeq(growing) {
		funcs[name] = bounded(funcs[name])
	}
	larger, smaller := exact(func(z, x, y *big.Int) *big.Int { return z.SetInt64(max(x.Int64(), y.Int64())) }),
		exact(func(z, x, y *big.Int) *big.Int { return z.SetInt64(min(x.Int64(), y.Int64())) })
	maps.Copy(funcs, template.FuncMap{
		"add": exact((*big.Int).Add), "sub": exact((*big.Int).Sub), "mul": exact((*big.Int).Mul),
		"div": exact((*big.Int).Quo), "mod": exact((*big.Int).Rem), "max": larger, "biggest": larger, "min": smaller,
		"add1": func(v any) (int64, error) { return exact((*big.Int).Add)(v, 1) },
		"atoi": strconv.Atoi, "keys": sortedKeys, "values": sortedValues, "printf": printf, guardName: printable,
		"refuse":  func(reason string) (string, error) { return "", refusalError(reason) },
		"comment": escape.Comment, "cString": escape.C, "dtsString": escape.DTS, "verilogString": escape.Verilog,
	})
	return funcs
})

// refusalError is a template's way to say that its target cannot express a panel.
type refusalError string

func (e refusalError) Error() string { return string(e) }

// number returns v as an int64 or a float64.
func number(v any) (any, error) {
	v, err := present(v)
	if err != nil {
		return nil, err
	}
	switch value := reflect.ValueOf(v); {
	case value.CanInt():
		return value.Int(), nil
	case value.CanUint():
		return int64(value.Uint()), nil
	case value.CanFloat():
		return value.Float(), nil
	case value.Kind() == reflect.String:
		if n, err := strconv.ParseInt(value.String(), 10, 64); err == nil {
			return n, nil
		}
		return strconv.ParseFloat(value.String(), 64)
	}
	return nil, fmt.Errorf("%v is not a number", v)
}

// through passes fn's untyped arguments through a filter. text/template turns
// the panic into an error with the template's line.
func through(filter func(any) (any, error), fn any) any {
	f := reflect.ValueOf(fn)
	convert := func(v reflect.Value) reflect.Value {
		if v.Kind() != reflect.Interface {
			return v
		}
		n, err := filter(v.Interface())
		if err != nil {
			panic(err)
		}
		return reflect.ValueOf(n)
	}
	return reflect.MakeFunc(f.Type(), func(args []reflect.Value) []reflect.Value {
		var plain []reflect.Value
		for _, arg := range args {
			if arg.Kind() != reflect.Slice { // else the variadic ones
				plain = append(plain, convert(arg))
				continue
			}
			for i := range arg.Len() {
				plain = append(plain, convert(arg.Index(i)))
			}
		}
		return f.Call(plain)
	}).Interface()
}

// exact folds integers with op, and fails where sprig would wrap or truncate.
func exact(op func(z, x, y *big.Int) *big.Int) func(any, ...any) (int64, error) {
	return func(first any, rest ...any) (int64, error) {
		var result big.Int
		for i, arg := range append([]any{first}, rest...) {
			v, err := number(arg)
			if err != nil {
				return 0, err
			}
			n, whole := v.(int64)
			if f, ok := v.(float64); ok && math.Abs(f) < 1<<53 {
				n, whole = int64(f), f == math.Trunc(f)
			}
			if !whole {
				return 0, fmt.Errorf("%v is not an integer", v)
			}
			if i == 0 {
				result.SetInt64(n)
			} else {
				op(&result, &result, big.NewInt(n))
			}
		}
		if !result.IsInt64() {
			return 0, fmt.Errorf("%v does not fit 64 bits", &result)
		}
		return result.Int64(), nil
	}
}

func sortedKeys(dicts ...map[string]any) (keys []string) {
	for _, dict := range dicts {
		keys = append(keys, slices.Sorted(maps.Keys(dict))...)
	}
	return keys
}

func sortedValues(dict map[string]any) (values []any) {
	for _, key := range sortedKeys(dict) {
		values = append(values, dict[key])
	}
	return values
}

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

	"github.com/panelgen/panelgen/gen/internal/target/escape"
)

// unrepeatable lists the functions of sprig's hermetic set that still depend on chance,
// the clock, the time zone or the operating system. Templates do not get them.
const unrepeatable = `ago durationRound toDate mustToDate mustDateModify must_date_modify unixEpoch
	randInt shuffle bcrypt htpasswd encryptAES genPrivateKey genCA genCAWithKey genSelfSignedCert
	genSelfSignedCertWithKey genSignedCert genSignedCertWithKey osBase osClean osDir osExt osIsAbs`

// numeric lists sprig's functions that take numbers. On their own they would read an
// unknown type, such as panel.Hertz, as zero.
const numeric = `add1f addf subf divf mulf maxf minf ceil floor round int int64 float64`

// printing lists the functions that turn their arguments into text.
const printing = `toString toStrings quote squote cat join print println html js urlquery`

// repeating lists the functions whose result grows with a count among their arguments.
const repeating = `repeat indent nindent until untilStep seq`

const maxRepeat = 1 << 20

// smallCount fails on a count over maxRepeat. That could exhaust memory, which ends a Go program
// without a useful message.
func smallCount(n int) (int, error) {
	if n > maxRepeat || n < -maxRepeat {
		return 0, fmt.Errorf("%d is beyond the limit of %d", n, maxRepeat)
	}
	return n, nil
}

// functions returns the functions that templates can call.
var functions = sync.OnceValue(func() template.FuncMap {
	funcs := sprig.HermeticTxtFuncMap()
	for name := range strings.FieldsSeq(unrepeatable) {
		delete(funcs, name)
	}
	for name := range strings.FieldsSeq(numeric) {
		funcs[name] = withArgumentFilter(number, funcs[name])
	}
	maps.Copy(funcs, template.FuncMap{
		"print": fmt.Sprint, "println": fmt.Sprintln, "html": template.HTMLEscaper, "js": template.JSEscaper, "urlquery": template.URLQueryEscaper,
	})
	for name := range strings.FieldsSeq(printing) {
		funcs[name] = withArgumentFilter(printable, funcs[name])
	}
	for name := range strings.FieldsSeq(repeating) {
		funcs[name] = withArgumentFilter(smallCount, funcs[name])
	}
	larger, smaller := checkedArithmetic(func(z, x, y *big.Int) *big.Int { return z.SetInt64(max(x.Int64(), y.Int64())) }),
		checkedArithmetic(func(z, x, y *big.Int) *big.Int { return z.SetInt64(min(x.Int64(), y.Int64())) })
	maps.Copy(funcs, template.FuncMap{
		"add": checkedArithmetic((*big.Int).Add), "sub": checkedArithmetic((*big.Int).Sub), "mul": checkedArithmetic((*big.Int).Mul),
		"div": checkedArithmetic((*big.Int).Quo), "mod": checkedArithmetic((*big.Int).Rem), "max": larger, "biggest": larger, "min": smaller,
		"add1": func(v any) (int64, error) { return checkedArithmetic((*big.Int).Add)(v, 1) },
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
	v, err := dereference(v)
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

// withArgumentFilter returns fn with each argument of type T passed through filter
// first. If the filter fails, it panics, and text/template turns the panic into an error
// with the template's line.
func withArgumentFilter[T any](filter func(T) (T, error), fn any) any {
	f := reflect.ValueOf(fn)
	convert := func(v reflect.Value) reflect.Value {
		if v.Type() != reflect.TypeFor[T]() {
			return v
		}
		arg, _ := v.Interface().(T) // This fails only for a nil interface.
		n, err := filter(arg)
		if err != nil {
			panic(err)
		}
		return reflect.ValueOf(n)
	}
	return reflect.MakeFunc(f.Type(), func(args []reflect.Value) []reflect.Value {
		var plain []reflect.Value
		for _, arg := range args {
			if arg.Kind() != reflect.Slice { // A slice holds the variadic arguments.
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

// checkedArithmetic returns a template function that applies op to its arguments from
// left to right. It fails on a fraction and on overflow, where sprig's would go on.
func checkedArithmetic(op func(z, x, y *big.Int) *big.Int) func(any, ...any) (int64, error) {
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

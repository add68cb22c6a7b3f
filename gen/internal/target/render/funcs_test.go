package render

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
	"text/template"

	"github.com/panelgen/panelgen/gen/panel"
)

func TestOnlyDeterministicFunctions(t *testing.T) {
	unrepeatable := regexp.MustCompile(`(?i)rand|shuffle|^gen|crypt$|^encrypt|htpasswd|^now$|^ago$|^date|date$|env$|uuid|host|^os[A-Z]`)
	for name := range functions() {
		if unrepeatable.MatchString(name) {
			t.Errorf("templates can call %s", name)
		}
	}
}

func TestArithmetic(t *testing.T) {
	data := panel.Range[panel.Hertz]{Typ: new(panel.Hertz(141_000_000))}
	for text, want := range map[string]string{
		"div .Typ 1000": "141000", "sub .Typ 1": "140999999", "max 1 .Typ 3": "141000000", "divf .Typ 2e6": "70.5", `add1 "010"`: "11",
		`printf "%d" .Typ`: "141000000", "round (divf .Typ 7e6) 1": "20.1", `values (dict "b" 1 "a" 2)`: "[2 1]",
		"div .Min 1000": "does not give", `printf "%d" .Min`: "does not give", "mul .Typ .Typ .Typ": "does not fit", "add 1 0.5": "not an integer",
		`repeat 99999999999 "x"`: "beyond the limit", "seq 1 99999999999": "beyond the limit", "seq 3": "1 2 3", "until 2": "[0 1]",
		"div 1 0": "division by zero", `int "x"`: "invalid syntax", "div 7.5 2": "not an integer", "max 1 1.5": "not an integer",
		"div .Typ 1e6": "141", "mod -7 2": "-1", "min 3 .Typ 2": "2", `printf "%d" "a"`: "does not suit", `printf "%s" "100%!"`: "100%!",
	} {
		var b strings.Builder
		err := template.Must(template.New("").Funcs(functions()).Parse("{{"+text+"}}")).Execute(&b, data)
		if err == nil && b.String() != want || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %q, %v; want %s", text, b.String(), err, want)
		}
	}
}

// TestNoAddresses prints an optional value, which is a pointer, in every way there is.
func TestNoAddresses(t *testing.T) {
	data := panel.Range[int]{Typ: new(2104)}
	for _, text := range []string{
		"toString X", "quote X", "squote X", "cat X 1", `join "," (list X 1)`, "toStrings (list X)", "print X", "println X", "html X", "js X", "urlquery X",
		`printf "%v" (list X)`,
	} {
		for value, want := range map[string]string{".Typ": "2104", ".Min": "does not give"} {
			var b strings.Builder
			err := template.Must(template.New("").Funcs(functions()).Parse("{{"+strings.ReplaceAll(text, "X", value)+"}}")).Execute(&b, data)
			if !strings.Contains(fmt.Sprint(b.String(), err), want) {
				t.Errorf("%s of %s gave %q, %v; want %s", text, value, b.String(), err, want)
			}
		}
	}
	if _, err := printable([]panel.Axis{{StatedTotal: data.Typ}}); err == nil {
		t.Error("a struct prints, with the address in it")
	}
}

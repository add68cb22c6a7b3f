package jsonfile_test

import (
	"encoding/json"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/internal/testkit/kerneltest"
	"github.com/panelgen/panelgen/gen/panel"
)

// A field that is unexported, has no key or shares its key would be lost in silence.
func TestEveryFieldOfTheModelHasAKey(t *testing.T) {
	// The file holds these two as power_on and power_off.
	elsewhere := map[string]bool{"Power.OnSteps": true, "Power.OffSteps": true}
	var check func(reflect.Type)
	check = func(typ reflect.Type) {
		for typ.Kind() == reflect.Pointer || typ.Kind() == reflect.Slice || typ.Kind() == reflect.Map {
			typ = typ.Elem()
		}
		if typ.Kind() != reflect.Struct {
			return
		}
		taken := map[string]bool{"": true, "-": true}
		for field := range typ.Fields() {
			name := typ.Name() + "." + field.Name
			key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
			if !field.IsExported() || taken[key] && !field.Anonymous && !elsewhere[name] {
				t.Errorf("%s has no key of its own in the JSON", name)
			}
			taken[key] = true
			if field.Type != reflect.PointerTo(typ) { // A fitted mode holds the stated one.
				check(field.Type)
			}
		}
	}
	check(reflect.TypeFor[panel.Panel]())
}

func TestStepsAndCommands(t *testing.T) {
	dir, _ := gentest.Generate(t, []string{"json"}, gentest.Spec(t, "lcd", kerneltest.Spec("X1", "dsi, lanes: 2, format: rgb888", `power:
  rails: [{name: VCI}]
  controls: [{name: reset, active: low}]
  up: [{enable: VCI, wait: {min: 2 ms, max: 9 ms}}, {release: reset, wait: 5 ms}, {send: init}]
  limits: [{name: T1, from: {enable: VCI}, to: {send: init}, min: 7 ms}]
commands: {init: {speed: high-speed, list: [{generic: b0 04, wait: 120 ms}]}}`)))
	data := testkit.Read(t, filepath.Join(dir, "json", "lcd.json"))
	if !json.Valid(data) {
		t.Fatalf("this is not JSON:\n%s", data)
	}
	text := strings.Join(strings.Fields(string(data)), "")
	for _, want := range []string{
		`"controls":[{"name":"reset","active":"low","role":"reset"}]`,
		`{"event":{"verb":"enable","name":"VCI"},"wait_us":{"min":2000,"max":9000}}`,
		`{"name":"T1","from":{"verb":"enable","name":"VCI"},"to":{"verb":"send","name":"init"},"time_us":{"min":7000}}`,
		`"commands":[{"name":"init","high_speed":true,"commands":[{"kind":"generic","data":"b004","wait_us":120000}]}]`,
		`"power_on":[{"action":"rail-on","wait":{"us":2000},"name":"VCI"},{"action":"release","wait":{"us":5000},"name":"reset"},{"action":"send"`,
		`"power_off":[{"action":"assert","wait":{"us":2000},"name":"reset"},{"action":"rail-off"`,
	} {
		if !strings.Contains(text, want) {
			t.Errorf("no %s in\n%s", want, text)
		}
	}
}

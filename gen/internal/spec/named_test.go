package spec

import (
	"reflect"
	"testing"
)

type testStep struct {
	Enable  string `yaml:"enable" spec:"oneof=action"`
	Disable string `yaml:"disable" spec:"oneof=action"`
	Note    string `yaml:"note"`
}

type testList struct {
	Steps []testStep `yaml:"steps" spec:"short"`
}

type testSection struct {
	Labels []entry[string]   `yaml:"labels" spec:"named"`
	Lists  []entry[testList] `yaml:"lists" spec:"named"`
}

func decodeTestSection(t *testing.T, text string) (testSection, *node, decoder) {
	t.Helper()
	root, list := parseTree("test.yaml", []byte(text))
	if list != nil {
		t.Fatal(list)
	}
	var section testSection
	var d decoder
	d.object(root, reflect.ValueOf(&section).Elem(), shapes{}.of(reflect.TypeOf(section), nil), "")
	return section, root, d
}

func TestNamedKeepsFileOrder(t *testing.T) {
	got, root, d := decodeTestSection(t, "labels: {Z: z, gone: ~, VDD3.3: a}\nlists:\n  init: [{enable: VCI, disable: ~, note: x}]\n")
	want := testSection{
		Labels: []entry[string]{{"Z", "z"}, {"VDD3.3", "a"}},
		Lists:  []entry[testList]{{"init", testList{[]testStep{{Enable: "VCI", Note: "x"}}}}},
	}
	if !reflect.DeepEqual(got, want) || d.findings != nil {
		t.Errorf("got %+v and %v, want %+v", got, d.findings, want)
	}
	if n, _, found := root.find("labels.VDD3.3"); !found || n.text != "a" {
		t.Errorf("a name with a dot is not found")
	}
}

func TestOneOfRefusesTwoKeys(t *testing.T) {
	_, _, d := decodeTestSection(t, "lists: {init: [{enable: A, disable: B}]}\n")
	if len(d.findings) != 1 || d.findings[0].Message != `lists.init[0] has both "enable" and "disable"` {
		t.Errorf("got %v", d.findings)
	}
}

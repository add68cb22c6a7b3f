package spec

import (
	"io/fs"
	"maps"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/panel"
)

// repositorySpecs returns every YAML file of the repository that loads as a spec, by its path.
func repositorySpecs(t *testing.T) map[string]*Spec {
	t.Helper()
	specs := map[string]*Spec{}
	err := filepath.WalkDir(testkit.Path(t, "."), func(name string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(name) != ".yaml" {
			return err
		}
		s, list := Load(name)
		if s != nil {
			specs[name] = s
		} else if folder := filepath.Base(filepath.Dir(name)); (folder == "specs" || folder == "write") && !IsPartial(name) {
			t.Error(list)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return specs
}

func draftOf(s *Spec) Draft {
	var doc document
	new(decoder).object(s.root, reflect.ValueOf(&doc).Elem(), Format(), "")
	return Draft{Panel: s.Panel, EDID: doc.EDID, Waivers: s.Waivers}
}

func TestWrittenSpecGivesAnEqualPanel(t *testing.T) {
	for name, s := range repositorySpecs(t) {
		text := Write(draftOf(s))
		again, list := Parse(name, text)
		if again == nil {
			t.Errorf("%s: %v\n%s", name, list, text)
			continue
		}
		if diff := cmp.Diff(s.Panel, again.Panel, cmpopts.EquateEmpty(), cmpopts.IgnoreFields(panel.Mode{}, "Stated")) + cmp.Diff(s.Waivers, again.Waivers, cmpopts.EquateEmpty()); diff != "" {
			t.Errorf("%s changes when it is written; extend the describe functions\n%s", name, diff)
		}
	}
}

// readOnlyKeys are other ways to say what the writer says with other keys.
var readOnlyKeys = []string{
	"document.extends", "document.preferred-mode", // a written spec is whole, and in order
	"mode.cvt", "mode.width", "mode.height", // the timing is written out
	"axis.back-porch-includes-sync",        // the back porch is written without the sync
	"limits.clock-per-channel",             // the whole panel's clock is written
	"linkControl.phy", "linkControl.links", // each has one value that is supported
	"board.host", "board.parent-clock", // the fitted mode is written
	// No import makes a board with a tree.
	"board.tree", "board.output", "board.bridge", "bridge.compatible", "bridge.bus", "bridge.address", "bridge.lanes", "bridge.supply", "bridge.enable-gpio",
}

func TestEveryKeyIsWritten(t *testing.T) {
	keyName := func(key *Key) string { return strings.Split(key.Field, ".")[1] + "." + key.Name }
	unwritten := map[string]bool{}
	var addKeys func(*Shape)
	addKeys = func(s *Shape) {
		if s.Entry != nil {
			addKeys(s.Entry)
		}
		for _, key := range s.Keys {
			// The ranges share one generic type, and the edid section is written as it is given.
			if !strings.HasPrefix(keyName(key), "rangeKeys.") && !slices.Contains(readOnlyKeys, keyName(key)) {
				unwritten[keyName(key)] = true
			}
			if key.Name != "edid" {
				addKeys(key.Value)
			}
		}
	}
	var removeKeys func(*Shape, *node)
	removeKeys = func(s *Shape, n *node) {
		for i := 0; s.Entry != nil && i < len(n.values); i++ {
			removeKeys(s.Entry, n.values[i])
		}
		for _, key := range s.Keys {
			if value := valueOfKey(n, key); value != nil {
				delete(unwritten, keyName(key))
				removeKeys(key.Value, value)
			}
		}
	}
	format := Format()
	addKeys(format)
	for name, s := range repositorySpecs(t) {
		if tree, _ := parseTree(name, Write(draftOf(s))); tree != nil {
			removeKeys(format, tree)
		}
	}
	for _, key := range slices.Sorted(maps.Keys(unwritten)) {
		t.Errorf("%s is never written; add it to a describe function, and to a spec in testdata/write", key)
	}
}

func TestWrittenText(t *testing.T) {
	s, list := Load(filepath.Join("testdata", "write", "edp.yaml"))
	if s == nil {
		t.Fatal(list)
	}
	draft := draftOf(s)
	draft.Comments = map[diag.Path]string{
		"": "The top.\n\nversion: 2\rversion: 3", "size.height": "Inside a short mapping.", "modes.0.name": "Above an entry's first key.",
		"connector.pins.1": "Above an entry.", "interface.mirrored": "At a key without a value.", "color": "Above a section.",
	}
	text := Write(draft)
	testkit.GoldenFile(t, filepath.Join("testdata", "write", "edp.golden"), text)
	if again, list := Parse("edp.yaml", text); again == nil || !cmp.Equal(s.Panel, again.Panel) {
		t.Errorf("the comments change the spec: %v", list)
	}
}

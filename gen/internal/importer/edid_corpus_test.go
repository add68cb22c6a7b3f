package importer

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/goccy/go-yaml"
	"github.com/santhosh-tekuri/jsonschema/v5"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/lint"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/schema"
)

var editorSchema = sync.OnceValue(func() *jsonschema.Schema { return jsonschema.MustCompileString("panel.schema.json", schema.JSON) })

// roundTrip imports a dump and checks everything that import promises about the spec. It
// returns nil for a dump that is not well formed.
func roundTrip(t *testing.T, dump []byte) (s *spec.Spec, text []byte, findings []diag.Finding) {
	t.Helper()
	text, findings = specFromEDID(dump, "dump.bin")
	length, err := edid.Length(dump)
	if err != nil {
		if text != nil || !diag.AnyError(findings) {
			t.Fatalf("%x is not well formed (%v), but has a spec or no error", dump, err)
		}
		return nil, nil, findings
	}
	s, loaded := spec.Parse("dump.yaml", text)
	if s == nil || len(loaded) > 0 || diag.AnyError(findings) || !bytes.Equal(s.Panel.EDID, dump[:length]) {
		t.Fatalf("%x does not come back: %v %v\n%s", dump, findings, loaded, text)
	}
	if length <= 16*edid.BlockSize && strings.Contains(fmt.Sprint(findings), "too large") {
		t.Fatalf("%x comes back only with raw extensions\n%s", dump, text)
	}
	if list := lint.Run(s); diag.Failed(list, false) {
		t.Fatalf("%x has a lint error: %v\n%s", dump, list, text)
	}
	return s, text, findings
}

// plainYAML reads a spec as an editor does, checks it against the schema, and returns it.
func plainYAML(t *testing.T, text []byte) (instance any) {
	t.Helper()
	data, err := yaml.YAMLToJSON(text)
	if err == nil {
		err = json.Unmarshal(data, &instance)
	}
	if err == nil {
		err = editorSchema().Validate(instance)
	}
	if err != nil {
		t.Fatalf("%#v\n%s", err, text)
	}
	return instance
}

// inParallel runs f for 0 to n-1 on two cores, and returns when all are done.
func inParallel(t *testing.T, n int, f func(t *testing.T, i int)) {
	t.Run("all", func(t *testing.T) {
		const shards = 2
		for shard := range shards {
			t.Run(fmt.Sprint(shard), func(t *testing.T) {
				t.Parallel()
				for i := shard; i < n; i += shards {
					f(t, i)
				}
			})
		}
	})
}

// Mutated EDIDs stand in for the displays that are not in the corpus.
func TestEDIDCorpusMutations(t *testing.T) {
	if testing.Short() {
		t.Skip("it imports 1,500 EDIDs")
	}
	corpus := testkit.Corpus(t)
	inParallel(t, 1500, func(t *testing.T, i int) {
		rng := rand.New(rand.NewPCG(4, uint64(i)))
		if _, text, _ := roundTrip(t, testkit.MutateEDID(rng, corpus[rng.IntN(len(corpus))].Data)); text != nil {
			plainYAML(t, text)
		}
	})
}

// A user replaces these values of an imported spec with the datasheet's. The bytes must stay.
func TestEditsLeaveImportedBytesAlone(t *testing.T) {
	if testing.Short() {
		t.Skip("it imports 1,000 EDIDs")
	}
	corpus := testkit.Corpus(t)
	identity := regexp.MustCompile(`(?s)\nvendor: .*?\ninterface: [^\n]*`)
	color := regexp.MustCompile(`\ncolor:\n(  .*\n)*`)
	links := []string{"{type: edp, lanes: 2, bits-per-color: 10}", "{type: hdmi}", "{type: vga}", "{type: lvds, bits-per-color: 6}"}
	inParallel(t, len(corpus)/5, func(t *testing.T, i int) {
		s, text, _ := roundTrip(t, corpus[5*i].Data)
		if s == nil {
			return
		}
		edited := identity.ReplaceAllString(string(text), "\nvendor: sharp\nmodel: Other\nsize: {width: 123 mm, height: 77 mm}\ninterface: "+links[i%len(links)])
		edited = color.ReplaceAllString(edited, "\n") + "color: {red: {x: 0.5, y: 0.3}, white: {x: 0.3, y: 0.31}, gamma: 1.9, luminance: 999 nits}\n"
		if again, list := spec.Parse("edited.yaml", []byte(edited)); again == nil || again.Panel.Vendor != "sharp" || !bytes.Equal(again.Panel.EDID, s.Panel.EDID) {
			t.Errorf("%s changes: %v\n%s", corpus[5*i].Name, list, edited)
		}
	})
}

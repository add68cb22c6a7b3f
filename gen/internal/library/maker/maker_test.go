package maker_test

import (
	"bytes"
	"path/filepath"
	"testing"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/library/maker"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/kerneltest"
)

func TestEachIDHasOneMaker(t *testing.T) {
	for _, m := range maker.All() {
		for _, id := range m.IDs {
			if _, err := edid.ParseManufacturer(id); err != nil || maker.Prefix(id) != m.Prefix {
				t.Errorf("%s of %s gives %s, %v", id, m.Prefix, maker.Prefix(id), err)
			}
		}
	}
}

func TestPrefixesAreTheKernels(t *testing.T) {
	prefixes := testkit.Read(t, filepath.Join(kerneltest.Source(t), kerneltest.Bindings, "vendor-prefixes.yaml"))
	for _, m := range maker.All() {
		if m.Prefix != "csot" && !bytes.Contains(prefixes, []byte(`"^`+m.Prefix+`,.*"`)) {
			t.Errorf("the kernel has no prefix %s", m.Prefix)
		}
	}
}

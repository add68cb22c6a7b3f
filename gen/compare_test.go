package gen_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

func ExampleCompare() {
	modeline := bytes.NewBufferString(`Modeline "lcd" 33.3 800 1010 1036 1056 480 502 512 525 -hsync -vsync`)
	c, err := gen.Compare(context.Background(), "../examples/specs/example_dpi.yaml", "xorg.conf", modeline, gen.ImportOptions{})
	for _, d := range c.Differences {
		fmt.Println(d.Name, d.Spec, d.Found)
	}
	fmt.Println(errors.Is(err, gen.ErrDiffers))
	// Output:
	// horizontal sync 20 26
	// horizontal back porch 26 20
	// true
}

// TestAFileAgreesWithItsImport looks for false alarms: a spec that import has made cannot differ from its source.
func TestAFileAgreesWithItsImport(t *testing.T) {
	testkit.SkipIfShort(t)
	compared := 0
	for _, folder := range []string{"vendor-panels", "faults", "panels"} {
		testkit.Must(t, filepath.WalkDir(testkit.Reference(t, folder), func(path string, e fs.DirEntry, err error) error {
			if err != nil || e.IsDir() {
				return err
			}
			data := testkit.Read(t, path)
			specs, _, _ := gen.Import(path, bytes.NewReader(data))
			for _, s := range specs {
				spec := testkit.Write(t, t.TempDir(), "lcd.yaml", s.YAML)
				if _, err := gen.Load(t.Context(), gen.Options{Specs: []string{spec}}); err != nil {
					continue // The spec is partial.
				}
				if c, err := gen.Compare(t.Context(), spec, path, bytes.NewReader(data), gen.ImportOptions{}); err != nil {
					t.Errorf("%s: %v: %v %v", path, err, c.Differences, c.Diagnostics)
				}
				compared++
			}
			return nil
		}))
	}
	if t.Logf("%d specs", compared); compared < 50 {
		t.Errorf("only %d specs were compared", compared)
	}
}

package driver_test

import (
	"bytes"
	"path/filepath"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/internal/testkit/kerneltest"
)

// TestFoldersBuildOutOfTree builds each whole driver from its own folder, for both of Debian's kernels.
func TestFoldersBuildOutOfTree(t *testing.T) {
	t.Parallel()
	testkit.SkipIfShort(t)
	// TestDriversBuild has every driver on 6.12. Here one for each kind of device is enough for that kernel.
	for headers, pattern := range map[string]string{kerneltest.OldHeaders(t): "panel-*", kerneltest.Headers(t): "panel-own-[dos][lp]*"} {
		out, _ := gentest.Generate(t, []string{"linux"}, kerneltest.Specs(t)[2])
		dir := filepath.Join(out, "linux")
		files, _ := filepath.Glob(filepath.Join(dir, pattern, "Kbuild"))
		var all string
		for _, file := range files {
			all += "obj-m += " + filepath.Base(filepath.Dir(file)) + "/\n"
		}
		testkit.Write(t, dir, "Makefile", all)
		report, err := testkit.Try(t, dir, testkit.Tool(t, "make", "make"), "-s", "-C", headers, "M="+dir, "W=1", "KBUILD_MODPOST_WARN=1", "modules")
		if modules, _ := filepath.Glob(filepath.Join(dir, "*/*.ko")); err != nil || hasWarning(report) || len(modules) != len(files) || len(modules) < 3 {
			t.Errorf("%s: %d folders gave %d modules: %v\n%s", headers, len(files), len(modules), err, report)
		}
	}
}

func TestDKMSBuildsTheFolder(t *testing.T) {
	t.Parallel()
	testkit.SkipIfShort(t)
	out, _ := gentest.Generate(t, []string{"linux"}, testkit.Path(t, "examples/specs/example_dsi_commands.yaml"))
	tree, sources := t.TempDir(), t.TempDir()
	dkms := func(args ...string) {
		testkit.Run(t, out, testkit.Tool(t, "/usr/sbin/dkms", "dkms"), append(args, "--dkmstree", tree, "--sourcetree", sources)...)
	}
	dkms("add", filepath.Join(out, "linux/panel-example-dsi-commands"))
	// With a real kernel's version, DKMS would sign the module with a key that it adds to the system.
	dkms("build", "panel-example-dsi-commands/1.0", "-k", "0.0.test", "--kernelsourcedir", kerneltest.OldHeaders(t))
	if modules, _ := filepath.Glob(tree + "/*/1.0/0.0.test/*/module/panel-example-dsi-commands.ko*"); len(modules) != 1 {
		t.Errorf("DKMS has built %v", modules)
	}
}

// TestFolderHoldsTheUpstreamFile also covers a driver that comes from the user's own template.
func TestFolderHoldsTheUpstreamFile(t *testing.T) {
	own := t.TempDir()
	testkit.Write(t, own, "linux/panel-{id-with-hyphens}.c.tmpl", "// {{.Header}}\nint mine;\n")
	for _, templates := range []string{"", own} {
		r, err := gen.Render(t.Context(), gen.Options{Specs: []string{testkit.Path(t, "examples/specs/example_dsi_commands.yaml")}, Targets: []string{"linux"}, Templates: templates})
		testkit.Must(t, err)
		var copies [][]byte
		for _, f := range r.Files {
			if strings.HasSuffix(f.Path, ".c") {
				copies = append(copies, f.Data)
			}
		}
		if len(copies) != 2 || !bytes.Equal(copies[0], copies[1]) || bytes.Contains(copies[0], []byte("#if")) {
			t.Errorf("want two equal files without a condition, got %q", copies)
		}
	}
}

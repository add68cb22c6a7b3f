package kerneltest

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// Board returns the path of the source of one of Linux's boards, such as "imx8mm-evk".
func Board(tb testing.TB, name string) string {
	tb.Helper()
	for _, folders := range []string{"*", "*/*"} {
		if found, _ := filepath.Glob(filepath.Join(Source(tb), "arch/*/boot/dts", folders, name+".dts")); found != nil {
			return found[0]
		}
	}
	tb.Fatalf("Linux has no board %s", name)
	return ""
}

// CompileTree builds a device tree as Linux does, with its labels. The flags go to dtc. It returns the files that the source includes.
func CompileTree(tb testing.TB, source, blob string, flags ...string) (includes []string) {
	tb.Helper()
	cpp, dtc := testkit.Tool(tb, "cpp", "cpp"), testkit.Tool(tb, "dtc", "device-tree-compiler")
	prefixes := filepath.Join(Source(tb), "scripts/dtc/include-prefixes")
	testkit.Run(tb, "", cpp, "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp", "-I", prefixes, "-MD", "-MF", blob+".d", "-o", blob+".dts", source)
	testkit.Run(tb, "", dtc, append(flags, "-qq", "-@", "-i", filepath.Dir(source), "-i", prefixes, "-O", "dtb", "-o", blob, blob+".dts")...)
	return strings.Fields(string(testkit.Read(tb, blob+".d")))
}

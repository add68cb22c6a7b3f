package kernel_test

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/kerneltest"
)

// TestUpstreamList compares upstream.txt with the installed kernel source. With
// -update, it writes the file.
func TestUpstreamList(t *testing.T) {
	source := kerneltest.Source(t)
	// The fbtft drivers pass their compatible to a macro.
	pattern := regexp.MustCompile(`(?:\.compatible\s*=|FBTFT_REGISTER_\w+\([^;]*?,)\s*"([^",]+,[^"]+)"`)
	var list string
	for _, folder := range []string{kerneltest.Drivers, kerneltest.TinyDrivers, kerneltest.FramebufferDrivers} {
		files, _ := filepath.Glob(filepath.Join(source, folder, "*.c"))
		for _, file := range files {
			var compatibles []string
			for _, m := range pattern.FindAllSubmatch(testkit.Read(t, file), -1) {
				compatibles = append(compatibles, string(m[1]))
			}
			if compatibles != nil || folder == kerneltest.Drivers {
				slices.Sort(compatibles)
				list += strings.Join(append([]string{filepath.Base(file)}, slices.Compact(compatibles)...), " ") + "\n"
			}
		}
	}
	if testkit.Updating() {
		testkit.Write(t, "", "upstream.txt", list)
	}
	ours, theirs := strings.Fields(string(testkit.Read(t, "upstream.txt"))), strings.Fields(list)
	for _, name := range ours {
		if !slices.Contains(theirs, name) {
			t.Errorf("the kernel has no %s", name)
		}
	}
	// A stable release of the kernel sometimes adds a panel, which should not fail the test.
	const tolerated = 10
	if missing := len(theirs) - len(ours); missing > tolerated {
		t.Errorf("upstream.txt lacks %d names; run go test ./gen/internal/target/linux/kernel -update", missing)
	}
}

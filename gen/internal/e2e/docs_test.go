package e2e

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/kerneltest"
)

const minimalSpec = `version: 1
vendor: example
model: DOC-1
size: {width: 344 mm, height: 194 mm}
interface: {type: dpi, bits-per-color: 8}
modes:
  - {name: 60hz, cvt: reduced-v1, width: 1920, height: 1080, refresh: 60 Hz}
`

func pages(t *testing.T) []string {
	docs, _ := filepath.Glob(testkit.Path(t, "docs/*.md"))
	return append(docs, testkit.Path(t, "README.md"))
}

// TestDocExamples follows each page from top to bottom in a copy of the repository.
//
//   - A sh block runs.
//   - A yaml block loads: whole if it has `version:` or `extends:`, or else laid
//     over a minimal spec.
//   - A board's tree that either names comes from Linux.
//   - A block whose first line is a comment that names a file is saved as that
//     file. If the file is below an out folder, the block's lines have to be in it.
func TestDocExamples(t *testing.T) {
	needCommand(t)
	blocks := regexp.MustCompile("(?ms)^```(\\w+)\\n(.*?)^```")
	named := regexp.MustCompile(`\A(?:#|//|/\*|\{\{/\*) ([\w{}.-]+/[\w{}./-]+)(?: \*/(?: -}})?)?\n`)
	tree := regexp.MustCompile(`tree: ([\w-]+)\.dtb`)
	for _, page := range pages(t) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			dir := clone(t)
			for _, block := range blocks.FindAllStringSubmatch(string(testkit.Read(t, page)), -1) {
				language, text, file := block[1], block[2], "docs/example.yaml"
				if m := named.FindStringSubmatch(text); m != nil && strings.Contains("/"+m[1], "/out/") {
					wantExcerpt(t, filepath.Join(dir, m[1]), text[len(m[0]):])
					continue
				} else if m != nil && language != "sh" {
					file = m[1]
					testkit.Write(t, dir, file, text)
				}
				if m, folder := tree.FindStringSubmatch(text), map[string]string{"yaml": filepath.Dir(file), "sh": "."}[language]; m != nil && folder != "" {
					kerneltest.CompileTree(t, kerneltest.Board(t, m[1]), filepath.Join(dir, folder, m[1]+".dtb"))
				}
				switch language {
				case "sh":
					runBlock(t, dir, text)
				case "yaml":
					if !regexp.MustCompile(`(?m)^(version|extends):`).MatchString(text) {
						text = "extends: " + testkit.Write(t, t.TempDir(), "minimal.yaml", minimalSpec) + "\n" + text
					}
					if s, list := spec.Parse(filepath.Join(dir, file), []byte(text)); s == nil {
						t.Errorf("%v\nin\n%s", list, text)
					}
				}
			}
		})
	}
}

// runBlock runs a block of shell commands in dir, and needs the tools that it names.
func runBlock(t *testing.T, dir, text string) {
	for program, pkg := range map[string]string{
		"edid-decode": "edid-decode", "iverilog": "iverilog", "verilator": "verilator", "dtc": "device-tree-compiler", "cc": "gcc", "make": "make",
	} {
		if strings.Contains(text, program+" ") {
			testkit.Tool(t, program, pkg)
		}
	}
	// Leave out the commands that run the tests, since this test is one of them, and the one that builds their kernel.
	text = regexp.MustCompile(`(?m)^(go test (-short )?\./\.\.\.|go test \S+/boot|scripts/test-kernel|\.ci/run)( .*)?$`).ReplaceAllString(text, "")
	testkit.Run(t, dir, "env", "GOFLAGS=-trimpath -buildvcs=false", "GOBIN="+t.TempDir(), "sh", "-ec", text)
}

// wantExcerpt checks that a file has each line of the excerpt, whatever the spacing.
func wantExcerpt(t *testing.T, file, excerpt string) {
	squeeze := func(s string) string { return strings.Join(strings.Fields(s), " ") }
	whole := squeeze(string(testkit.Read(t, file)))
	for line := range strings.Lines(excerpt) {
		line = squeeze(line)
		if line != "…" && !strings.Contains(whole, line) {
			t.Errorf("%s has no line %q", file, line)
		}
	}
}

func TestDocLinks(t *testing.T) {
	for _, page := range pages(t) {
		for _, link := range regexp.MustCompile(`\]\(([^)#:]*)(?:#([^)]*))?\)`).FindAllStringSubmatch(string(testkit.Read(t, page)), -1) {
			file := page
			if link[1] != "" {
				file = filepath.Join(filepath.Dir(page), link[1])
			}
			if _, err := os.Stat(file); err != nil || link[2] != "" && !hasHeading(string(testkit.Read(t, file)), link[2]) {
				t.Errorf("%s: the link %s leads nowhere", filepath.Base(page), link[0])
			}
		}
	}
}

func hasHeading(text, anchor string) bool {
	punctuation := regexp.MustCompile(`[^\pL\pN _-]`)
	for line := range strings.Lines(text) {
		if strings.HasPrefix(line, "#") && strings.ReplaceAll(strings.TrimSpace(punctuation.ReplaceAllString(strings.ToLower(line), "")), " ", "-") == anchor {
			return true
		}
	}
	return false
}

package main

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// sourcesFile records what each file was made from. With it, a test can tell a file that the importer
// now makes differently from one whose entry a newer point release has changed.
const sourcesFile = "sources.tsv"

func sourcesText(version string, sources map[string]string) []byte {
	text := fmt.Appendf(nil, "# Linux %s: the start of the SHA-256 of each driver, and of the part that each file is made from.\n", version)
	for _, name := range slices.Sorted(maps.Keys(sources)) {
		text = fmt.Appendf(text, "%s\t%s\n", name, sources[name])
	}
	return text
}

func hash(text string) string { return fmt.Sprintf("%.6x", sha256.Sum256([]byte(text))) }

// objects is a driver's text, split without the importer's help at each line that starts with "static ".
type objects struct {
	lines []string
	// nameAt holds the name of the object that each line belongs to.
	nameAt []string
	byName map[string]string
}

var (
	definition = regexp.MustCompile(`^static .*?(\w+)(\[\])? *=`)
	word       = regexp.MustCompile(`\w+`)
)

func splitObjects(text string) objects {
	o := objects{lines: strings.Split(text, "\n"), byName: map[string]string{}}
	name := ""
	for _, line := range o.lines {
		if m := definition.FindStringSubmatch(line); m != nil {
			name = m[1]
		}
		if o.nameAt = append(o.nameAt, name); name != "" {
			o.byName[name] += line + "\n"
		}
		if line == "};" {
			name = ""
		}
	}
	return o
}

// hashOf returns the hash of the object that has a line, of those that it points to, and of the
// lines of tables that point to it.
func (o objects) hashOf(line int) string {
	name := o.nameAt[line-1]
	var text strings.Builder
	for _, w := range slices.Compact(slices.Sorted(slices.Values(word.FindAllString(o.byName[name], -1)))) {
		text.WriteString(o.byName[w])
	}
	for _, line := range o.lines {
		if strings.Contains(line, "&"+name) {
			text.WriteString(line)
		}
	}
	return hash(text.String())
}

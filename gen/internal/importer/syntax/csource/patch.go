package csource

import (
	"path"
	"slices"
	"strings"
)

// AddedLines lists, in order, the numbers of the lines that a patch adds. It is nil for other text.
type AddedLines []int32

// Touch reports whether a patch adds a line from first to last. Other text counts as all added.
func (a AddedLines) Touch(first, last int32) bool {
	i, _ := slices.BinarySearch(a, first)
	return a == nil || i < len(a) && a[i] <= last
}

// newSide returns the code that a patch leaves behind in the files of the language. Without
// hunks, the whole text is one.
func (l Language) newSide(text string, hasHunks bool) (string, AddedLines) {
	var code strings.Builder
	var hunk []string
	added := AddedLines{}
	inHunk, isOwnFile, number := !hasHunks, true, int32(0)
	for line := range strings.Lines(text) {
		number++
		switch rest := unquote(line); {
		case strings.HasPrefix(rest, "@@ -"), strings.HasPrefix(rest, "diff "), strings.HasPrefix(rest, "+++ "), rest == "-- \n":
			if strings.HasPrefix(rest, "+++ ") {
				isOwnFile = l.ownsFile(rest[len("+++ "):])
			}
			gap := ""
			if inHunk {
				gap = "/**/" + l.Gap // The empty comment ends one that the hunk leaves open.
			}
			code.WriteString(joinHunk(hunk) + gap + "\n")
			hunk, inHunk = hunk[:0], isOwnFile && (strings.HasPrefix(rest, "@@") || !hasHunks)
		case !inHunk || strings.HasPrefix(rest, "-") || strings.HasPrefix(rest, `\`):
			hunk = append(hunk, "\n")
		case strings.HasPrefix(rest, "+"):
			added, hunk = append(added, number), append(hunk, blankUntil(rest[1:], line))
		default:
			hunk = append(hunk, blankUntil(rest, line))
		}
	}
	return code.String() + joinHunk(hunk), added
}

// ownsFile reports whether a patch's file is in the language. A time may follow its name.
func (l Language) ownsFile(name string) bool {
	words := strings.Fields(name)
	return len(words) == 0 || slices.Contains(l.Extensions, path.Ext(words[0]))
}

// joinHunk returns the text of a hunk. If that shows only a part of an #if, it has no conditions,
// so that they cannot hide the code of other hunks.
func joinHunk(lines []string) string {
	var conditions []int
	depth, isWhole := 0, true
	for i, line := range lines {
		directive, isDirective := strings.CutPrefix(strings.TrimSpace(line), "#")
		switch directive = strings.TrimSpace(directive); {
		case !isDirective:
			continue
		case strings.HasPrefix(directive, "if"):
			depth++
		case strings.HasPrefix(directive, "el"):
			isWhole = isWhole && depth > 0
		case strings.HasPrefix(directive, "endif"):
			depth, isWhole = depth-1, isWhole && depth > 0
		default:
			continue
		}
		conditions = append(conditions, i)
	}
	if !isWhole || depth != 0 {
		for _, i := range conditions {
			lines[i] = "\n"
		}
	}
	return strings.Join(lines, "")
}

package sequence

import (
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
)

// correctSpelling looks for a function that is seldom called, and whose name is one letter off
// that of a frequent one. If both names mean the same, it becomes that function. If not, that is
// an error: SSD_SEN(0x01, 0xB0) would be read without what the calls of SSD_SEND show.
func (r *reader) correctSpelling(candidates []candidate) {
	var names []string
	uses := map[string]int{}
	for _, c := range candidates {
		if c.HasBytes() && c.Kind != script.Row && c.Packet == nil && len(names) <= maxGroups {
			if uses[c.Name]++; uses[c.Name] == 1 {
				names = append(names, c.Name)
			}
		}
	}
	for i, c := range candidates {
		if uses[c.Name] != 1 {
			continue
		}
		for _, name := range names {
			if uses[name] < enough || !isMisspelling(c.Name, name) {
				continue
			}
			hint, usual := roleHint(script.WordsOf(c.Name)), roleHint(script.WordsOf(name))
			switch {
			case strings.EqualFold(c.Name, name), hint != noRole && hint == usual:
				r.file.Lostf(c.At, "if it is another function, give it a clearer name", "%s is taken for a misspelling of %s", script.Short(c.Name), script.Short(name))
				candidates[i].Name = name
			case hint != noRole && usual != noRole, len(names) == 2 && len(c.Args) == 1:
				// They are a pair, such as SPI_WR_A for commands and SPI_WR_B for data.
			default:
				r.file.Errorf(c.At, "correct the name; if it is another function, give it a clearer name", "%s is used only here, and may be a misspelling of %s", script.Short(c.Name), script.Short(name))
			}
			break
		}
	}
}

// isMisspelling reports whether two long names differ in case, in one letter, or in the order of
// two. Names that differ in a digit or a plural, as Write_1P and WriteRegs do, are meant to.
func isMisspelling(a, b string) bool {
	const shortest = 5
	if max(len(a), len(b)) < shortest || a == b+"s" || b == a+"s" {
		return false
	}
	a, b = strings.ToLower(a), strings.ToLower(b)
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	swapped := len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
	return (len(a) <= 1 && len(b) <= 1 || swapped) && !strings.ContainsAny(a+b, "0123456789")
}

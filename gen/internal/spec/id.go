package spec

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
)

// reservedIDs are the names that a panel cannot have: C and C++ keywords and standard names,
// the names of shared output files, and devices on Windows. Verilog keywords are safe,
// because Verilog names always get a suffix.
var reservedIDs = strings.Fields(`
	alignas alignof and and_eq asm auto bitand bitor bool break case catch char class co_await co_return co_yield
	compl concept const const_cast consteval constexpr constinit continue decltype default delete do double
	dynamic_cast else enum explicit export extern false float for friend goto if inline int long mutable namespace
	new noexcept not not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires
	restrict return short signed sizeof static static_assert static_cast struct switch template this thread_local
	throw true try typedef typeid typename typeof typeof_unqual union unsigned using virtual void volatile while
	xor xor_eq
	char8_t char16_t char32_t wchar_t size_t ptrdiff_t max_align_t nullptr_t offsetof
	main std linux unix i386
	panelgen index stdbool stddef stdint
	aux con nul prn com1 com2 com3 com4 com5 com6 com7 com8 com9 lpt1 lpt2 lpt3 lpt4 lpt5 lpt6 lpt7 lpt8 lpt9`)

func reserved(id string) bool {
	stdint := strings.HasSuffix(id, "_t") && (strings.HasPrefix(id, "int") || strings.HasPrefix(id, "uint"))
	return stdint || strings.HasPrefix(id, "panelgen_") || strings.HasPrefix(id, "__") || slices.Contains(reservedIDs, id)
}

// DefaultID returns the id that a spec of this file name has without an id key.
func DefaultID(file string) string {
	stem := strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))
	id := strings.Map(func(c rune) rune {
		if isAlphanumeric(c) {
			return c
		}
		return '_'
	}, strings.ToLower(stem))
	if id == "" || id[0] >= '0' && id[0] <= '9' || reserved(id) {
		return "panel_" + id
	}
	return id
}

const maxIDLength = 100

// isUsableID reports whether a text can be an id. The id of a spec that is only extended is not
// checked, since it may never be used.
func isUsableID(id string) bool { return len(id) <= maxIDLength && id != "" && DefaultID(id) == id }

func (r *resolver) id(explicit, fileName string) string {
	if explicit != "" {
		if reserved(explicit) && r.valid("id") {
			r.report(diag.Errorf("id", "id", "id %q is a keyword or a reserved name", explicit).WithHelp("choose another, such as %q", "panel_"+explicit))
		}
		return explicit
	}
	id := DefaultID(fileName)
	if len(id) > maxIDLength {
		r.report(diag.Errorf("", "id", "the file name gives an id of more than %d characters", maxIDLength).WithHelp("rename the file or set `id:`"))
	}
	return id
}

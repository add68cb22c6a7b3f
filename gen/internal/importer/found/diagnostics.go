package found

import "github.com/panelgen/panelgen/gen/internal/diag"

const (
	// LostRule is the rule of the warnings that the importer also writes into the spec, under `missing`.
	LostRule = "import-lost"
	// AssumedRule is the rule of the warnings about a value that the reader has chosen, and marked in the spec.
	AssumedRule = "import-assumed"
)

// Lostf returns a warning about something that the panel may need, and that the spec lacks or only
// guesses. Nothing is generated from the spec until its user has dealt with that.
func Lostf(format string, args ...any) diag.Finding { return diag.Warnf("", LostRule, format, args...) }

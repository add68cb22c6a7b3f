package found

import "github.com/panelgen/panelgen/internal/lazy"

var compatibleForm = lazy.Pattern(`^[a-z0-9][a-z0-9-]{0,31},[a-z0-9][a-z0-9+._-]{0,90}$`)

// IsCompatible reports whether a spec can hold text as its compatible, as it can "acme,lcd-7".
func IsCompatible(text string) bool { return compatibleForm().MatchString(text) }

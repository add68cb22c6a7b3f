package diag

import "slices"

// AppendBounded adds a diagnostic to a list that does not have it yet. At the limit, one entry
// stands for all further ones. Past it, only the first of each rule and severity is still added.
func AppendBounded(list []Diagnostic, d Diagnostic, limit int) []Diagnostic {
	switch {
	case !slices.ContainsFunc(list, func(e Diagnostic) bool { return e.Rule == d.Rule && e.Severity == d.Severity }):
	case len(list) > limit || slices.Contains(list, d):
		return list
	case len(list) == limit:
		d.Message, d.Help = "there are more findings from here on, which are not shown", "import a part of the file to see them"
	}
	return append(list, d)
}

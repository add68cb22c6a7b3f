package output

import (
	"cmp"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/lint"
)

// fileKind is the kind of name that an output's path is. The other kinds come from
// the targets' symbols.
const fileKind = "file"

const renameHelp = "rename one spec, or give it another `id:`"

// name is a symbol or a path that two panels cannot both use freely.
type name struct{ kind, text string }

// nameUse says which panel uses a name.
type nameUse struct {
	owner *Source
	// definition is the hash of a file's content or of a symbol's definition. Panels may
	// share a name if they have the same definition, and it is not empty.
	definition string
}

// nameTable holds the first use of each name in a run.
type nameTable map[name]nameUse

// eachName calls visit with every name that the records use, and its definition.
func eachName(records []*record, visit func(n name, definition string)) {
	for _, rec := range records {
		for _, f := range rec.files {
			visit(name{fileKind, f.path}, f.hash)
		}
		for _, s := range rec.symbols {
			visit(name{s.Kind, s.Name}, s.Definition)
		}
	}
}

// Collisions returns a diagnostic for each id, path or symbol over which two sources collide.
func Collisions(sources []*Source) []diag.Diagnostic {
	_, list := collectNames(sources)
	return list
}

// collectNames returns the names that the sources use, and their collisions.
func collectNames(sources []*Source) (names nameTable, list []diag.Diagnostic) {
	names = nameTable{}
	ids := map[string]*Source{}
	for _, s := range sources {
		if other := ids[s.ID]; other != nil {
			list = append(list, diag.Errorf("", "id", "the id %q is also that of %s", s.ID, other.Spec).WithHelp(renameHelp).At(s.IDAt))
			continue
		}
		ids[s.ID] = s
		eachName(s.records, func(n name, definition string) {
			if _, taken := names[n]; !taken {
				names[n] = nameUse{s, definition}
			}
		})
		list = append(list, names.collisions(s)...)
	}
	return names, list
}

// collidesWith reports whether using a name with this definition collides with u.
func (u nameUse) collidesWith(definition string) bool {
	return definition == "" || definition != u.definition
}

// collisions returns the collisions of a panel's names with those in the table. Two
// panels often collide in many names, so it reports only the first name of each kind.
func (names nameTable) collisions(s *Source) (list []diag.Diagnostic) {
	type pair struct {
		other *Source
		kind  string
	}
	reported := map[pair]bool{}
	eachName(s.records, func(n name, definition string) {
		use, taken := names[n]
		repeatsOwnSymbol := use.owner == s && n.kind != fileKind
		if taken && !repeatsOwnSymbol && use.collidesWith(definition) && !reported[pair{use.owner, n.kind}] {
			reported[pair{use.owner, n.kind}] = true
			list = append(list, describeCollision(n, use, nameUse{s, definition}))
		}
	})
	return list
}

// anyCollision reports whether the record of a panel outside the run uses a name in a
// way that collides with the table.
func (names nameTable) anyCollision(rec *record) (found bool) {
	eachName([]*record{rec}, func(n name, definition string) {
		use, taken := names[n]
		found = found || taken && use.collidesWith(definition)
	})
	return found
}

// describeCollision returns the diagnostic for two uses of one name, placed in the
// spec of the second.
func describeCollision(n name, first, second nameUse) diag.Diagnostic {
	a, b := first.owner, second.owner
	switch {
	case n.kind == fileKind && a == b:
		return diag.Errorf("", "id", "two templates write %s", n.text).WithHelp("rename one of the templates").At(b.IDAt)
	case a.ID == SharedID || b.ID == SharedID:
		return diag.Errorf("", "id", "%s is both a panel's file and a shared one", n.text).WithHelp("give the panel another id").At(cmp.Or(a.IDAt, b.IDAt))
	case n.kind == fileKind:
		f := diag.Errorf("", "id", "%s and %s both write %s, with different content", a.Spec, b.Spec, n.text).WithHelp(renameHelp)
		if a.Compatible == b.Compatible && strings.Contains(n.text, a.Compatible) {
			f = f.WithHelp("give one spec another `compatible:`")
		}
		return f.At(b.IDAt)
	case first.definition == "" || second.definition == "":
		return diag.Errorf("", "id", "%s and %s both define the %s %s", a.Spec, b.Spec, n.kind, n.text).WithHelp(renameHelp).At(b.IDAt)
	}
	d := diag.Warnf("", lint.DefinitionRule, "%s and %s define the %s %s differently, and a build with both would use only one", a.Spec, b.Spec, n.kind, n.text).
		WithHelp("give one spec another %s, or waive this rule in one of them if they are never built together", n.kind).At(b.IDAt)
	d.Waived = a.AllowsDifferentDefinition || b.AllowsDifferentDefinition
	return d
}

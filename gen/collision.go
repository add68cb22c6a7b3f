package gen

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/lint"
	"github.com/panelgen/panelgen/gen/internal/output/record"
	"github.com/panelgen/panelgen/gen/internal/target"
)

// fileKind is the kind of name that an output's path is. The other kinds come from
// the targets' symbols.
const fileKind = "file"

const renameHelp = "rename one spec, or give it another `id:`"

// name is a symbol or a path that two panels cannot both use freely.
type name struct{ kind, text string }

// nameUse says which panel uses a name.
type nameUse struct {
	owner *outcome
	// definition is the hash of a file's content or of a symbol's definition. Panels may
	// share a name if they have the same definition, and it is not empty.
	definition string
}

// nameTable holds the first use of each name in a run.
type nameTable map[name]nameUse

// hashDefinitions returns the symbols with each definition replaced by its hash.
func hashDefinitions(symbols []target.Symbol) []target.Symbol {
	symbols = slices.Clone(symbols)
	for i, s := range symbols {
		if s.Definition != "" {
			symbols[i].Definition = record.Hash([]byte(s.Definition))
		}
	}
	return symbols
}

// eachName calls visit with every name that the records use, and its definition.
func eachName(records []*record.Record, visit func(n name, definition string)) {
	for _, rec := range records {
		for _, f := range rec.Files {
			visit(name{fileKind, f.Path}, f.Hash)
		}
		for _, s := range rec.Symbols {
			visit(name{s.Kind, s.Name}, s.Definition)
		}
	}
}

// collectNames returns the names that a run's panels use, and a diagnostic for each
// id, path or symbol over which two of them collide.
func collectNames(outcomes []*outcome) (names nameTable, list []Diagnostic) {
	names = nameTable{}
	ids := map[string]*outcome{}
	for _, o := range outcomes {
		if o.Panel == nil {
			continue
		}
		if other := ids[o.Panel.ID]; other != nil {
			list = append(list, diag.Errorf("", "id", "the id %q is also that of %s", o.Panel.ID, other.file).WithHelp(renameHelp).At(o.idAt))
			continue
		}
		ids[o.Panel.ID] = o
		names.add(o)
		list = append(list, names.collisions(o)...)
	}
	return names, list
}

// collidesWith reports whether using a name with this definition collides with u.
func (u nameUse) collidesWith(definition string) bool {
	return definition == "" || definition != u.definition
}

// add enters a panel's names in the table, except those that are taken.
func (names nameTable) add(o *outcome) {
	eachName(o.records, func(n name, definition string) {
		if _, taken := names[n]; !taken {
			names[n] = nameUse{o, definition}
		}
	})
}

// collisions returns the collisions of a panel's names with those in the table. Two
// panels often collide in many names, so it reports only the first name of each kind.
func (names nameTable) collisions(o *outcome) (list []Diagnostic) {
	type pair struct {
		other *outcome
		kind  string
	}
	reported := map[pair]bool{}
	eachName(o.records, func(n name, definition string) {
		use, taken := names[n]
		repeatsOwnSymbol := use.owner == o && n.kind != fileKind
		if taken && !repeatsOwnSymbol && use.collidesWith(definition) && !reported[pair{use.owner, n.kind}] {
			reported[pair{use.owner, n.kind}] = true
			list = append(list, describeCollision(n, use, nameUse{o, definition}))
		}
	})
	return list
}

// anyCollision reports whether the record of a panel outside the run uses a name in a
// way that collides with the table.
func (names nameTable) anyCollision(rec *record.Record) (found bool) {
	eachName([]*record.Record{rec}, func(n name, definition string) {
		use, taken := names[n]
		found = found || taken && use.collidesWith(definition)
	})
	return found
}

// describeCollision returns the diagnostic for two uses of one name, placed in the
// spec of the second.
func describeCollision(n name, first, second nameUse) Diagnostic {
	a, b := first.owner, second.owner
	switch {
	case n.kind == fileKind && a == b:
		return diag.Errorf("", "id", "two templates write %s", n.text).WithHelp("rename one of the templates").At(b.idAt)
	case n.kind == fileKind:
		f := diag.Errorf("", "id", "%s and %s both write %s, with different content", a.file, b.file, n.text).WithHelp(renameHelp)
		if a.Panel.Compatible == b.Panel.Compatible && strings.Contains(n.text, a.Panel.Compatible) {
			f = f.WithHelp("give one spec another `compatible:`")
		}
		return f.At(b.idAt)
	case first.definition == "" || second.definition == "":
		return diag.Errorf("", "id", "%s and %s both define the %s %s", a.file, b.file, n.kind, n.text).WithHelp(renameHelp).At(b.idAt)
	}
	d := diag.Warnf("", lint.DefinitionRule, "%s and %s define the %s %s differently, and a build with both would use only one", a.file, b.file, n.kind, n.text).
		WithHelp("give one spec another %s, or waive this rule in one of them if they are never built together", n.kind).At(b.idAt)
	d.Waived = a.allowsDifferentDefinition || b.allowsDifferentDefinition
	return d
}

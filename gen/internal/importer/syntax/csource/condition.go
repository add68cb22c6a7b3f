package csource

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/internal/english"
)

// Branch is the text from one conditional directive to the next of the same #if.
type Branch struct {
	// At is the directive's #, and EndLine the line of the directive that ends the branch.
	At      Token
	EndLine int32
	// Directive is the whole directive, as in "#ifdef LANDSCAPE".
	Directive string
	Taken     bool
	// Unknown holds the first names that decided the choice, and that the file neither defines
	// nor undefines. They count as undefined, as they do for cpp, but a header or the compiler's
	// command line may define them. An #else has the names of the branches before it.
	Unknown []string
}

// maxUnknown limits [Branch.Unknown].
const maxUnknown = 4

// noBranch stands for a branch that is not listed, because it is inside a skipped one.
const noBranch = -1

// group is an #if with its further branches.
type group struct {
	at Token
	// branch is the index of the current branch in the file's list.
	branch int
	// decided says that no further branch can be taken.
	decided bool
	hasElse bool
	unknown []string
}

func (p *preprocessor) skipping() bool {
	if len(p.groups) == 0 {
		return false
	}
	i := p.groups[len(p.groups)-1].branch
	return i == noBranch || !p.file.Branches[i].Taken
}

// startBranch starts a branch of the innermost group.
func (p *preprocessor) startBranch(at Token, name string, condition, next []Token) {
	f, g := p.file, &p.groups[len(p.groups)-1]
	if g.decided && g.branch == noBranch {
		return
	}
	taken := !g.decided && (name == "else" || p.holds(at, name, condition, g))
	if name == "ifndef" && len(condition) > 0 && len(next) > 2 && Join(next[1:3]) == "define "+condition[0].Text {
		g.unknown = nil // an include guard, or a default value
	}
	g.decided, g.branch = g.decided || taken, len(f.Branches)
	f.Branches = append(f.Branches, Branch{At: at, Directive: strings.TrimSpace("#" + name + " " + Join(condition)), Taken: taken, Unknown: slices.Clip(g.unknown)})
}

// continueGroup obeys an #elif, #else or #endif.
func (p *preprocessor) continueGroup(at Token, name string, condition []Token) {
	if len(p.groups) == 0 {
		p.file.report(at, diag.Errorf("", "import", "this #%s has no #if", name).WithHelp("remove it, or add the #if that it belongs to"))
		return
	}
	g := &p.groups[len(p.groups)-1]
	if g.branch != noBranch {
		p.file.Branches[g.branch].EndLine = at.Line
	}
	if name == "endif" {
		p.groups = p.groups[:len(p.groups)-1]
		return
	}
	if g.hasElse {
		p.file.report(at, diag.Errorf("", "import", "this #%s comes after an #else", name).WithHelp("an #endif is probably missing before it"))
	}
	g.hasElse = name == "else"
	p.startBranch(at, name, condition, nil)
}

// holds evaluates a condition, and adds the unknown names that it needed to the group.
func (p *preprocessor) holds(at Token, name string, condition []Token, g *group) bool {
	f := p.file
	if name == "ifdef" || name == "ifndef" {
		condition = append([]Token{{Text: "defined"}}, condition[:min(len(condition), 1)]...)
	}
	tokens, err := f.Expand(f.resolveDefined(condition))
	var value int64
	if err == nil {
		value, err = Evaluate(tokens, func(t Token, _ [][]Token) (int64, error) {
			if len(f.history[t.Text]) == 0 && len(g.unknown) < maxUnknown && !slices.Contains(g.unknown, t.Text) {
				g.unknown = append(g.unknown, t.Text)
			}
			return 0, nil
		})
	}
	if err != nil {
		f.report(at, diag.Errorf("", "import", "this condition cannot be evaluated: %v", err).WithHelp("write `#if 1` or `#if 0` in its place"))
		return false
	}
	return (value != 0) != (name == "ifndef")
}

// resolveDefined replaces "defined X" and "defined(X)" with 1 if X is a macro. Otherwise it
// leaves the bare X, which counts as 0.
func (f *File) resolveDefined(tokens []Token) []Token {
	var out []Token
	for len(tokens) > 0 {
		t, length := tokens[0], 1
		switch {
		case t.Text != "defined":
		case len(tokens) > 1 && tokens[1].Kind == Identifier:
			t, length = tokens[1], 2
		case len(tokens) > 3 && tokens[1].Text == "(" && tokens[2].Kind == Identifier && tokens[3].Text == ")":
			t, length = tokens[2], 4
		}
		if length > 1 && f.Macro(t) != nil {
			t.Text, t.Kind = "1", Number
		}
		out, tokens = append(out, t), tokens[length:]
	}
	return out
}

// Undecided returns the first branches whose outcome a header or the compiler's command line may
// change, and that have a line that matters. A branch inside a returned one is not returned again.
func (f *File) Undecided(matters func(line string) bool) (list []Branch) {
	const most = 10
	var seenUntil int32
	for _, b := range f.Branches {
		if len(b.Unknown) == 0 || b.At.Line <= seenUntil || len(list) == most {
			continue
		}
		seenUntil = b.EndLine - 1
		for line := b.At.Line + 1; line < b.EndLine; line++ {
			if matters(f.Line(line)) {
				list, seenUntil = append(list, b), b.EndLine // which passes over its #else
				break
			}
		}
	}
	return list
}

// Doubt returns the finding for one of [File.Undecided], under a rule. It is an error if the result
// depends on the branch, and the file has an include that may define its names.
func (f *File) Doubt(b Branch, rule string, resultDepends bool) diag.Diagnostic {
	outcome := map[bool]string{true: "read", false: "left out"}[b.Taken]
	d := diag.Warnf("", rule, "the code under `%.80s` is %s, because the file does not define %.200s", b.Directive, outcome, english.List(b.Unknown))
	if resultDepends && len(f.Includes) > 0 {
		d = diag.Errorf("", "import", "the result depends on %.200s, which %.80s or another include may define", english.List(b.Unknown), f.Includes[0].Path)
	}
	return d.WithHelp("pass `-D %.80s=VALUE` or `-U %.80[1]s`, or the folder of the file that defines it with -I", b.Unknown[0]).At(f.Position(b.At))
}

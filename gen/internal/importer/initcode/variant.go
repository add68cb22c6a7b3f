package initcode

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/ceval"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/internal/lazy"
)

// This file deals with the #if whose names the source does not define. They count as undefined, as for a compiler.
// To learn whether that matters, the source is read again with each name defined.

// maxVariants limits how often a source is read again. A long one is read less often.
const maxVariants = 24

var (
	macroName = lazy.Pattern(`\b[A-Za-z_]\w*`)
	number    = lazy.Pattern(`\b\d\w*`)
	// sdkHeader matches the headers of compilers and SDKs, which know nothing of a panel.
	sdkHeader = lazy.Pattern(`^(?i)((std|c)[a-z]*|string|math|inttypes|limits|assert|time|memory|unistd|arduino|spi|wire|lvgl|sdkconfig|print|pins_arduino|wiring_private|pgmspace)(\.h)?$|^esp[_3]|` +
		`^(freertos|driver|soc|hal|sys|linux|drm|video|zephyr|avr|pico|hardware|lvgl|esphome|rom)/`)
)

// readVariants returns the results of a source.
func readVariants(in found.Input, text string) (*source, []*result) {
	budget := min(2*maxVariants, 2*maxSize/(len(text)+1))
	return readWith(in, text, map[string]words{}, nil, &budget)
}

func readWith(in found.Input, text string, cache map[string]words, defines []string, budget *int) (*source, []*result) {
	s := load(in, text, cache, defines...)
	results := s.results()
	*budget -= s.spent()
	if !slices.ContainsFunc(results, (*result).isInitCode) {
		return s, s.hiddenResults(in, text, defines, budget)
	}
	// Code that needs one of several branches, as for a table that each defines, has a panel for each.
	if name := results[0].open; len(name) > 0 && defines == nil && slices.ContainsFunc(s.Source.Skipped, func(t csource.Token) bool { return t.Text == name[0] }) && !s.defines(name[0]) {
		if hidden := slices.DeleteFunc(s.hiddenResults(in, text, defines, budget), (*result).failed); len(hidden) > 0 {
			return s, hidden
		}
	}
	only := map[string]bool{}
	for _, r := range results {
		for _, name := range append(r.parts, r.name) {
			only[name] = true
		}
	}
	if !slices.ContainsFunc(results, func(r *result) bool { return !r.failed() }) {
		return s, results
	}
	for _, b := range s.undecided(results) {
		values := []string{"1"}
		for _, n := range number().FindAllString(b.Directive, 2) {
			values = append(values, n, "("+n+"+1)")
		}
		name, isSure := b.Unknown[len(b.Unknown)-1], true
		changed := map[*result]bool{}
		for _, value := range slices.Compact(values) {
			if *budget--; *budget < 0 {
				isSure = false
				break
			}
			// All the names of the condition are defined, since each may be needed.
			more := slices.Clone(defines)
			for _, other := range s.openNames(b) {
				more = append(more, other+"="+value)
			}
			variant := load(in, text, cache, more...)
			variant.only = only
			variants := variant.results()
			*budget -= variant.spent()
			for _, r := range results {
				changed[r] = changed[r] || len(variants) > 0 && !slices.ContainsFunc(variants, func(v *result) bool { return v.outcome() == r.outcome() })
			}
		}
		for _, r := range results {
			help := fmt.Sprintf("give -D %s=VALUE or -U %[1]s, or the header's folder with -I", short(name))
			switch header := s.missingHeader(name); {
			case !changed[r] && isSure:
			case header != "" && isSure:
				r.errorf(b.At, help, "the result depends on %s, which %s or another include may define", short(name), short(header))
			default:
				r.lostf(b.At, help, "the result depends on `%s`, and %s is taken as not defined", short(b.Directive), short(name))
			}
		}
	}
	return s, results
}

// spent returns the work of a source's runs, counted in readings of a usual source.
func (s *source) spent() int { return (ceval.ProgramSteps - s.Steps) / helperSteps }

// outcome returns all that a result would put into a spec.
func (r *result) outcome() string {
	if r.described == "" {
		problems, explanation := r.problems, r.explanation
		p := r.draft().Panel
		r.described = fmt.Sprint(r.commands(true), p.Modes, p.Interface.Type, p.Interface.Lanes, p.Interface.Format, p.Interface.Offset)
		r.problems, r.explanation = problems, explanation
	}
	return r.described
}

// openNames returns the names in a branch's condition that the source does not define.
func (s *source) openNames(b csource.Branch) (names []string) {
	names = b.Unknown[len(b.Unknown)-1:]
	for _, name := range macroName().FindAllString(b.Directive, 8)[1:] {
		if name != "defined" && !slices.Contains(names, name) && s.Source.Macro(csource.Token{Text: name, Kind: csource.Identifier, Line: b.At.Line}) == nil &&
			!regexp.MustCompile(`! ?(defined ?\(? ?)?`+name).MatchString(b.Directive) {
			names = append(slices.Clip(names), name)
		}
	}
	return names
}

// missingHeader returns an include that was not found, and that may define a name.
func (s *source) missingHeader(name string) string {
	for _, include := range s.Source.Includes {
		if strings.HasPrefix(name, "CONFIG_") {
			if strings.Contains(include.Path, "config") && s.Source.InMain(include.At.Line) && !strings.Contains(include.Path, "sdkconfig") {
				return include.Path
			}
		} else if !sdkHeader().MatchString(include.Path) && !strings.HasPrefix(include.Path, "..") && s.Source.InMain(include.At.Line) && !strings.Contains(s.Source.Line(include.At.Line), "<") {
			return include.Path
		}
	}
	return ""
}

// undecided returns the branches that depend on an open name, and that touch the code that has run or a macro that it uses.
func (s *source) undecided(results []*result) (list []csource.Branch) {
	used := map[string]bool{}
	var use func(t csource.Token)
	use = func(t csource.Token) {
		if m := s.Source.Macro(t); t.Kind == csource.Identifier && !used[t.Text] {
			if used[t.Text] = true; m != nil {
				for _, inner := range m.Body {
					inner.Line = t.Line
					use(inner)
				}
			}
		}
	}
	spans := map[[2]int32]bool{}
	for _, r := range results {
		for _, tokens := range r.m.Used {
			if len(tokens) > 0 && s.isSource(tokens[0]) {
				spans[[2]int32{tokens[0].Line, tokens[len(tokens)-1].Line}] = true
			}
		}
		if r.function == s.Main {
			spans[[2]int32{0, 1 << 30}] = true
		}
	}
	for span := range spans {
		for _, t := range s.Source.TokensOn(int(span[0]), int(span[1])) {
			if span[0] > 0 || s.Source.InMain(t.Line) {
				use(t)
			}
		}
	}
	asked := map[string]bool{}
	for _, b := range s.Source.Branches {
		if len(b.Unknown) == 0 || b.Directive == "#else" || asked[b.Unknown[len(b.Unknown)-1]] || !s.isSource(b.At) || strings.HasPrefix(b.Unknown[0], "__") || len(list) == maxVariants {
			continue
		}
		matters := false
		for span := range spans {
			matters = matters || span[0] <= b.EndLine && b.At.Line <= span[1] && (span[0] > 0 || s.Source.InMain(b.At.Line))
		}
		for line := b.At.Line + 1; line < b.EndLine && !matters; line++ {
			fields := macroName().FindAllString(s.Source.Line(line), 2)
			matters = len(fields) == 2 && fields[0] == "define" && (used[fields[1]] || s.Source.InMain(line) && keyOf(s.words(fields[1])) != "")
		}
		if matters || s.Source.InMain(b.At.Line) && slices.ContainsFunc(s.Source.SkippedIn(b), func(t csource.Token) bool { return used[t.Text] && s.defines(t.Text) }) {
			list, asked[b.Unknown[len(b.Unknown)-1]] = append(list, b), true
		}
	}
	return list
}

// defines reports whether the source has a variable of a name.
func (s *source) defines(name string) bool {
	return slices.ContainsFunc(s.Variables, func(v *ceval.Variable) bool { return v.Name == name })
}

// hiddenResults looks for init code under conditions such as `#if SOC_MIPI_DSI_SUPPORTED`. Each branch that has some gives its own panels.
func (s *source) hiddenResults(in found.Input, text string, defines []string, budget *int) (results []*result) {
	branches := slices.DeleteFunc(slices.Clone(s.Source.Branches), func(b csource.Branch) bool {
		return b.Taken || len(b.Unknown) == 0 || b.Directive == "#else" || !s.Source.InMain(b.At.Line) || !strings.Contains(strings.ToLower(s.linesOf(b)), "0x")
	})
	for _, b := range branches {
		if *budget -= 1 + len(defines); *budget < 0 {
			break
		}
		names := s.openNames(b)
		if first := macroName().FindAllString(strings.ReplaceAll(b.Directive, "defined", ""), 2); !strings.Contains(b.Directive, "&&") && slices.Contains(names, first[len(first)-1]) {
			names = first[len(first)-1:]
		}
		in := in
		in.Options.Undefines = slices.Concat(in.Options.Undefines, slices.DeleteFunc(slices.Clone(b.Unknown), func(name string) bool { return slices.Contains(names, name) }))
		_, more := readWith(in, text, s.cache, slices.Concat(defines, names), budget)
		for _, r := range more {
			if r.explain("`%s` is taken as true.", short(b.Directive)); len(branches) > 1 {
				r.label = strings.TrimSpace(names[0] + " " + r.label)
			}
		}
		results = append(results, more...)
	}
	return results
}

// linesOf returns the start of a branch's text.
func (s *source) linesOf(b csource.Branch) string {
	var text strings.Builder
	for line := b.At.Line + 1; line < min(b.EndLine, b.At.Line+2000); line++ {
		text.WriteString(s.Source.Line(line))
	}
	return text.String()
}

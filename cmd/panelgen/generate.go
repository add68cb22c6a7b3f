package main

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"golang.org/x/term"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/internal/english"
	"github.com/panelgen/panelgen/internal/terminal"
)

// generateArguments is the command line of a run without a subcommand.
type generateArguments struct {
	gen.Options
	check, version bool
}

func parseGenerate(args []string) (a generateArguments, err error) {
	a.Out = "out"
	flags := newFlags()
	flags.Func("target", "", func(list string) error {
		names := strings.Fields(strings.ReplaceAll(list, ",", " "))
		if len(names) == 0 {
			return errors.New("the list is empty")
		}
		a.Targets = append(a.Targets, names...)
		return nil
	})
	folderFlag(flags, "o", &a.Out)
	folderFlag(flags, "templates", &a.Templates)
	flags.BoolVar(&a.Strict, "strict", false, "")
	flags.BoolVar(&a.Prune, "prune", false, "")
	flags.BoolVar(&a.Force, "force", false, "")
	flags.BoolVar(&a.check, "check", false, "")
	flags.BoolVar(&a.version, "version", false, "")
	a.Specs, err = parse(flags, args)
	return a, err
}

// underGoGenerate reports whether go generate runs the command, by the variables that it sets.
func underGoGenerate() bool { return os.Getenv("GOFILE") != "" || os.Getenv("GOPACKAGE") != "" }

// generate is the command without a subcommand. commands names the subcommands.
func (c *cli) generate(args, commands []string) error {
	a, err := parseGenerate(args)
	if err != nil {
		return err
	}
	o := a.Options
	for _, arg := range o.Specs {
		if _, err := os.Stat(arg); err != nil && slices.Contains(commands, arg) {
			return usagef("the command %s must come first, before its flags and files", arg)
		}
	}
	if a.version {
		return c.version(nil)
	}

	defer c.catchInterrupt()()
	quiet := underGoGenerate()
	action := gen.Write
	if a.check {
		action = gen.Check
	}
	finish := func() {}
	if !quiet {
		o.Progress, finish = c.progress()
	}
	r, err := action(c.ctx, o)
	finish()
	for _, d := range r.Diagnostics {
		if !quiet || err != nil || d.Severity != gen.Note {
			c.stderr.printf("%v\n", d)
		}
	}
	for _, d := range r.Drift {
		c.stdout.printf("%s: %s\n%s", filepath.Join(o.Out, d.Path), d.Kind, []byte(terminal.Lines(d.Diff)))
	}
	switch {
	case errors.Is(err, gen.ErrInput):
		c.stderr.printf("panelgen: %s; nothing was written\n", countSummary(r.Diagnostics))
		return errReported
	case errors.Is(err, gen.ErrDrift):
		c.stderr.printf("panelgen: %s out of date; %s\n", english.Count(len(r.Drift), "file"), driftAdvice(r, o))
		return errReported
	case err != nil, quiet:
		return err
	case a.check:
		c.stderr.printf("panelgen: %s, %s up to date in %s\n", english.Count(len(r.Panels), "panel"), english.Count(r.Unchanged, "file"), o.Out)
		return nil
	}
	for _, path := range r.Pruned {
		c.stderr.printf("panelgen: deleted %s\n", filepath.Join(o.Out, path))
	}
	c.stderr.printf("panelgen: %s, %s written and %d unchanged in %s\n",
		english.Count(len(r.Panels), "panel"), english.Count(len(r.Written), "file"), r.Unchanged, o.Out)
	return nil
}

// driftAdvice says how to bring the output folder up to date after a check.
func driftAdvice(r *gen.Result, o gen.Options) string {
	advice := "run the command without -check"
	if !o.Prune && slices.ContainsFunc(r.Drift, func(d gen.Drift) bool { return d.Kind == gen.Stale }) {
		advice = "run the command with -prune in place of -check"
	}
	if slices.ContainsFunc(r.Diagnostics, func(d gen.Diagnostic) bool { return slices.Contains([]string{"overwrite", "id", "stale"}, d.Rule) }) {
		return "follow the help above, and " + advice
	}
	return advice
}

// countSummary returns text such as "1 error, 2 warnings".
func countSummary(list []gen.Diagnostic) string {
	n := map[gen.Severity]int{}
	for _, d := range list {
		n[d.Severity]++
	}
	return english.Count(n[gen.Error], "error") + ", " + english.Count(n[gen.Warning], "warning")
}

// progress returns a callback that shows a counter on the terminal once a run
// has taken 300 ms, and a function that clears it.
func (c *cli) progress() (update func(done, total int), finish func()) {
	if f, ok := c.stderr.w.(*os.File); !ok || !term.IsTerminal(int(f.Fd())) {
		return nil, func() {}
	}
	next, shown := time.Now().Add(300*time.Millisecond), false
	update = func(done, total int) {
		if now := time.Now(); now.After(next) {
			next, shown = now.Add(100*time.Millisecond), true
			c.stderr.printf("\rpanelgen: %d/%d specs", done, total)
		}
	}
	return update, func() {
		if shown {
			c.stderr.printf("\r%40s\r", "")
		}
	}
}

package main

import (
	"encoding/json"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/internal/terminal"
)

func (c *cli) lint(args []string) (err error) {
	var o gen.Options
	flags := newFlags()
	all, format := flags.Bool("all", false, ""), flags.String("format", "text", "")
	flags.BoolVar(&o.Strict, "strict", false, "")
	o.Specs, err = parse(flags, args)
	if err != nil {
		return err
	}
	show := map[string]func([]gen.Diagnostic){"text": c.showText, "json": c.showJSON, "github": c.showGitHub}[*format]
	if show == nil {
		return usagef("unknown format %q; use text, json or github", *format)
	}
	var finish func()
	o.Progress, finish = c.progress()
	r, err := gen.Lint(c.ctx, o)
	finish()
	show(slices.DeleteFunc(r.Diagnostics, func(d gen.Diagnostic) bool { return d.Waived && !*all }))
	if errors.Is(err, gen.ErrInput) {
		return errReported
	}
	return err
}

func (c *cli) showText(list []gen.Diagnostic) {
	for _, d := range list {
		c.stdout.printf("%v\n", d)
	}
}

func (c *cli) showJSON(list []gen.Diagnostic) {
	text, _ := json.MarshalIndent(append([]gen.Diagnostic{}, list...), "", "  ") // plain fields cannot fail
	c.stdout.printf("%s\n", terminal.JSON(text))
}

// showGitHub prints workflow commands, which GitHub Actions shows on the diff.
func (c *cli) showGitHub(list []gen.Diagnostic) {
	data := strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	property := strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
	for _, d := range list {
		level, message := string(d.Severity), d.Message+" ["+d.Rule+"]"
		if d.Help != "" {
			message += "\nhelp: " + d.Help
		}
		if d.Waived {
			level, message = "notice", message+"\nwaived: "+d.Reason
		}
		c.stdout.printf("::%s file=%s,line=%d,col=%d,title=%s::%s\n", level, property.Replace(filepath.ToSlash(d.File)),
			max(1, d.Line), max(1, d.Column), property.Replace(d.Rule), data.Replace(message))
	}
}

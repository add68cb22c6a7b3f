package main

import (
	"os"
	"path/filepath"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/internal/english"
)

func (c *cli) compare(args []string) error {
	flags := newFlags()
	options := sourceFlags(flags)
	files, err := parse(flags, splitJoinedFlags(args))
	if err != nil {
		return err
	} else if len(files) < 2 {
		return usagef("compare needs a spec, and then a file or - for standard input")
	}
	if r, err := gen.Load(c.ctx, gen.Options{Specs: files[:1]}); err != nil {
		c.printImportDiagnostics(r.Diagnostics)
		return errReported
	} else if info, err := os.Stat(files[0]); err == nil && info.IsDir() || len(r.Panels) != 1 {
		return usagef("compare takes one spec, and %s is a folder", files[0])
	}
	// Go on after a bad file, so that the others are still compared.
	var result error
	for _, file := range files[1:] {
		if err := c.compareFile(files[0], file, *options); err != nil {
			c.fail(err)
			result = errReported
		}
	}
	return result
}

func (c *cli) compareFile(spec, file string, options gen.ImportOptions) error {
	in := c.stdin
	if file == "-" {
		file = "stdin"
	} else {
		f, err := os.Open(file)
		if err != nil {
			return err
		}
		defer f.Close()
		in, options.Folder = f, filepath.Dir(file)
	}
	r, err := gen.Compare(c.ctx, spec, file, in, options)
	c.printImportDiagnostics(r.Diagnostics)
	for _, d := range r.Differences {
		c.stdout.printf("%s:%d:%d: %s: %s in the spec, %s in %s\n", d.File, d.Line, d.Column, d.Name, d.Spec, d.Found, file)
	}
	if r.Label != "" {
		file += " (" + r.Label + ")"
	}
	if r.Compared > 0 {
		c.stdout.printf("%s: %s in %s\n", file, english.Count(len(r.Differences), "difference"), english.Count(r.Compared, "value"))
	}
	if err != nil {
		return errReported
	}
	return nil
}

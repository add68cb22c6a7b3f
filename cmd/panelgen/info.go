package main

import (
	"cmp"
	"flag"
	"runtime"
	"runtime/debug"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/schema"
)

// release is set by the release script, through the linker.
var release string

func noArguments(flags *flag.FlagSet, args []string) error {
	rest, err := parse(flags, args)
	if err == nil && len(rest) > 0 {
		return usagef("unexpected argument %q", rest[0])
	}
	return err
}

func (c *cli) schema(args []string) error {
	if err := noArguments(newFlags(), args); err != nil {
		return err
	}
	c.stdout.printf("%s", []byte(schema.JSON))
	return nil
}

func (c *cli) targets(args []string) error {
	var templates string
	flags := newFlags()
	folderFlag(flags, "templates", &templates)
	if err := noArguments(flags, args); err != nil {
		return err
	}
	list, err := gen.Targets(templates)
	for _, t := range list {
		c.stdout.printf("%-12s %s\n", t.Name, t.Summary)
	}
	return err
}

func (c *cli) version(args []string) error {
	if err := noArguments(newFlags(), args); err != nil {
		return err
	}
	module, commit := "", ""
	if info, ok := debug.ReadBuildInfo(); ok {
		module = info.Main.Version
		for _, s := range info.Settings {
			if s.Key == "vcs.revision" {
				commit = " commit " + s.Value[:min(12, len(s.Value))]
			}
		}
	}
	c.stdout.printf("panelgen %s%s %s %s/%s\n", cmp.Or(release, module, "(devel)"), commit, runtime.Version(), runtime.GOOS, runtime.GOARCH)
	return nil
}

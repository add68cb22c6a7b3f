package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/internal/terminal"
)

const usage = `panelgen turns YAML specs of display panels into EDIDs, C, device trees, kernel entries and Verilog.

Usage:
  panelgen [flags] [SPEC|DIR ...]       generate; DIR is searched for .yaml and .yml (default: specs)
      -target LIST                      targets, separated by commas, or all (default: those that are not on request)
      -o DIR                            output folder (default: out)
      -check                            write nothing; show what is out of date and exit 1
      -prune                            delete the files that panelgen wrote and no longer generates
      -force                            replace files that panelgen did not write, or that were edited since
      -strict                           stop at warnings too
      -templates DIR                    templates that replace or join the built-in ones
  panelgen lint [flags] [SPEC|DIR ...]  find where a spec contradicts itself
      -all                              show waived findings too
      -strict                           exit 1 for warnings too
      -format text|json|github
  panelgen import [-o DIR] FILE ...     write specs from EDIDs, device trees, kernel C, init code, logs, modelines,
                                        xrandr, modetest, fb.modes, config.txt or a PDF; - is stdin
      -D NAME[=VALUE], -U NAME          define or undefine a macro of C code or of a device tree
      -I DIR, -include FILE             where includes are; a file to read first
      -call NAME=ROLE,ROLE              say what the arguments of a function in init code mean
      -set KEY=VALUE                    add what the source lacks, as in -set interface.type=spi
  panelgen compare SPEC FILE ...        show where anything that import reads differs from the spec, such as
                                        /sys/firmware/fdt, an EDID or modetest's output; takes -D, -U, -I and -include
  panelgen board FILE.dtb               list a board's display outputs, and print a board: section to start from
  panelgen library [WORD ...]           list the built-in panels that match: part, maker, resolution, link or EDID id
      -print NAME                       print one's spec
  panelgen init [FILE]                  write a starter spec, to stdout without FILE
  panelgen schema                       print the JSON Schema for editors
  panelgen targets [-templates DIR]     list the targets
  panelgen version
  panelgen help

library:NAME stands for a built-in spec, as a SPEC or after extends.

Exit status: 0 for success, 1 for bad input, a file in the way, drift or a difference, 2 for bad usage.
`

// cli is one run of the command.
type cli struct {
	ctx            context.Context
	stdin          io.Reader
	stdout, stderr *stream
}

// stream remembers the first error, so that a full disk behind a redirection is
// reported once, at the end.
type stream struct {
	w   io.Writer
	err error
}

// printf prints a string or an error as one line of plain text, since it may hold a file's name or
// content. A []byte is data, and is printed as it is.
func (s *stream) printf(format string, args ...any) {
	args = slices.Clone(args)
	for i, arg := range args {
		switch arg.(type) {
		case string, error:
			args[i] = terminal.Line(fmt.Sprint(arg))
		}
	}
	if s.err == nil {
		_, s.err = fmt.Fprintf(s.w, format, args...)
	}
}

// usageError is a mistake in the command line.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// errReported ends a run that has already printed its error messages.
var errReported = errors.New("reported")

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	c := &cli{context.Background(), stdin, &stream{w: stdout}, &stream{w: stderr}}
	commands := map[string]func([]string) error{
		"lint": c.lint, "import": c.importSpecs, "init": c.initSpec, "library": c.library,
		"board": c.board, "compare": c.compare,
		"schema": c.schema, "targets": c.targets, "version": c.version,
		"help": func([]string) error { return flag.ErrHelp },
	}
	command := func(args []string) error { return c.generate(args, slices.Collect(maps.Keys(commands))) }
	if len(args) > 0 && commands[args[0]] != nil {
		command, args = commands[args[0]], args[1:]
	}
	err := command(args)
	if errors.Is(err, flag.ErrHelp) {
		c.stdout.printf(usage)
		err = nil
	}
	if err == nil {
		err = c.stdout.err
	}
	_, badUsage := errors.AsType[usageError](err)
	switch {
	case err == nil:
		return 0
	case badUsage, errors.Is(err, gen.ErrUnknownTarget):
		c.stderr.printf("panelgen: %v\nRun `panelgen help` for the usage.\n", err)
		return 2
	case errors.Is(err, context.Canceled):
		c.stderr.printf("panelgen: interrupted; nothing was written\n")
	default:
		c.fail(err)
	}
	return 1
}

func (c *cli) fail(err error) {
	if !errors.Is(err, errReported) {
		c.stderr.printf("panelgen: %v\n", err)
	}
}

// catchInterrupt turns the first interrupt into a cancellation of c.ctx, so that a run
// can remove its temporary files. A second interrupt ends the process.
func (c *cli) catchInterrupt() (stop func()) {
	c.ctx, stop = signal.NotifyContext(c.ctx, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	context.AfterFunc(c.ctx, stop)
	return stop
}

// parse reads the flags, which may come before or after other arguments, and returns
// those other arguments. Nothing after "--" is a flag.
func parse(flags *flag.FlagSet, args []string) (rest []string, err error) {
	flags.SetOutput(io.Discard)
	for len(args) > 0 {
		if err := flags.Parse(args); errors.Is(err, flag.ErrHelp) {
			return nil, err
		} else if err != nil {
			return nil, usageError{err}
		}
		used := len(args) - flags.NArg()
		if flags.NArg() == 0 || used > 0 && args[used-1] == "--" {
			return append(rest, flags.Args()...), nil
		}
		rest, args = append(rest, flags.Arg(0)), flags.Args()[1:]
	}
	return rest, nil
}

func newFlags() *flag.FlagSet { return flag.NewFlagSet("panelgen", flag.ContinueOnError) }

// folderFlag defines a flag that names a folder. An empty name, as from an unset
// variable in a Makefile, must not fall back to the default.
func folderFlag(flags *flag.FlagSet, name string, value *string) {
	flags.Func(name, "", func(dir string) error {
		*value = dir
		if strings.TrimSpace(dir) == "" {
			return errors.New("the folder's name is empty")
		}
		return nil
	})
}

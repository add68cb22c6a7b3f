package main

import (
	"cmp"
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/internal/english"
	"github.com/panelgen/panelgen/internal/textfile"
)

//go:embed starter.yaml
var starter []byte

func (c *cli) initSpec(args []string) error {
	files, err := parse(newFlags(), args)
	switch {
	case err != nil:
		return err
	case len(files) > 1:
		return usagef("init writes one file")
	case len(files) == 0 || files[0] == "-":
		c.stdout.printf("%s", starter)
		return nil
	}
	file := files[0]
	if ext := strings.ToLower(filepath.Ext(file)); ext != ".yaml" && ext != ".yml" {
		return usagef("%q does not end in .yaml, so a search for specs would miss it", file)
	}
	return c.create(file, starter)
}

func (c *cli) importSpecs(args []string) error {
	var dir string
	flags := newFlags()
	folderFlag(flags, "o", &dir)
	options := sourceFlags(flags)
	flags.Func("set", "", func(value string) error {
		options.Settings = append(options.Settings, value)
		return nil
	})
	files, err := parse(flags, splitJoinedFlags(args))
	switch {
	case err != nil:
		return err
	case len(files) == 0:
		return usagef("import needs a file, or - for standard input")
	case len(files) > 1 && dir == "":
		return usagef("several files make several specs, so import needs -o DIR")
	}
	// Go on after a bad file, so that the others are still imported.
	var result error
	written := map[string]bool{}
	for _, file := range files {
		if err := c.importFile(file, dir, *options, written); err != nil {
			c.fail(err)
			result = errReported
		}
	}
	return result
}

// sourceFlags defines -call, and -D, -U, -I and -include, which mean what they mean to a C compiler.
func sourceFlags(flags *flag.FlagSet) *gen.ImportOptions {
	var o gen.ImportOptions
	define := func(name string, list *[]string, check func(string) error) {
		flags.Func(name, "", func(value string) error {
			*list = append(*list, value)
			return check(value)
		})
	}
	isMacro := func(value string) error {
		if c, _ := utf8.DecodeRuneInString(value); c != '_' && !unicode.IsLetter(c) {
			return errors.New("it does not start with a name")
		}
		return nil
	}
	exists := func(path string) error {
		_, err := os.Stat(path)
		return textfile.Cause(err)
	}
	define("D", &o.Defines, isMacro)
	define("U", &o.Undefines, isMacro)
	define("I", &o.IncludeDirs, exists)
	define("include", &o.ForcedIncludes, exists)
	define("call", &o.Calls, isMacro)
	return &o
}

// splitJoinedFlags turns a compiler's -DNAME and -Idir into the two arguments that package flag needs.
func splitJoinedFlags(args []string) (split []string) {
	for i, arg := range args {
		switch {
		case arg == "--":
			return append(split, args[i:]...)
		case len(arg) > 2 && arg[2] != '=' && slices.Contains([]string{"-D", "-U", "-I"}, arg[:2]):
			split = append(split, arg[:2], arg[2:])
		default:
			split = append(split, arg)
		}
	}
	return split
}

// importFile imports one input. written holds the names of the files that the run has written.
func (c *cli) importFile(file, dir string, options gen.ImportOptions, written map[string]bool) error {
	if isLibraryReference(file) {
		return c.importFromLibrary(file, dir)
	}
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
	specs, list, err := gen.ImportWith(file, in, options)
	c.printImportDiagnostics(list)
	if err != nil {
		err = errReported
	}
	if dir == "" {
		c.printSpecs(file, specs)
		return err
	}
	return cmp.Or(c.writeSpecs(file, dir, specs, written), err)
}

// longList is the number of specs or messages from which import shortens its output.
const longList = 10

// printImportDiagnostics prints the messages. A long list has each help line only once.
func (c *cli) printImportDiagnostics(list []gen.Diagnostic) {
	shown := map[string]bool{}
	for _, d := range list {
		help := d.Help
		if shown[help] && len(list) >= longList {
			d.Help = ""
		}
		shown[help] = true
		c.stderr.printf("%v\n", d)
	}
}

// writeSpecs writes the specs of one input into dir, and goes on after a failure.
func (c *cli) writeSpecs(file, dir string, specs []gen.Imported, written map[string]bool) (result error) {
	count := 0
	for i, name := range specNames(file, specs, written) {
		path := filepath.Join(dir, name)
		if err := createFile(path, specs[i].YAML); err != nil {
			c.fail(err)
			result = errReported
			continue
		}
		count++
		written[name] = true
		if len(specs) < longList {
			c.stderr.printf("panelgen: wrote %s\n", path)
		}
	}
	if len(specs) >= longList {
		c.stderr.printf("panelgen: wrote %s from %s into %s\n", english.Count(count, "spec"), file, dir)
	}
	return result
}

func (c *cli) printSpecs(file string, specs []gen.Imported) {
	if len(specs) > 1 {
		c.stderr.printf("panelgen: %s has %d displays, printed with --- between them; -o DIR writes a file for each\n", file, len(specs))
	}
	for i, s := range specs {
		if i > 0 {
			c.stdout.printf("---\n")
		}
		c.stdout.printf("%s", s.YAML)
	}
}

// maxLabelLength limits the part of a file name that comes from the input's text.
const maxLabelLength = 60

// specNames returns a file name for each display's spec. One display in dump.txt gives
// dump.yaml. Several add their label or number, as in dump-hdmi-1.yaml. Those that have an id
// go by that alone, as in auo_b101aw03.yaml, unless an earlier input has given that name.
func specNames(file string, specs []gen.Imported, earlier map[string]bool) (names []string) {
	stem := cmp.Or(strings.TrimLeft(strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)), "."), "display")
	if len(specs) == 1 {
		return []string{stem + ".yaml"}
	}
	taken := map[string]bool{}
	for i, s := range specs {
		if name := s.ID + ".yaml"; s.ID != "" && !earlier[name] && !taken[name] {
			taken[name] = true
			names = append(names, name)
			continue
		}
		label := fmt.Sprintf("%.*s", maxLabelLength, strings.ToLower(s.Label))
		words := strings.FieldsFunc(label, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
		for len(words) == 0 || taken[strings.Join(words, "-")] {
			words = append(words, strconv.Itoa(i+1))
		}
		taken[strings.Join(words, "-")] = true
		names = append(names, stem+"-"+strings.Join(words, "-")+".yaml")
	}
	return names
}

// create is [createFile] with a message.
func (c *cli) create(path string, data []byte) error {
	err := createFile(path, data)
	if err == nil {
		c.stderr.printf("panelgen: wrote %s\n", path)
	}
	return err
}

// createFile writes a new file. It fails if the file exists.
func createFile(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s exists, and a spec is never overwritten; move it away or write elsewhere", path)
	} else if err != nil {
		return err
	}
	_, err = f.Write(data)
	err = cmp.Or(err, f.Close())
	if err != nil {
		return errors.Join(err, os.Remove(path))
	}
	return nil
}

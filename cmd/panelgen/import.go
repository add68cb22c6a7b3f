package main

import (
	"cmp"
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"

	"github.com/panelgen/panelgen/gen"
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
	files, err := parse(flags, args)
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
	for _, file := range files {
		if err := c.importFile(file, dir); err != nil {
			c.fail(err)
			result = errReported
		}
	}
	return result
}

func (c *cli) importFile(file, dir string) error {
	in := c.stdin
	if file == "-" {
		file = "stdin"
	} else {
		f, err := os.Open(file)
		if err != nil {
			return err
		}
		defer f.Close()
		in = f
	}
	specs, list, err := gen.Import(file, in)
	for _, d := range list {
		c.stderr.printf("%v\n", d)
	}
	if err != nil {
		err = errReported
	}
	if dir == "" {
		c.printSpecs(file, specs)
		return err
	}
	for i, name := range specNames(file, specs) {
		if createErr := c.create(filepath.Join(dir, name), specs[i].YAML); createErr != nil {
			c.fail(createErr)
			err = errReported
		}
	}
	return err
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
// dump.yaml. Several add their label or number, as in dump-hdmi-1.yaml.
func specNames(file string, specs []gen.Imported) (names []string) {
	stem := cmp.Or(strings.TrimLeft(strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)), "."), "display")
	if len(specs) == 1 {
		return []string{stem + ".yaml"}
	}
	taken := map[string]bool{}
	for i, s := range specs {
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

// create writes a new file. It fails if the file exists.
func (c *cli) create(path string, data []byte) error {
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
	c.stderr.printf("panelgen: wrote %s\n", path)
	return nil
}

package gen

import (
	"io"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/initcode"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
)

// Imported is one display's spec: its YAML text, and the Label that the input
// gives the display, if any, such as an xrandr output's name. If the label is a maker
// and a part number, ID is a name for the spec, such as auo_b101aw03.
type Imported = importer.Spec

// Import makes specs from whatever describes a panel: an EDID, a device tree, a kernel
// driver, a seller's init code, a log, a list of modes or a datasheet. It recognises the
// format by content, and the name is for messages. For a PDF, it runs the program
// pdftotext. A display with an error gives no spec, and the error is then [ErrInput].
// It opens no file, so the includes of a source count as missing.
func Import(name string, r io.Reader) ([]Imported, []Diagnostic, error) {
	return ImportWith(name, r, ImportOptions{})
}

// ImportOptions is what a C compiler's command line says about C code or a device tree's source.
type ImportOptions struct {
	// Defines holds NAME or NAME=VALUE, as for -D, and Undefines the names for -U.
	Defines, Undefines []string
	// Folder is the source's own folder, and IncludeDirs holds those of -I. An include is read
	// only if it is inside one of them, or beside one of ForcedIncludes.
	Folder      string
	IncludeDirs []string
	// ForcedIncludes holds the files of -include, which are read before the source.
	ForcedIncludes []string
	// Calls says what functions of init code mean, each as for -call: "LCD_Send=_,command,data".
	Calls []string
	// Settings holds what to add to each spec, each as for -set: "interface.type=spi".
	Settings []string
}

// ImportWith is [Import] for a source that has macros or includes.
func ImportWith(name string, r io.Reader, o ImportOptions) ([]Imported, []Diagnostic, error) {
	for _, call := range o.Calls {
		if err := initcode.CheckCall(call); err != nil {
			return nil, []Diagnostic{diag.Errorf("", "import", "cannot read -call %q", call).WithHelp("%v", err).At(diag.Position{File: name})}, ErrInput
		}
	}
	data, err := importer.ReadInput(r)
	if err != nil {
		return nil, []Diagnostic{diag.Errorf("", "file", "cannot read the input: %v", err).At(diag.Position{File: name})}, ErrInput
	}
	specs, list := importer.ImportWith(found.Input{Name: name, Data: data, Calls: o.Calls, Options: csource.Options{
		Defines: o.Defines, Undefines: o.Undefines, Folder: o.Folder, IncludeDirs: o.IncludeDirs, ForcedIncludes: o.ForcedIncludes,
	}})
	if specs, list = importer.Set(name, specs, list, o.Settings); diag.Failed(list, false) {
		err = ErrInput
	}
	return specs, list, err
}

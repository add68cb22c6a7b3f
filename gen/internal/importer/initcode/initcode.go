// Package initcode reads the init code of panel sellers, libraries and boards, and the command files of Linux's panel-mipi-dbi.
//
// It runs the code in [ceval], and records each call, row, line and pin that reaches the outside as an event. What
// an event means comes from -call, from the table of known calls, or from the rules in infer.go. The events
// become packets, waits and pins, and those a spec.
package initcode

import (
	"bytes"
	_ "embed"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/encoding/simplifiedchinese"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/dump"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/initcode/mipidbi"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/ceval"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/lazy"
	"github.com/panelgen/panelgen/internal/textfile"
)

//go:embed sdk.h
var sdk string

// Of a text that is longer than maxSize, only the start is read, to tell whether it is init code.
const (
	maxSize        = 1 << 20
	maxCommands    = 10_000
	maxPanels      = 50
	startSize      = 32 << 10
	tooLongMessage = "the code is too long for a spec"
)

// source is a parsed file, with what all its runs share.
type source struct {
	*ceval.Program
	python bool
	// stated holds the signatures of -call.
	stated      map[string]signature
	cache       map[string]words
	tickRate    float64
	hasTickRate bool
	// unreadTable is an array that is named like init code, and has none of the known layouts.
	unreadTable csource.Token
	// code and hints cache writtenSettings.
	code, hints settings
	// only holds the names of the entries to try, or is nil for all.
	only map[string]bool
}

// decode returns a file's text. The second byte of a GBK character can be that of a backslash or a brace, so such text
// has to be decoded even if only its ASCII matters.
func decode(data []byte) string {
	return strings.TrimRight(strings.Map(textfile.HalfWidth, textfile.DecodeAs(simplifiedchinese.GBK, data)), "\x00")
}

// Read is a [found.Reader].
func Read(in found.Input) ([]found.Panel, []diag.Diagnostic) {
	if mipidbi.IsFirmware(in.Data) {
		commands, list := mipidbi.ReadFirmware(in.Name, in.Data)
		return dbiPanel(in.Name, commands, list), nil
	}
	text := decode(in.Data)
	switch {
	case strings.Contains(text, "\x00"):
		return nil, nil
	case mipidbi.IsText(text):
		commands, list := mipidbi.ReadText(in.Name, text)
		return dbiPanel(in.Name, commands, list), nil
	case !mayBeCode(text[:min(len(text), maxSize)]):
		return nil, nil
	case len(text) > maxSize:
		start := text[:strings.LastIndexAny(text[:startSize], ",;\n")+1]
		in.Data = []byte(start + strings.Repeat("}", max(0, strings.Count(start, "{")-strings.Count(start, "}"))) + ";")
		if panels, list := Read(in); panels == nil && list == nil {
			return nil, nil
		}
		return nil, []diag.Diagnostic{diag.Errorf("", "import", "%s: it has more than %d MiB", tooLongMessage, maxSize>>20).
			WithHelp("import only the code of one panel, without fonts and pictures").At(diag.Position{File: in.Name})}
	}
	if strings.Contains(text, "struct panelgen_panel ") {
		if panels, list := load(in, text, map[string]words{}).ownPanel(); panels != nil || list != nil {
			return panels, list
		}
	}
	s, results := readVariants(in, text)
	results = slices.DeleteFunc(results, func(r *result) bool { return !r.isInitCode() })
	if len(results) == 0 {
		return s.withoutCommands(in)
	}
	if holdsEDID(in.Name, in.Data, results[0].name == "" && !results[0].hasCalls()) {
		return nil, nil
	}
	if len(results) > maxPanels {
		return nil, []diag.Diagnostic{diag.Errorf("", "import", "the file has the code of more than %d panels", maxPanels).WithHelp("import only a part of it").At(diag.Position{File: in.Name})}
	}
	var panels []found.Panel
	for _, r := range results {
		p := found.Panel{Draft: r.draft(), At: r.Source.Position(r.entry.at)}
		if len(results) > 1 {
			p.Label = r.label
		}
		p.Diagnostics = slices.Concat(r.ownProblems(), r.problems)
		diag.Sort(p.Diagnostics)
		panels = append(panels, p)
	}
	return panels, nil
}

var (
	// loneSleepOut matches sleep-out in code that has no 0x, as in `R11`, `05 78 01 11` and `cmd(17)`.
	loneSleepOut = lazy.Pattern(`(?m)^R[0-9A-F]{2}\b|REGISTER,|(^|01 |[,(])0?(11h?|17)([, ]00)? *($|[);/#\r])`)
	treeProperty = lazy.Pattern(`^ = (<[^;<]*>;|\[\s+[0-9a-fA-F/]{2}\s)`)
)

// mayBeCode spares device trees, logs and most other text the evaluator.
func mayBeCode(text string) bool {
	for _, start := range []string{" = <", " = ["} {
		if i := strings.Index(text, start); i >= 0 && treeProperty().MatchString(text[i:min(len(text), i+200)]) {
			return false
		}
	}
	lower := strings.ToLower(text)
	return slices.ContainsFunc([]string{"0x", `\x`, "porch", "hbp", "panel_width", "slpout", "sleep_mode"}, func(word string) bool { return strings.Contains(lower, word) }) || loneSleepOut().MatchString(text)
}

var pythonLine = lazy.Pattern(`(?m)^\s*(def \w+ ?\(|class \w+(\(.*\))? ?:\s*$|import [\w.]+\s*$|from [\w.]+ import )|[(,=\s]b["']\\x|\btime\.sleep(_ms)?\(|= const\(`)

// load parses a text, with further macros.
func load(in found.Input, text string, cache map[string]words, defines ...string) *source {
	s := &source{stated: map[string]signature{}, cache: cache, tickRate: 100}
	o := in.Options
	o.Defines = slices.Concat(o.Defines, defines)
	if s.python = !strings.Contains(text, ");") && pythonLine().MatchString(text) || strings.HasSuffix(in.Name, ".py"); s.python {
		s.Program = ceval.LoadPython(in.Name, text, o.Defines)
	} else {
		o.Prelude, o.Decode = sdk, decode
		if o.Folder != "" {
			o.IncludeDirs, o.ForcedIncludes = slices.Concat(o.IncludeDirs, beside(o.Folder, "include", "priv_include", "inc")), slices.Concat(o.ForcedIncludes, beside(o.Folder, companion(in.Name)))
		}
		s.Program = ceval.Load(csource.Read(in.Name, text, o), o.Defines)
		m := s.Start(ceval.Host{})
		_ = m.Try(func() { s.tickRate = max(1, float64(m.Eval("configTICK_RATE_HZ").N)) }) // The default stays.
		s.hasTickRate = slices.ContainsFunc(o.Defines, func(d string) bool { return strings.HasPrefix(d, "configTICK_RATE_HZ=") })
	}
	for _, call := range in.Calls {
		name, roles, _ := strings.Cut(call, "=")
		s.stated[name] = parseSignature(roles)
	}
	return s
}

// beside returns the paths of those names that a folder has, and that are no links.
func beside(folder string, names ...string) (paths []string) {
	for _, name := range names {
		if info, err := os.Lstat(filepath.Join(folder, name)); name != "" && err == nil && (info.IsDir() || info.Mode().IsRegular()) {
			paths = append(paths, filepath.Join(folder, name))
		}
	}
	return paths
}

// companion returns the header that TFT_eSPI and ESPHome read before an init file: X_Defines.h for X_Init.h.
func companion(name string) string {
	if header := strings.NewReplacer("_Init.h", "_Defines.h", "_init.h", "_defines.h").Replace(filepath.Base(name)); header != filepath.Base(name) {
		return header
	}
	return ""
}

func (s *source) words(name string) words {
	if s.cache[name].text == "" {
		s.cache[name] = wordsOf(name)
	}
	return s.cache[name]
}

// isSource reports whether a token is the user's, and not from sdk.h.
func (s *source) isSource(t csource.Token) bool { return !s.InPrelude(t) }

// ownProblems returns what the preprocessor has found, without what is wrong inside the headers of other platforms.
func (s *source) ownProblems() []diag.Diagnostic {
	return slices.DeleteFunc(slices.Clone(s.Source.Problems), func(d diag.Diagnostic) bool { return d.File != s.Source.Name && d.Line > 0 })
}

// explain adds a sentence to the comment that says how the source was read.
func (r *run) explain(format string, args ...any) {
	if sentence := fmt.Sprintf(format, args...); !slices.Contains(r.explanation, sentence) && len(r.explanation) < 20 {
		r.explanation = append(r.explanation, sentence)
	}
}

func (r *result) hasCalls() bool {
	return slices.ContainsFunc(r.events, func(e event) bool { return !e.isRow && len(e.signature) > 0 && !r.isWait(e) })
}

// isInitCode tells init code from other text that has numbers in brackets or lines of hex.
func (r *result) isInitCode() bool {
	// An event is telling if it is a row with a list, or has a name that says that it writes.
	telling, isOnlyLines := r.damaged, true
	for _, e := range r.events {
		w := r.words(e.name)
		hasList := e.isRow && slices.ContainsFunc(e.args, func(it item) bool { return it.isList })
		if slices.ContainsFunc(e.args, func(it item) bool { return it.isNumber() || it.isList }) && !r.isWait(e) && (hasList || classOf(w) >= writes || w.text == "_r_" || e.name == "" && !e.isLine) {
			telling++
		}
		isOnlyLines = isOnlyLines && e.isLine
	}
	packets := r.packets()
	hasData := slices.ContainsFunc(packets, func(s step) bool { return len(s.bytes) > 1 })
	switch {
	case has(packets, dcs.ExitSleepMode) && has(packets, dcs.SetDisplayOn):
		return hasData || !isOnlyLines
	case r.function == nil: // a table
		return r.parts == nil || r.wakes() || r.setsRegisters() && len(packets) > 5
	case r.failed():
		return telling > 1 && (hasData || r.stopped || r.function == r.Main)
	}
	return r.wakes() && (telling > 1 || hasData && !isOnlyLines) || telling > 2 && hasData && len(packets) > 2
}

// withoutCommands returns the panel of a file that has only a timing, or the error for a table that cannot be read.
func (s *source) withoutCommands(in found.Input) ([]found.Panel, []diag.Diagnostic) {
	if at := s.unreadTable; at.Line > 0 && !holdsEDID(in.Name, in.Data, true) {
		return nil, []diag.Diagnostic{diag.Errorf("", "import", "cannot tell where each command starts in this array").
			WithHelp("check its counts, and supply the names in it with -I, -include or -D").At(s.Source.Position(at))}
	}
	r := &result{run: s.start(nil)}
	if !r.statesTiming() {
		return nil, nil
	}
	draft := r.draft()
	return []found.Panel{{Draft: draft, At: diag.Position{File: in.Name}, Diagnostics: slices.Concat(s.ownProblems(), r.problems)}}, nil
}

// holdsEDID reports whether a file is one for the EDID reader. Lines of hex are if they have
// an EDID's header, even a damaged one. Code is only if the checksum is right too, because a gamma
// table can have the bytes of that header.
func holdsEDID(name string, data []byte, lenient bool) bool {
	dumps, list := dump.Read(name, data)
	return lenient && len(list) > 0 || slices.ContainsFunc(dumps, func(d dump.Dump) bool {
		block := d.Bytes[:min(len(d.Bytes), edid.BlockSize)]
		var sum byte
		for _, b := range block {
			sum += b
		}
		hasHeader := bytes.Count(block[:min(len(block), 8)], []byte{0xff}) >= 4
		return hasHeader && (lenient || len(block) == edid.BlockSize && sum == 0)
	})
}

// dbiPanel returns the panel of a panel-mipi-dbi file. Such a file does not say whether the bus
// has a data/command pin.
func dbiPanel(name string, commands []panel.Command, list []diag.Diagnostic) []found.Panel {
	p := &panel.Panel{Interface: panel.Interface{Type: panel.SPI}, Commands: []panel.CommandList{{Name: initList}}}
	for _, c := range commands {
		p.Commands[0].Commands = appendCommand(p.Commands[0].Commands, c)
	}
	p.Power.Up = []panel.WrittenStep{written(panel.Enable, "power"), written(panel.Send, initList), written(panel.Enable, "backlight")}
	comments := map[diag.Path]string{"power": "panel-mipi-dbi pulses a reset pin by itself. If the panel has one, add it under `controls` and to the steps."}
	return []found.Panel{{Draft: spec.Draft{Panel: p, Comments: comments}, At: diag.Position{File: name}, Diagnostics: list}}
}

package modeline

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
)

// x11Reader reads modelines, alone, in an xorg.conf or in Xorg's log.
type x11Reader struct {
	*reader
	words  *regexp.Regexp
	quotes *strings.Replacer
	// sections starts with the one that holds the loose modes.
	sections []*section
	current  *section
	// long holds the entries between Mode and EndMode.
	long map[string][]string
	// output is the connector whose modes the log is listing, or nil.
	output *display
}

// ReadX11 gives a panel for each Monitor section and for each output in a log. The modelines outside
// any make one panel together.
func ReadX11(name string, data []byte) ([]found.Panel, []diag.Diagnostic) {
	r := &x11Reader{
		reader: newReader(name, data),
		words:  regexp.MustCompile(`"[^"]*"(?:x[0-9.]+)?|'[^']*'|#.*|;|[^\s"#;]+`),
		quotes: strings.NewReplacer("“", `"`, "”", `"`),
	}
	r.current = &section{display: r.loose}
	r.sections = []*section{r.current}
	severalOutputs := r.listsSeveralOutputs()
	for i := 0; i < len(r.Lines); i++ {
		if output, ok := probedOutput(r.Lines[i]); ok && severalOutputs {
			r.output = r.connector(i, output)
		} else if _, _, ok := cutKernelMode(r.Lines[i]); !ok {
			i = r.readLine(i)
		}
	}
	if r.connectors != nil {
		return r.panels(r.listedDisplays())
	}
	isUnicode := bytes.IndexByte(data, 0) >= 0 || utf8.Valid(data)
	var panels []found.Panel
	for _, s := range resolveUseModes(r.sections) {
		if p, ok := r.sectionPanel(s, isUnicode); ok {
			panels = append(panels, p)
		}
	}
	return panels, r.Diagnostics
}

// probedOutput returns the output whose modes Xorg's log lists after this line.
func probedOutput(line string) (string, bool) {
	_, name, ok := strings.Cut(line, "Printing probed modes for output ")
	name, _, _ = strings.Cut(strings.TrimSpace(name), " ")
	return name, ok
}

// listsSeveralOutputs reports whether a log lists the modes of more than one output. In the log of a
// single display, the other lists of modes are that display's too.
func (r *x11Reader) listsSeveralOutputs() bool {
	outputs := map[string]bool{}
	for _, line := range r.Lines {
		if name, ok := probedOutput(line); ok {
			outputs[name] = true
		}
	}
	return len(outputs) > 1
}

func (r *x11Reader) fieldsOf(line int) []string {
	return slices.DeleteFunc(r.words.FindAllString(r.quotes.Replace(r.Lines[line]), maxWords), func(w string) bool { return w[0] == '#' || w == `\` })
}

// readLine reads a line with its continuations, and returns the last of them.
func (r *x11Reader) readLine(line int) (last int) {
	fields := r.fieldsOf(line)
	if len(fields) == 0 {
		return line
	}
	keyword, args := strings.ToLower(fields[0]), fields[1:]
	last = line
	if _, ok := modelineIn(fields); ok || slices.Contains(fields, "--newmode") || isLogged(fields) {
		for ; last+1 < len(r.Lines) && len(fields) < maxWords && isContinuation(r.fieldsOf(last+1)); last++ {
			fields = append(fields, r.fieldsOf(last+1)...)
		}
	}
	switch long := r.long; {
	case long != nil && (keyword == "endsection" || keyword == "mode") && long["dotclock"] != nil:
		r.Report(line, diag.Errorf("", "import", "Mode %.64s has not ended", long["mode"][0]).WithHelp("add EndMode above this line"))
		r.long, r.current.failed = nil, true
	case keyword == "section":
		r.startSection(line)
	case keyword == "endsection":
		r.current = r.sections[0]
	case keyword == "mode" && len(args) == 1:
		r.long = map[string][]string{"mode": args}
	case keyword == "endmode" && long != nil:
		r.addTyped(line, slices.Concat(long["mode"], long["dotclock"], long["htimings"], long["vtimings"], long["flags"], long["hskew"], long["vscan"]))
		r.long = nil
	case long != nil && (keyword == "hskew" || keyword == "vscan"):
		long[keyword] = fields
	case long != nil:
		long[keyword] = append(long[keyword], args...)
	case isLogged(fields):
		r.addLogged(line, fields)
	case !r.readEntry(line, keyword, args):
		r.output = nil
		if words, ok := modelineIn(fields); ok {
			r.addTyped(line, words)
		}
	}
	return last
}

func (r *x11Reader) addTyped(line int, words []string) {
	m, findings := parseMode(words)
	for _, f := range findings {
		if f.Rule == found.LostRule {
			r.current.remark(line, f)
		} else {
			r.Report(line, f)
		}
	}
	if diag.AnyError(findings) {
		r.current.failed = true
		return
	}
	r.current.add(line, m, false)
}

// isLogged reports whether the fields are those of a modeline in Xorg's log:
//
//	[ 9.100] (II) modeset(0): Modeline "1024x768"x60.0 65.00 1024 … -hsync -vsync (48.4 kHz eP)
func isLogged(fields []string) bool {
	at := slices.Index(fields, "Modeline")
	if at < 0 || at+1 == len(fields) || fields[at+1][0] != '"' {
		return false
	}
	hasRefresh := !strings.HasSuffix(fields[at+1], `"`)
	return hasRefresh || at > 0 && strings.HasSuffix(fields[at-1], "):") && leadingNumbers(fields[at+2:]) > 0
}

// addLogged adds a modeline of the log. A P among the letters at its end marks the preferred mode.
func (r *x11Reader) addLogged(line int, fields []string) {
	end := fields[len(fields)-1]
	preferred := strings.HasSuffix(end, ")") && strings.Contains(end, "P")
	cmp.Or(r.output, r.current.display).addListed(line, fields[slices.Index(fields, "Modeline")+1:], preferred)
}

// modelineIn returns the words after Modeline or after xrandr's --newmode. A line without
// either keyword counts too, if it has the form of a modeline.
func modelineIn(fields []string) ([]string, bool) {
	at := slices.IndexFunc(fields, func(w string) bool { return strings.EqualFold(w, "modeline") || w == "--newmode" })
	if at == 0 || at > 0 && len(fields) > at+10 {
		return fields[at+1:], true
	}
	if len(fields) < 9 || leadingNumbers(fields[1:]) < 8 {
		return nil, false
	}
	return fields, fields[0][0] == '"' || isNumber(fields[0]) && strings.Contains(strings.ToLower(fields[len(fields)-1]), "sync")
}

// isContinuation reports whether a line is the rest of a wrapped modeline. Such a line has
// fewer than nine numbers, followed only by flags and by a log's remark in brackets.
func isContinuation(fields []string) bool {
	if at := slices.Index(fields, "kHz"); at > 1 && fields[at-1][0] == '(' {
		fields = fields[:at-1]
	}
	numbers := leadingNumbers(fields)
	other := func(w string) bool {
		w = strings.ToLower(w)
		return !strings.HasSuffix(w, "sync") && !strings.HasPrefix(w, "interlace") && w != "doublescan"
	}
	return len(fields) > 0 && numbers < 9 && !slices.ContainsFunc(fields[numbers:], other)
}

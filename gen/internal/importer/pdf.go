package importer

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"time"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/library/bundled"
	"github.com/panelgen/panelgen/internal/textfile"
)

const (
	// maxPDFSize limits the size of a PDF, which is mostly drawings. Its text may have [MaxSize].
	maxPDFSize = 64 << 20
	// pdfHeaderSize is how far into a file its PDF header may start.
	pdfHeaderSize = 1024

	pdfTimeout = time.Minute
	pdfRule    = "import-pdf"
)

// isPDF reports whether a file that starts with these bytes is a PDF. A download or an editor may
// have put a few lines or a byte-order mark before the header.
func isPDF(start []byte) bool {
	before, _, ok := bytes.Cut(start[:min(len(start), pdfHeaderSize)], []byte("%PDF-"))
	onItsLine := before[bytes.LastIndexAny(before, "\r\n")+1:]
	return ok && !bytes.ContainsFunc(onItsLine, func(r rune) bool { return r > ' ' && r <= '~' })
}

// importPDF imports the text of a PDF. A message keeps its line in that text, and gets the page too.
func importPDF(name string, data []byte) ([]Spec, []diag.Diagnostic) {
	ctx, cancel := context.WithTimeout(context.Background(), pdfTimeout)
	defer cancel()
	text, problem := extractText(ctx, data)
	if problem != nil {
		return nil, []diag.Diagnostic{problem.At(diag.Position{File: name})}
	}
	specs, list, recognised := importFormats(found.Input{Name: name, Data: text})
	if !recognised {
		return nil, []diag.Diagnostic{noPanelInPDF(text).At(diag.Position{File: name})}
	}
	pages := pageOfEachLine(text)
	for i, d := range list {
		if d.Line > 0 && d.Line <= len(pages) {
			list[i].Message = fmt.Sprintf("page %d: %s", pages[d.Line-1], d.Message)
		}
		if d.Severity == diag.Error {
			list[i].Help = strings.TrimPrefix(d.Help+"; `pdftotext -layout` writes the text, which you can correct and import", "; ")
		}
	}
	return specs, list
}

// pageOfEachLine returns the page number of each line. pdftotext starts a page with a form feed.
func pageOfEachLine(text []byte) (pages []int) {
	page := 1
	for line := range bytes.Lines(text) {
		page += bytes.Count(line, []byte("\f"))
		pages = append(pages, page)
	}
	return pages
}

// noPanelInPDF returns the error for a PDF whose text holds nothing to import.
func noPanelInPDF(text []byte) diag.Finding {
	const leastPerPage = 100 // A scan may have a watermark on each page.
	if len(bytes.Join(bytes.Fields(text), nil)) < leastPerPage*max(1, bytes.Count(text, []byte("\f"))) {
		return diag.Errorf("", pdfRule, "the PDF has almost no text, so its pages are probably scanned images").
			WithHelp("if it has an EDID table, add text with `ocrmypdf --force-ocr in.pdf out.pdf` and import out.pdf; or else %s", byHand(text))
	}
	return diag.Errorf("", pdfRule, "the PDF's text has no EDID table and no init code, and import does not read a datasheet's timing tables").
		WithHelp("%s", byHand(text))
}

// byHand says how to get a spec for a panel whose datasheet cannot be imported.
// If the start of the text names a panel of the library, it says which.
func byHand(text []byte) string {
	const shortestPart, titleSize = 7, 16 << 10
	title := bundled.Key(string(text[:min(len(text), titleSize)]))
	for _, s := range bundled.All() {
		_, part, _ := strings.Cut(s.Name, "_")
		if key := bundled.Key(part); len(key) >= shortestPart && strings.ContainsAny(key, "0123456789") && strings.Contains(title, key) {
			return fmt.Sprintf("start from %v, whose part number is in the text: `panelgen library -print %s`", s, s.Name)
		}
	}
	return "look for the part number with `panelgen library PART`, or type the values into the spec that `panelgen init lcd.yaml` writes"
}

// extractText runs pdftotext, and stops it when ctx ends or its text exceeds [MaxSize].
func extractText(ctx context.Context, pdf []byte) ([]byte, *diag.Finding) {
	const parts = "extract the pages that you need with `pdftotext -layout -f FIRST -l LAST`, and import the text"
	fail := func(help, format string, args ...any) ([]byte, *diag.Finding) {
		return nil, new(diag.Errorf("", pdfRule, format, args...).WithHelp("%s", help))
	}
	text, messages, err := runPDFToText(ctx, pdf)
	switch {
	case errors.As(err, new(*exec.Error)):
		return fail("install the package poppler-utils (on macOS and Windows, poppler)", "reading a PDF needs the program pdftotext, which is not in PATH")
	case ctx.Err() != nil:
		return fail(parts, "pdftotext did not finish in %v", pdfTimeout)
	case len(text) > MaxSize:
		return fail(parts, "the PDF's text is larger than the limit of %d KiB", MaxSize>>10)
	case err == nil:
		return text, nil
	case strings.Contains(messages, "password") || strings.Contains(messages, "Permission"):
		return fail("extract its text with `pdftotext -layout -upw PASSWORD`, and import the text; the seller has the password", "the PDF is encrypted")
	}
	reason, _, _ := strings.Cut(strings.TrimSpace(messages+"\n"+err.Error()), "\n")
	return fail("check that a PDF viewer opens it; if not, download it again", "pdftotext cannot read the PDF: %.200s", reason)
}

// runPDFToText returns at most one byte more than [MaxSize] of a PDF's text, and the program's first
// messages. The PDF goes through a file, because not every pdftotext reads its standard input.
func runPDFToText(ctx context.Context, pdf []byte) (text []byte, messages string, err error) {
	file, err := os.CreateTemp("", "panelgen-*.pdf")
	if err != nil {
		return nil, "", textfile.Cause(err)
	}
	defer func() { _ = os.Remove(file.Name()) }() // The system clears its temporary folder in the end.
	_, err = file.Write(pdf)
	if err := errors.Join(err, file.Close()); err != nil {
		return nil, "", err
	}
	stdout, stderr := &limitedBuffer{limit: MaxSize + 1, failWhenFull: true}, &limitedBuffer{limit: 4096}
	cmd := exec.CommandContext(ctx, "pdftotext", "-layout", "-enc", "UTF-8", "-eol", "unix", file.Name(), "-")
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = stdout, stderr, time.Second
	err = cmd.Run()
	return stdout.data, string(stderr.data), err
}

// limitedBuffer keeps the first bytes that are written to it.
type limitedBuffer struct {
	data  []byte
	limit int
	// failWhenFull closes the pipe at the limit, which ends the program that writes to it.
	failWhenFull bool
}

func (b *limitedBuffer) Write(p []byte) (int, error) {
	b.data = append(b.data, p[:min(len(p), b.limit-len(b.data))]...)
	if b.failWhenFull && len(b.data) == b.limit {
		return 0, io.ErrShortWrite
	}
	return len(p), nil
}

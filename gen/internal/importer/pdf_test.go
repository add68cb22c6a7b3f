package importer

import (
	"bytes"
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// pdfOf returns a PDF with a page for each list of lines. Tabs separate a line's cells. Like the
// tables of many datasheets, the cells are drawn a column at a time.
func pdfOf(trailer string, pages ...[]string) []byte {
	objects := []string{"<< /Type /Catalog /Pages 2 0 R >>", "", "<< /Type /Font /Subtype /Type1 /BaseFont /Courier >>"}
	kids := ""
	for _, lines := range pages {
		content := ""
		for column := range 5 {
			for row, line := range lines {
				if cells := strings.Split(line, "\t"); column < len(cells) {
					content += fmt.Sprintf("BT /F 9 Tf %d %d Td (%s) Tj ET\n", 40+100*column, 800-11*row, cells[column])
				}
			}
		}
		objects = append(objects, fmt.Sprintf("<< /Length %d >>\nstream\n%sendstream", len(content), content))
		objects = append(objects, fmt.Sprintf("<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Resources << /Font << /F 3 0 R >> >> /Contents %d 0 R >>", len(objects)))
		kids += fmt.Sprintf("%d 0 R ", len(objects))
	}
	objects[1] = fmt.Sprintf("<< /Type /Pages /Kids [%s] /Count %d >>", kids, len(pages))
	pdf, index := []byte("%PDF-1.4\n"), "0000000000 65535 f \n"
	for i, object := range objects {
		index += fmt.Sprintf("%010d 00000 n \n", len(pdf))
		pdf = fmt.Appendf(pdf, "%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	n := len(objects) + 1
	return fmt.Appendf(pdf, "xref\n0 %d\n%strailer\n<< /Size %d /Root 1 0 R %s >>\nstartxref\n%d\n%%%%EOF\n", n, index, n, trailer, len(pdf))
}

func edidTable(data []byte) (rows []string) {
	for i, b := range data {
		rows = append(rows, fmt.Sprintf("%02X\tField\t%02X\t%08b\t%d", i, b, b, b))
	}
	return rows
}

func TestPDFWithEDIDTable(t *testing.T) {
	testkit.Tool(t, "pdftotext", "poppler-utils")
	want := testkit.SampleEDID(t, "auo_g156han02_0")
	rows := edidTable(want)
	rows[0x7e] = strings.Replace(rows[0x7e], "\t00\t", "\tO0\t", 1)
	pdf := pdfOf("", []string{"Product specification"}, rows[:64], rows[64:])
	for name, prefix := range map[string]string{"plain": "", "after a byte-order mark": "\ufeff"} {
		t.Run(name, func(t *testing.T) {
			data, err := ReadInput(strings.NewReader(prefix + string(pdf)))
			if err != nil {
				t.Fatal(err)
			}
			specs, list := Import("lcd.pdf", data)
			if len(specs) != 1 || len(list) != 1 || !strings.HasPrefix(list[0].Message, "page 3: repaired byte 0x7E") {
				t.Fatalf("got %d specs and %v", len(specs), list)
			}
			if s, _ := spec.Parse("lcd.yaml", specs[0].YAML); s == nil || !bytes.Equal(s.Panel.EDID, want) {
				t.Errorf("the spec has another EDID:\n%s", specs[0].YAML)
			}
		})
	}
}

func TestPDFAdvice(t *testing.T) {
	testkit.Tool(t, "pdftotext", "poppler-utils")
	prose := []string{strings.Repeat("The panel is bright. ", 4), strings.Repeat("It is flat too. ", 5)}
	rows := edidTable(testkit.SampleEDID(t, "auo_g156han02_0"))
	key := "<" + strings.Repeat("ab", 32) + ">"
	for want, pdf := range map[string][]byte{
		"ocrmypdf":                         pdfOf("", nil, []string{"www.example.com"}),
		"-upw PASSWORD":                    pdfOf("/ID [<00> <00>] /Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O "+key+" /U "+key+" >>", prose),
		"panelgen init":                    pdfOf("", prose),
		"library:auo_g133han01":            pdfOf("", append(prose, "Model: G133HAN01.0")),
		"download it again":                []byte("%PDF-1.4\n"),
		"which you can correct and import": pdfOf("", rows[:60], rows[64:]),
	} {
		if specs, list := Import("lcd.pdf", pdf); specs != nil || len(list) != 1 || !strings.Contains(list[0].Help, want) {
			t.Errorf("got %v, want help with %q", list, want)
		}
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if _, problem := extractText(ended, pdfOf("", prose)); problem == nil || !strings.Contains(problem.Message, "did not finish") {
		t.Errorf("after the time limit: %v", problem)
	}
}

func TestPDFWithoutPDFToText(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	if _, list := Import("lcd.pdf", pdfOf("", nil)); len(list) != 1 || !strings.Contains(list[0].Help, "poppler-utils") {
		t.Errorf("got %v", list)
	}
}

func TestOnlyPDFMayBeLarger(t *testing.T) {
	large := strings.Repeat("x", MaxSize+1)
	if _, err := ReadInput(strings.NewReader(large)); err == nil {
		t.Error("a text over the limit was read")
	}
	if data, err := ReadInput(strings.NewReader("%PDF-" + large)); err != nil || len(data) != len(large)+5 {
		t.Errorf("a PDF gives %d bytes and %v", len(data), err)
	}
}

func TestRealDatasheet(t *testing.T) {
	testkit.SkipIfShort(t)
	testkit.Tool(t, "pdftotext", "poppler-utils")
	read := func(suffix string) string {
		return transcript("in", testkit.Read(t, testkit.Reference(t, "more-datasheets/auo_b116xw03"+suffix)))
	}
	if fromPDF, fromText := read(".pdf"), read(".txt"); fromPDF != fromText || !strings.Contains(fromPDF, "B116XW03") {
		t.Errorf("the PDF gives\n%s\nand its text\n%s", fromPDF, fromText)
	}
	if got := read(".plain.txt"); !strings.Contains(got, "extract it again with `pdftotext -layout`") {
		t.Errorf("the text without layout gives %s", got)
	}
}

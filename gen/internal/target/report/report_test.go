package report_test

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
)

const (
	identity = "version: 1\nvendor: example\nmodel: P1\n"
	area     = "size: {width: 154 mm, height: 86 mm}\n"
	axes     = "horizontal: {active: 800, front-porch: 40, sync: 48, back-porch: 88}, vertical: {active: 480, front-porch: 13, sync: 3, back-porch: 32}"
	smallest = identity + area + "interface: {type: dpi, bits-per-color: 8}\nmodes: [{clock: 30 MHz, " + axes + "}]\n"
)

// page is a report as a parser sees it.
type page struct {
	source   string
	sections []string
	// text holds the text of each section by its id. Text outside them has the key "".
	text map[string]string
	// dump is the hex of the EDID's coloured bytes.
	dump string
}

// read parses a page. It fails the test if the tags are not nested properly, if the
// page could run or fetch anything, or if a link within the page has no target.
func read(t *testing.T, dir, name string) page {
	t.Helper()
	const (
		elements   = "html head meta title style body header main footer nav section h1 h2 h3 p div span a b i br small code pre dl dt dd ul li table thead tbody tr th td figure figcaption svg path circle text"
		attributes = "lang charset name content http-equiv id class href title rowspan colspan style viewBox role aria-label aria-hidden width height d x y cx cy r"
	)
	p := page{source: string(testkit.Read(t, filepath.Join(dir, "report", name))), text: map[string]string{}}
	if strings.Contains(p.source, "url(") || strings.Contains(p.source, "@import") {
		t.Errorf("%s fetches something", name)
	}
	d := xml.NewDecoder(strings.NewReader(p.source))
	d.Entity = xml.HTMLEntity
	var open, links []string
	var section string
	ids := map[string]bool{}
	for {
		token, err := d.RawToken()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			tag := token.Name.Local
			if !slices.Contains(strings.Fields(elements), tag) {
				t.Errorf("%s has the element %s", name, tag)
			}
			if tag != "meta" && tag != "br" {
				open = append(open, tag)
			}
			for _, a := range token.Attr {
				switch key := a.Name.Local; {
				case !slices.Contains(strings.Fields(attributes), key), key == "id" && ids[a.Value], key == "href" && strings.ContainsAny(a.Value, ":/"):
					t.Errorf("%s has %s=%q", name, key, a.Value)
				case key == "id":
					ids[a.Value] = true
					if tag == "section" {
						section, p.sections = a.Value, append(p.sections, a.Value)
					}
				case key == "href" && a.Value[0] == '#':
					links = append(links, a.Value[1:])
				}
			}
		case xml.EndElement:
			if len(open) == 0 || open[len(open)-1] != token.Name.Local {
				t.Fatalf("%s closes %s within %v", name, token.Name.Local, open)
			}
			open = open[:len(open)-1]
			if token.Name.Local == "section" {
				section = ""
			}
		case xml.CharData:
			if section == "edid" && slices.Equal(open[len(open)-2:], []string{"pre", "a"}) {
				p.dump += strings.ReplaceAll(string(token), " ", "")
			} else if section != "edid" {
				p.text[section] += string(token) + "|"
			}
		}
	}
	if i := slices.IndexFunc(links, func(id string) bool { return !ids[id] }); i >= 0 || len(open) > 0 {
		t.Errorf("%s has a dead link (%d) or open elements %v", name, i, open)
	}
	return p
}

func generate(t *testing.T, text string) (p, index page) {
	t.Helper()
	dir, r := gentest.Generate(t, []string{"report"}, gentest.Spec(t, "p1", text))
	p = read(t, dir, "p1.html")
	if want := fmt.Sprintf("%x", []byte(r.Panels[0].EDID)); p.dump != want {
		t.Errorf("the page shows the EDID %s, want %s", p.dump, want)
	}
	return p, read(t, dir, "index.html")
}

func (p page) expect(t *testing.T, section string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(p.text[section], text) {
			t.Errorf("section %q lacks %q:\n%s", section, text, p.text[section])
		}
	}
}

func TestLibrary(t *testing.T) {
	dir, r := gentest.Generate(t, []string{"report"}, testkit.Path(t, "specs"))
	index := read(t, dir, "index.html")
	for _, panel := range r.Panels {
		p := read(t, dir, panel.ID+".html")
		if got := strings.Join(p.sections, " "); strings.HasPrefix(panel.ID, "auo_b156") && got != "findings timing limits link power color connector edid" {
			t.Errorf("%s has the sections %s", panel.ID, got)
		}
		if p.dump != fmt.Sprintf("%x", []byte(panel.EDID)) || len(p.source) > 60_000 || strings.Contains(p.source, "specs/") {
			t.Errorf("%s shows another EDID, is large (%d bytes) or has a path", panel.ID, len(p.source))
		}
		if !strings.Contains(index.source, `href="`+panel.ID+`.html"`) {
			t.Errorf("the index lacks %s", panel.ID)
		}
	}
	p := read(t, dir, "auo_b156htn03_3.html")
	p.expect(t, "findings", "mode-limits", "waived: ")
	p.expect(t, "timing", "2100 pixels, 14.89 µs", "1112 lines, 16.56 ms", "|1920|48|100|32|2100|low|")
	p.expect(t, "limits", "|66.6 MHz|72 MHz|80 MHz|70.5 MHz|✗\u00a047 MHz|", "horizontal total|1010|1050|1050|1050|")
	p.expect(t, "link", "494 Mbps|clock 70.5 MHz|52.3 %")
	p.expect(t, "power", "video to backlight|200 ms|2 → 5|230 ms|", "disable power|220 ms|1010 ms*|")
	read(t, dir, "auo_b156xw02_v5.html").expect(t, "link", "1 lane at 1.62 Gbps", "96.3 %")
}

func TestSectionsWithoutData(t *testing.T) {
	for name, c := range map[string]struct{ spec, sections string }{
		"smallest":           {smallest, "timing edid"},
		"a white point":      {smallest + "color: {white: {x: 0.313, y: 0.329}}", "timing color edid"},
		"a supply":           {smallest + "power: {rails: [{voltage: 3.3 V}]}", "timing power edid"},
		"one time":           {smallest + "power: {sequence: {off-time: 1 s}}", "timing power edid"},
		"a connector's part": {smallest + "connector: {part: FH12}", "timing connector edid"},
		"no mode or size":    {identity + "interface: {type: vga}\nedid: {version: '1.2'}", "color edid"},
		"no EDID": {identity + area + "interface: {type: dpi, bits-per-color: 8}\nmodes: [{clock: 1 kHz, interlaced: true, " +
			"horizontal: {active: 65535, front-porch: 65535, sync: 65535, back-porch: 65535}, vertical: {active: 1, front-porch: 0, sync: 1, back-porch: 0}}]", "timing"},
	} {
		t.Run(name, func(t *testing.T) {
			p, _ := generate(t, c.spec)
			if got := strings.Join(slices.DeleteFunc(p.sections, func(s string) bool { return s == "findings" }), " "); got != c.sections {
				t.Errorf("the sections are %s, want %s", got, c.sections)
			}
		})
	}
}

// If a value differs from the limit beside it because it includes another, the page says so.
func TestValuesThatIncludeOthers(t *testing.T) {
	p, _ := generate(t, smallest+"limits: {horizontal: {back-porch: 136, back-porch-includes-sync: true}}\n"+
		"power: {sequence: {rise: {min: 1 ms, max: 10 ms}, power-to-video: {min: 20 ms, max: 50 ms}, video-to-display: {max: 40 ms}}}\n")
	p.expect(t, "limits", "horizontal back porch with sync|136|136|")
	p.expect(t, "power", "power to video |(30–51 ms from step to step)|20 ms|50 ms|1 → 2|30 ms|", "video to display |(≥ 40 ms from step to step)|40 ms|", "power rise|1 ms|10 ms|")
}

func TestValuesOfOtherDatasheets(t *testing.T) {
	p, _ := generate(t, identity+area+"modes: [{clock: 30 MHz, "+axes+`}]
interface: {type: dpi, bus-format: rgb888-serial, timing-mode: de}
limits:
  clock: {max: 50 MHz}
  de-mode: {horizontal: {total: {min: 900}}}
  sync-mode: {horizontal: {total: {min: 950, max: 1100}}}
color: {ntsc-uv: 118 %, white: {u: 0.198, v: 0.468}}
backlight: {leds: {strings: 9, in-series: 3, string-current: 20 mA, led-voltage: {max: 3.4 V}}}
`)
	p.expect(t, "", "DE mode, 3 clocks a pixel", "rgb888-serial")
	p.expect(t, "limits", "The board uses DE mode.", "horizontal total|900|950|1100|")
	p.expect(t, "color", "white u′|0.198|", "share of NTSC in u′v′|118 %|")
	p.expect(t, "power", "LED strings|9|", "LED current, all strings|180 mA|", "LED voltage, one string|10.2 V|")
}

func TestPanelsWithFrameMemory(t *testing.T) {
	p, index := generate(t, identity+area+"modes: [{width: 240, height: 280}]\n"+
		"interface: {type: spi, control: spi-dc, spi-clock: 62.5 MHz, spi-mode: 3, offset: {x: 1, y: 20}}\ncommands: {init: [3a 55]}\n")
	p.expect(t, "", "240 × 280|", "offset x 1, y 20", "spi-dc|mode 3, up to 62.5 MHz")
	p.expect(t, "commands", "1|dcs|3a 55| |set_pixel_format|")
	if slices.Contains(p.sections, "timing") || strings.Contains(p.text[""]+index.text[""], "0 Hz") {
		t.Errorf("an SPI panel is shown with a video timing: %v", p.sections)
	}
	p, _ = generate(t, identity+area+"modes: [{clock: 30 MHz, "+axes+"}]\nbacklight: {dcs: 4095}\n"+
		"interface: {type: dsi, lanes: 4, format: rgb888, mode: command, tearing-effect: true, dsc: {slice-width: 400, slice-height: 20}}\n")
	p.expect(t, "", "command mode, tearing effect", "DSC 1.1, 8 bits a pixel|slices of 400 × 20")
	p.expect(t, "power", "brightness command|4095|")
}

func TestLargestPanel(t *testing.T) {
	var modes []string
	for i := range 256 {
		modes = append(modes, fmt.Sprintf("{name: m%d, clock: %d MHz, %s}", i, 20+i, axes))
	}
	p, _ := generate(t, identity+area+"interface: {type: edp, lanes: 4, bits-per-color: 8}\nlimits: {clock: {max: 274 MHz}}\n"+
		"modes: ["+strings.Join(modes, ",\n  ")+"]\nedid:\n  extensions: ["+strings.Repeat(`{raw: "40 01"}, `, 255)+"]\n")
	if len(p.dump) != 2*32<<10 || strings.Count(p.text["limits"], "✗") != 1 {
		t.Errorf("the page has %d hex digits, and the limits\n%s", len(p.dump), p.text["limits"])
	}
	for _, section := range []string{"timing", "limits", "link"} {
		p.expect(t, section, "|m0|", "|m255|")
	}
}

func TestTextStaysText(t *testing.T) {
	const text = `</title>--><script>a("&lt;')</script> é`
	p, index := generate(t, strings.ReplaceAll("version: 1\nvendor: example\nmodel: TEXT\ndescription: TEXT\n"+area+`
interface: {type: dsi, lanes: 1, bits-per-color: 6}
modes: [{name: TEXT, clock: 30 MHz, `+axes+`}]
limits: {clock: {max: 20 MHz}}
power:
  rails: [{name: TEXT, voltage: 3.3 V, ripple: {max: 5 V}}]
  controls: [{name: "<img src=x>", active: low}]
  up: [{enable: TEXT}, {release: "<img src=x>"}, {send: "<script>a"}, {enable: video}]
  limits: [{name: "<a>", from: {enable: TEXT}, to: {enable: video}, min: 0 ms}]
commands: {"<script>a": [29]}
connector: {part: TEXT, mating: TEXT, pins: [{pin: 2, signal: TEXT, description: TEXT}, {pin: 2, signal: TEXT}]}
edid: {name: "<img src=x>"}
waive: [{rule: power-rail, reason: TEXT}, {rule: TEXT, reason: TEXT}]
`, "TEXT", strconv.Quote(text)))
	index.expect(t, "", text)
	for _, section := range []string{"", "findings", "timing", "limits", "link", "power", "connector"} {
		p.expect(t, section, text)
	}
}

func TestPageDoesNotDependOnFolders(t *testing.T) {
	var pages []string
	for _, folder := range []string{"a", "z"} {
		dir := t.TempDir()
		testkit.Write(t, dir, folder+"/base.yaml", smallest+"limits: {refresh: 75 Hz}\n")
		out, _ := gentest.Generate(t, []string{"report"}, testkit.Write(t, dir, "m/board.yaml", "extends: ../"+folder+"/base.yaml\nsize: {diagonal: 9 in}\n"))
		pages = append(pages, read(t, out, "board.html").source)
	}
	if pages[0] != pages[1] || !strings.Contains(pages[0], "2 open") {
		t.Errorf("the pages differ, or lack a finding:\n%s\n%s", pages[0], pages[1])
	}
}

func BenchmarkLibrary(b *testing.B) {
	for b.Loop() {
		if _, err := gen.Render(b.Context(), gen.Options{Specs: []string{testkit.Path(b, "specs")}, Targets: []string{"report"}}); err != nil {
			b.Fatal(err)
		}
	}
}

// The glass of this module is 52 columns from the left of the memory, and 53 from the right.
func TestGlassInMemory(t *testing.T) {
	out, _ := gentest.Generate(t, []string{"report"}, gentest.Spec(t, "lcd", "version: 1\nextends: library:adafruit_1_14_135x240\nrotation: 90\n"))
	page := string(testkit.Read(t, filepath.Join(out, "report", "lcd.html")))
	for _, want := range []string{
		`<path class="porch" d="M70 24h209v280h-209z"/>`, `<path class="active" d="M115 59h118v210h-118z"/>`, ">x 52<", ">53 unused<", "The ST7789V has 240 × 320 pixels",
		`<tr class="mode"><th>90°, as mounted</th><td>60</td><td>240 × 135</td><td>40</td><td>53</td></tr>`,
	} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %s", want)
		}
	}
}

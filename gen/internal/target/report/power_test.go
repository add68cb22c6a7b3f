package report_test

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit/powertest"
)

const withSteps = identity + area + "interface: {type: dsi, lanes: 2, format: rgb888}\nmodes: [{clock: 30 MHz, " + axes + `}]
power:
  rails: [{name: IOVCC}, {name: VCI}]
  controls: [{name: reset, active: low}]
  up:
    - {enable: IOVCC, wait: {min: 2 ms, max: 4 ms}}
    - {enable: VCI, wait: 10 ms}
    - {release: reset, wait: 1 ms}
    - {assert: reset, wait: 20 us}
    - {release: reset, wait: 5 ms}
    - {send: init, wait: 6 ms}
    - {enable: video}
  down:
    - {disable: video}
    - {assert: reset, wait: 7 ms}
    - {disable: IOVCC}
    - {disable: VCI, wait: 500 ms}
  limits:
    - {name: T1, from: {enable: IOVCC}, to: {enable: VCI}, min: 1 ms, max: 9 ms}
    - {name: T2, from: {send: init}, to: {enable: video}, min: 8 ms}
    - {from: {disable: VCI}, to: {enable: IOVCC}, min: 400 ms}
commands:
  init: [ff 98 81 03, {generic: b0 04}, {dcs: 11, wait: 120 ms}, {wait: 5 ms}]
  unused: {speed: high-speed, list: [{packet: turn-on-peripheral}, 29]}
`

func TestStepsLimitsAndCommandsAsTables(t *testing.T) {
	p, _ := generate(t, withSteps)
	p.expect(t, "power",
		"1|enable IOVCC|0 ms|2 ms |(2–4 ms)|", "4|assert reset |pin low|13 ms|0.02 ms|",
		"6|send init |the list waits 125 ms|18.02 ms|6 ms|", "7|enable video|149.02 ms|", "10|disable IOVCC|7 ms|0 ms|",
		"T1|enable IOVCC to enable VCI|1 ms|9 ms|1 → 2|2 ms|", "T2|send init to enable video|8 ms|6 → 7|✗\u00a06 ms|", "|400 ms|11 → 1|500 ms|")
	p.expect(t, "commands",
		"3 commands, 125 ms of waits, in low-power mode", "1|dcs |type 39|ff 98 81 03| |select page 0x03|", "2|generic |type 23|b0 04|", "3|dcs |type 05|11|120 ms|", "4|wait|5 ms|",
		"29| |set_display_on|", "2 commands, in high-speed mode", "turn-on-peripheral |type 32|")
}

// drawnDiagram is the timing diagram as a reader sees it.
type drawnDiagram struct {
	// traces describes each line from top to bottom: its level at the start, and the
	// number of the step under which each of its edges lies, as in "low 1 10".
	traces []string
	// arrows holds the horizontal start and end of each arrow, and stepAt the step's
	// number for a horizontal position.
	arrows [][2]int
	stepAt map[int]int
}

func readDiagram(t *testing.T, source string) drawnDiagram {
	t.Helper()
	_, svg, _ := strings.Cut(source, `class="diagram"`)
	svg, _, _ = strings.Cut(svg, "</svg>")
	numbers := func(text string) (list []int) {
		for _, word := range regexp.MustCompile(`\d+`).FindAllString(text, -1) {
			n, _ := strconv.Atoi(word)
			list = append(list, n)
		}
		return list
	}
	d := drawnDiagram{stepAt: map[int]int{}}
	for _, m := range regexp.MustCompile(`<text x="\d+" y="\d+" class="muted">\d+<`).FindAllString(svg, -1) {
		d.stepAt[numbers(m)[0]] = numbers(m)[2]
	}
	for _, m := range regexp.MustCompile(`<path class="wave" d="M([^"]*)"`).FindAllStringSubmatch(svg, -1) {
		for line := range strings.SplitSeq(m[1], "M") {
			points, trace := slices.Collect(slices.Chunk(numbers(line), 2)), "flat"
			for i := 1; i < len(points); i++ {
				if points[i][1] == points[i-1][1] {
					continue
				}
				if trace == "flat" {
					trace = map[bool]string{true: "low", false: "high"}[points[i][1] < points[i-1][1]] // y grows downwards
				}
				trace += fmt.Sprint(" ", d.stepAt[points[i][0]])
			}
			d.traces = append(d.traces, trace)
		}
	}
	for _, m := range regexp.MustCompile(`<path class="arrow[^"]*" d="M([^M]*)`).FindAllStringSubmatch(svg, -1) {
		d.arrows = append(d.arrows, [2]int{numbers(m[1])[0], numbers(m[1])[2]})
	}
	return d
}

func TestDiagramShowsTheSteps(t *testing.T) {
	p, _ := generate(t, withSteps)
	p.expect(t, "power", "|IOVCC|", "|reset|", "|commands|", "|T1 1–9 ms|", "|T2 ≥ 8 ms|", "|A ≥ 400 ms|")
	d := readDiagram(t, p.source)
	// The traces are IOVCC, VCI, reset, commands, video and the backlight's three.
	if want := []string{"low 1 10", "low 2 11", "low 3 4 5 9", "flat", "low 7 8", "flat", "flat", "flat"}; !slices.Equal(d.traces, want) {
		t.Errorf("the traces are %q, want %q", d.traces, want)
	}
	// T2 starts where the list ends, and the off time ends at the next power-on. No step lies there.
	var arrows []string
	for _, a := range d.arrows {
		arrows = append(arrows, fmt.Sprint(d.stepAt[a[0]], "-", d.stepAt[a[1]]))
	}
	if want := []string{"1-2", "0-7", "11-0"}; !slices.Equal(arrows, want) || !strings.Contains(p.source, `class="arrow broken"`) {
		t.Errorf("the arrows are %q, want %q with the second marked as broken", arrows, want)
	}
}

func TestDiagramsOfRandomSequences(t *testing.T) {
	for seed := range uint64(20) {
		c := powertest.Random(seed, powertest.Options{Tick: 1000})
		p, _ := generate(t, c.Spec)
		d := readDiagram(t, p.source)
		if len(d.traces) != len(c.Rails)+len(c.Controls)+4 || strings.Contains(p.text["power"], "✗") {
			t.Errorf("seed %d has the traces %q, or a broken limit:\n%s", seed, d.traces, p.text["power"])
		}
		// Every signal starts low and ends low, and each edge lies under a step.
		for _, trace := range d.traces {
			if words := strings.Fields(trace); words[0] != "low" || len(words)%2 != 1 || slices.Contains(words, "0") {
				t.Errorf("seed %d has the trace %q", seed, trace)
			}
		}
	}
}

package mcu_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/goccy/go-yaml"

	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/internal/testkit/powertest"
	"github.com/panelgen/panelgen/gen/panel"
)

// These tests read what a spec states from its text, and what a file does from the file's text.

// link is an interface of a random spec. shows holds, for each target, what proves that a file
// has its format. A target without an entry has to refuse the link with the word in refusal.
type link struct {
	keys, refusal string
	shows         map[string]string
}

const dsi = "type: dsi, lanes: 2, flags: [burst, non-continuous-clock], "

var links = []link{
	{"type: dpi, bus-format: rgb666, sample-edge: rising, control: spi-9bit", "",
		map[string]string{"esp-idf": "The bus is rgb666", "stm32-ltdc": "samples rgb666", "zephyr": `"18-bit"`, "esphome": "pixel_mode: 18bit"}},
	{"type: dpi, bus-format: bgr666, sample-edge: falling, control: spi-9bit", "bgr666",
		map[string]string{"esp-idf": "The bus is bgr666", "stm32-ltdc": "samples bgr666", "esphome": "bits of bgr666"}},
	{dsi + "format: rgb565", "",
		map[string]string{"esp-idf": "FMT_RGB565", "stm32-ltdc": "DSI_RGB565", "zephyr": "PIXFMT_RGB565", "esphome": "color_depth: 16bit"}},
	{dsi + "format: rgb888", "",
		map[string]string{"esp-idf": "FMT_RGB888", "stm32-ltdc": "DSI_RGB888", "zephyr": "PIXFMT_RGB888", "esphome": "rgb565 in place of rgb888"}},
	{dsi + "format: rgb666", "rgb666", map[string]string{"stm32-ltdc": "PACKED_ENABLE", "zephyr": "PIXFMT_RGB666"}},
	{dsi + "format: rgb565, mode: command", "command mode", nil},
	{dsi + "format: rgb888, dsc: {slice-width: 320, slice-height: 16}", "DSC", nil},
	{"type: spi, control: spi-dc, format: rgb565", "spi-dc", map[string]string{"esp-idf": "height * 2)", "stm32-ltdc": "&hal_->dc", "zephyr": "SPI_4WIRE", "esphome": "pixel_mode: 16bit"}},
	{"type: spi, control: spi-dc, format: rgb666", "spi-dc", map[string]string{"esp-idf": "height * 3)", "stm32-ltdc": "&hal_->dc", "zephyr": "SPI_4WIRE", "esphome": "pixel_mode: 18bit"}},
	{"type: spi, control: spi-9bit, format: rgb565", "spi-9bit", map[string]string{"stm32-ltdc": "pack_9bit", "zephyr": "SPI_3WIRE"}},
}

// stated is a step with its wait, or a limit. A max of zero stands for none.
type stated struct {
	from, to string
	min, max panel.Microseconds
}

type randomCase struct {
	*powertest.Case
	link
	up, down, limits []stated
	// busy is the wait inside the list init.
	busy panel.Microseconds
}

func microseconds(digits string) panel.Microseconds {
	n, _ := strconv.Atoi(digits)
	return panel.Microseconds(n)
}

var (
	stepLine  = regexp.MustCompile(`- \{(\w+): (\w+), wait: (\d+) us`)
	limitLine = regexp.MustCompile(`from: \{(\w+): (\w+)\}, to: \{(\w+): (\w+)\}, min: (\d+) us(?:, max: (\d+))?`)
	videoMode = regexp.MustCompile(`(?s)- clock: .*?62\}`)
)

func newCase(seed uint64) randomCase {
	r := rand.New(rand.NewPCG(seed, 1))
	c := randomCase{Case: powertest.Random(seed, powertest.Options{Commands: true, Tick: []int64{100, 1000}[r.IntN(2)]}), link: links[r.IntN(len(links))]}
	c.Spec = strings.Replace(c.Spec, "type: dsi, lanes: 2, format: rgb888", c.keys, 1)
	if strings.HasPrefix(c.keys, "type: spi") {
		c.Spec = videoMode.ReplaceAllString(c.Spec, "- {width: 320, height: 320}")
	}
	if r.IntN(2) == 0 {
		c.Spec += "board: {supplies: {" + strings.Join(c.Rails, ": vcc, ") + ": vcc}}\n"
	}
	up, down, _ := strings.Cut(c.Spec, "  down:")
	for text, steps := range map[string]*[]stated{up: &c.up, down: &c.down} {
		for _, m := range stepLine.FindAllStringSubmatch(text, -1) {
			*steps = append(*steps, stated{from: m[1] + " " + m[2], min: microseconds(m[3])})
		}
	}
	for _, m := range limitLine.FindAllStringSubmatch(c.Spec, -1) {
		c.limits = append(c.limits, stated{m[1] + " " + m[2], m[3] + " " + m[4], microseconds(m[5]), microseconds(m[6])})
	}
	c.busy = microseconds(regexp.MustCompile(`dcs: b1, wait: (\d+)`).FindStringSubmatch(c.Spec)[1])
	return c
}

var lineStart = regexp.MustCompile(`\n(#| \*) ?`)

func TestEverythingStatedIsWrittenOrRefused(t *testing.T) {
	for name, seeds := range map[string]uint64{"esp-idf": 30, "stm32-ltdc": 30, "zephyr": 30, "esphome": 150} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for seed := range seeds {
				c := newCase(seed)
				// With the waivers, each loss is in the file's top comment.
				out := gentest.RunTarget(t, name, gentest.WithWaivers(c.Spec, "esphome-step", "esphome-delay", "esphome-format", "stm32-ltdc-delay"))
				shows, isWritten := c.shows[name]
				var problems []string
				switch {
				case !isWritten && (out.Text != "" || !strings.Contains(out.Findings(), c.refusal)):
					problems = []string{"no refusal names " + c.refusal}
				case !isWritten:
				case !strings.Contains(lineStart.ReplaceAllString(out.Text, " "), shows):
					problems = []string{"the file lacks " + shows}
				case name == "esphome":
					problems = append(c.checkComment(out.Text), c.checkStartUp(t, out.Text)...)
				default:
					problems = c.checkComment(out.Text)
				}
				if problems != nil {
					t.Fatalf("seed %d: %s\n%s\n%s\n%s", seed, strings.Join(problems, "\n"), c.Spec, out.Findings(), out.Text)
				}
			}
		})
	}
}

// checkComment wants each step in the comment, in order and with its wait, and each maximum of power-on.
func (c randomCase) checkComment(text string) (problems []string) {
	_, rest, _ := strings.Cut(text, "Power-on:")
	for _, s := range slices.Concat(c.up, c.down) {
		line, found := "  "+s.from, false
		if s.from == "disable backlight" { // Its wait follows the backlight's supply.
			line += " supply"
		}
		if s.min > 0 {
			line += ", wait " + s.min.String()
		}
		if _, rest, found = strings.Cut(rest, line+"\n"); !found {
			return []string{"the comment lacks, or misplaces," + line}
		}
	}
	isUp := func(event string) bool {
		return slices.ContainsFunc(c.up, func(s stated) bool { return s.from == event })
	}
	for _, l := range c.limits {
		if line := fmt.Sprintf("%v from %q to %q", l.max, l.from, l.to); l.max > 0 && isUp(l.from) && isUp(l.to) && !strings.Contains(rest, line) {
			problems = append(problems, "the comment lacks "+line)
		}
	}
	return problems
}

// startUp plays ESPHome's setup with an entry and the pins that its comment asks for. It returns the
// time of each event's last occurrence, and their order. A list has the time at which it starts.
func (c randomCase) startUp(t *testing.T, text string) (times map[string]panel.Microseconds, order []string) {
	var file struct {
		Display []struct {
			Platform string
			Sequence []any `yaml:"init_sequence"`
		}
	}
	if err := yaml.Unmarshal([]byte(text), &file); err != nil {
		t.Fatal(err)
	}
	var now panel.Microseconds
	times = map[string]panel.Microseconds{}
	do := func(event string, wait panel.Microseconds) {
		times[event], order, now = now, append(slices.DeleteFunc(order, func(e string) bool { return e == event }), event), now+wait
	}
	for _, m := range regexp.MustCompile(`#         - (.*) # (\w+)`).FindAllStringSubmatch(text, -1) {
		switch isLow := strings.Contains(m[1], "inverted"); {
		case m[2] != "standby":
			do("enable "+m[2], 0)
		case isLow == slices.Contains(c.Controls, powertest.Control{Name: "standby", ActiveLow: true}):
			do("assert standby", 0)
		default:
			do("release standby", 0)
		}
	}
	entry := file.Display[0]
	if entry.Platform != "mipi_spi" {
		now += 10_000
	}
	if strings.Contains(text, "reset_pin:") {
		do("release reset", 5000)
		do("assert reset", 5000)
		do("release reset", 0)
	}
	if entry.Platform == "mipi_dsi" {
		do("enable video", 0)
	}
	for _, item := range entry.Sequence {
		if delay, isDelay := item.(string); isDelay {
			now += 1000 * (microseconds(strings.Trim(delay, "delay ms")) - 1) // The first tick may come at once.
		} else if fmt.Sprint(item) == "[177]" {
			do("send init", 0)
		}
	}
	if entry.Platform != "mipi_dsi" {
		do("enable video", 0)
	}
	return times, order
}

// checkStartUp wants ESPHome to perform each step before the backlight, in order and in time, unless
// the file's top comment names the step.
func (c randomCase) checkStartUp(t *testing.T, text string) (problems []string) {
	top, _, _ := strings.Cut(text, "as a package for ESPHome")
	top = lineStart.ReplaceAllString(top, " ")
	times, order := c.startUp(t, text)
	// ESPHome has one pulse, so only the last step of each kind counts.
	var steps []stated
	for i, s := range c.up {
		if s.from != "enable backlight" && !slices.ContainsFunc(c.up[i+1:], func(later stated) bool { return later.from == s.from }) {
			s.to = c.up[i+1].from
			steps = append(steps, s)
		}
	}
	leftOut := regexp.MustCompile(`leaves out [^.]*`).FindString(top)
	isLeftOut := func(event string) bool {
		return strings.Contains(leftOut, strconv.Quote(event)) || strings.Contains(leftOut, " more ")
	}
	for _, s := range steps {
		isEarly := strings.Contains(text, "has to switch on "+strings.TrimPrefix(s.from, "enable "))
		if !slices.Contains(order, s.from) && !isEarly && !isLeftOut(s.from) {
			problems = append(problems, "nothing performs or names "+s.from)
		}
	}
	place := func(event string) int { return slices.IndexFunc(steps, func(s stated) bool { return s.from == event }) }
	for _, l := range slices.Concat(steps, c.limits) {
		from, to := slices.Index(order, l.from), slices.Index(order, l.to)
		if from < 0 || to < 0 || place(l.from) < 0 || place(l.to) <= place(l.from) {
			continue
		}
		time := times[l.to] - times[l.from]
		if l.from == "send init" {
			time -= c.busy
		}
		isKept := from < to && time >= l.min && (l.max == 0 || time <= l.max)
		isNamed := strings.Contains(top, strconv.Quote(l.from)) && strings.Contains(top, strconv.Quote(l.to))
		if !isKept && !isNamed && !isLeftOut(l.from) && !isLeftOut(l.to) {
			problems = append(problems, fmt.Sprintf("ESPHome takes %v for %+v", time, l))
		}
	}
	return problems
}

package e2e

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"unicode/utf8"
)

// randomSpec is a valid spec, with the values that the outputs have to keep. The values
// are chosen here and not read from the loaded spec, so loading is tested too.
type randomSpec struct {
	id, yaml string
	link     string
	// texts holds every piece of free text, starting with the model.
	texts []string
	modes []randomMode
	// waits lists the waits of the written steps in microseconds: up, then down.
	waits []int
	// initBytes holds the bytes of each command in the list init.
	initBytes [][]byte
	// edid is set if the spec was imported from these bytes.
	edid []byte
}

type randomMode struct {
	name  string
	clock int // in Hz
	// values holds active, front porch, sync and back porch: horizontal, then vertical.
	values [8]int
	// high says, for both axes, that the sync is active high.
	high [2]bool
}

// textPieces mean something to fmt, YAML, C, device trees, Verilog, HTML or templates.
var textPieces = []string{
	"%", "!", "%!", "%s", "%!d(string=a)", "*/", "/*", "//", "??/", "??!", `\`, `\n`, `"`, "'", "`define", "$finish", "#include", " # ", ": ", "{{.ID}}", "}}",
	"<b>", "</style>", "-->", "&amp;", "&", "é", "液晶", "🙂", "–", "0", "7", "1.10", "null", "~", "A", "b", " ", "_", "[", "]", ",", ";", "@", "|", "synthesis translate_off", "verilator x",
}

// maxSignalName leaves room for "-supply" in the name of a device-tree property, which
// has at most 31 characters, and for a prefix if the name starts with a digit.
const maxSignalName = 19

type specGenerator struct {
	*rand.Rand
	spec  randomSpec
	lines []string
}

func (g *specGenerator) addf(format string, args ...any) {
	g.lines = append(g.lines, fmt.Sprintf(format, args...))
}

func (g *specGenerator) between(low, high int) int { return low + g.IntN(high-low+1) }

func pick[T any](g *specGenerator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g *specGenerator) text() string { return g.textUpTo(40) }

// textUpTo returns random text in YAML's double quotes. A number in it makes it unique.
func (g *specGenerator) textUpTo(maxLength int) string {
	pieces := []string{fmt.Sprintf("t%dx", len(g.spec.texts))}
	for range g.between(1, 6) {
		piece := pick(g, textPieces...)
		if utf8.RuneCountInString(strings.Join(pieces, "")+piece) <= maxLength {
			pieces = append(pieces, piece)
		}
	}
	g.Shuffle(len(pieces), func(i, j int) { pieces[i], pieces[j] = pieces[j], pieces[i] })
	text := strings.TrimSpace(strings.Join(pieces, ""))
	g.spec.texts = append(g.spec.texts, text)
	quoted, _ := json.Marshal(text) // A string cannot fail.
	return string(quoted)
}

func (g *specGenerator) lastText() string { return g.spec.texts[len(g.spec.texts)-1] }

// newRandomSpec returns the spec for a seed.
func newRandomSpec(seed uint64) randomSpec {
	g := &specGenerator{Rand: rand.New(rand.NewPCG(seed, 0)), spec: randomSpec{id: fmt.Sprintf("seed%d", seed)}}
	g.addf("version: 1\nvendor: acme\nmodel: %s\ndescription: %s", g.text(), g.text())
	g.addf("compatible: acme,%s", g.spec.id) // Two random models could give the same one.
	g.addf("size: {width: %d mm, height: %d mm}", g.between(20, 900), g.between(20, 900))
	g.addLink()
	g.addf("modes:")
	for range g.between(1, 3) {
		g.addMode()
	}
	g.addf("connector:\n  part: %s\n  mating: %s\n  pins:", g.text(), g.text())
	for pin := range g.between(1, 3) {
		g.addf("    - {pin: %d, signal: %s, description: %s}", pin+1, g.text(), g.text())
	}
	g.addf("backlight: {supply: {name: %s, voltage: 12 V}, pwm: {frequency: %d Hz}}", g.text(), g.between(200, 20_000))
	if embedded := slices.Contains([]string{"dpi", "lvds", "dsi"}, g.spec.link); embedded && g.IntN(2) == 0 {
		g.addSteps()
	} else {
		g.addf("power:\n  rails: [{name: %s, voltage: 3.3 V}]\n  sequence: {off-time: {min: %d us}}", g.text(), g.between(1, 2_000_000))
	}
	g.spec.yaml = strings.Join(g.lines, "\n") + "\n"
	return g.spec
}

// addLink adds a link that can carry any of the random modes.
func (g *specGenerator) addLink() {
	g.spec.link = pick(g, "dpi", "dpi", "lvds", "lvds", "dsi", "dsi", "edp", "hdmi", "displayport")
	settings := map[string]string{
		"dpi":         "bus-format: " + pick(g, "rgb565", "rgb666", "rgb888", "bgr888") + ", sample-edge: " + pick(g, "rising", "falling"),
		"lvds":        "mapping: " + pick(g, "jeida-18", "jeida-24", "vesa-24") + ", channels: " + pick(g, "1", "2"),
		"dsi":         "lanes: 4, format: " + pick(g, "rgb565", "rgb666", "rgb666-packed", "rgb888"),
		"edp":         "lanes: " + pick(g, "2", "4") + ", link-rate: 2.7 Gbps, bits-per-color: " + pick(g, "6", "8"),
		"hdmi":        "bits-per-color: 8",
		"displayport": "bits-per-color: " + pick(g, "8", "10"),
	}
	g.addf("interface: {type: %s, %s}", g.spec.link, settings[g.spec.link])
}

func (g *specGenerator) addMode() {
	name := g.text()
	// An EDID counts clocks in steps of 10 kHz, and 84.85 MHz is the bytes "%!" there.
	m := randomMode{name: g.lastText(), clock: 10_000 * pick(g, 8485, g.between(500, 11_000), g.between(1000, 11_000))}
	// Horizontal values are even, so that they suit two LVDS channels. Some porches are too
	// large for an EDID's detailed timing.
	m.values = [8]int{
		2 * g.between(120, 1000), 2 * g.between(1, pick(g, 100, 700)), 2 * g.between(1, 150), 2 * g.between(1, 200),
		g.between(200, 1200), g.between(1, pick(g, 63, 200)), g.between(1, 63), g.between(1, 100),
	}
	m.high = [2]bool{g.IntN(2) == 0, g.IntN(2) == 0}
	g.spec.modes = append(g.spec.modes, m)
	g.addf("  - name: %s\n    clock: %d kHz", name, m.clock/1000)
	for axis, key := range []string{"horizontal", "vertical"} {
		v, polarity := m.values[4*axis:], map[bool]string{false: "low", true: "high"}[m.high[axis]]
		g.addf("    %s: {active: %d, front-porch: %d, sync: %d, back-porch: %d, polarity: %s}", key, v[0], v[1], v[2], v[3], polarity)
	}
}

// addSteps adds rails and controls that go up in one random order and down in another.
func (g *specGenerator) addSteps() {
	var rails, controls []string
	g.addf("power:\n  rails:")
	for range g.between(1, 4) {
		rails = append(rails, g.textUpTo(maxSignalName))
		g.addf("    - {name: %s, voltage: %d mV}", rails[len(rails)-1], g.between(1200, 18_000))
	}
	g.addf("  controls:")
	for range g.between(1, 2) {
		controls = append(controls, g.textUpTo(maxSignalName))
		g.addf("    - {name: %s, active: low}", controls[len(controls)-1])
	}
	steps := func(action string, names ...string) {
		for _, i := range g.Perm(len(names)) {
			wait := g.between(1, 300_000)
			g.spec.waits = append(g.spec.waits, wait)
			g.addf("    - {%s: %s, wait: %d us}", action, names[i], wait)
		}
	}
	g.addf("  up:")
	steps("enable", rails...)
	steps("release", controls...)
	if g.spec.link == "dsi" {
		steps("send", "init")
	}
	steps("enable", "video")
	g.addf("    - {enable: backlight}\n  down:\n    - {disable: backlight}")
	steps("disable", "video")
	steps("assert", controls...)
	steps("disable", rails...)
	if g.spec.link != "dsi" {
		return
	}
	g.addf("commands:\n  init:")
	for range g.between(1, 4) {
		command := []byte{byte(g.between(0xb0, 0xff))}
		for range g.IntN(20) {
			command = append(command, pick(g, '%', '!', byte(g.Uint32())))
		}
		g.spec.initBytes = append(g.spec.initBytes, command)
		g.addf("    - % x", command)
	}
}

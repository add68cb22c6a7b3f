package verilog_test

import (
	"encoding/binary"
	"fmt"
	"image"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/displaytest"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/internal/testkit/picturetest"
	"github.com/panelgen/panelgen/gen/panel"
)

// A sample holds the pins after one clock, with the data lines in its low 16 bits.
const (
	pinDC = 1 << (16 + iota)
	pinClock
	pinCS
	pinReset
	pinReady
	pinFrameError
)

// benchHz is slow enough to make the waits cheap to simulate. The bus then runs at half of it.
const benchHz = 100_000

// wiring returns the connections of a module's outputs to the wire `pins`, which has the bits of a sample.
func wiring(pn *panel.Panel) string {
	link, ports := pn.Interface, ".ready(pins[20]), "
	if len(pn.Power.Controls) > 0 {
		ports += ".pin_reset(pins[19]), "
	}
	switch {
	case link.Type == panel.I8080:
		return ports + fmt.Sprintf(".i8080_cs_n(pins[18]), .i8080_wr_n(pins[17]), .i8080_dc(pins[16]), .i8080_data(pins[%d:0])", link.DataLines-1)
	case link.Bus().DCPin:
		ports += ".spi_dc(pins[16]), "
	}
	return ports + ".spi_cs_n(pins[18]), .spi_sck(pins[17]), .spi_mosi(pins[0])"
}

// watcher passes samples to the model of a display, and measures the bus's clock.
type watcher struct {
	*displaytest.Display
	hz, now, lastEdge int
	last              uint32
	hasReset          bool
	// shortest and longest are the times between two rising edges while the chip select stays low, in clocks.
	shortest, longest int
	frameErrors       int
	rest              []byte
}

func watch(c picturetest.Case, pn *panel.Panel, hz int) *watcher {
	w := &watcher{Display: c.Display(pn), hz: hz, shortest: 1 << 30, hasReset: len(pn.Power.Controls) > 0}
	w.Reset(!w.hasReset)
	return w
}

func (w *watcher) sample(s uint32) {
	w.now++
	changed := s ^ w.last
	if w.last = s; changed == 0 {
		return
	}
	w.At(time.Duration(w.now) * (time.Second / time.Duration(w.hz)))
	if changed&pinReset != 0 {
		w.Reset(s&pinReset != 0)
	}
	w.frameErrors += bit(changed&s&pinFrameError != 0)
	switch {
	case s&pinCS != 0:
		w.lastEdge = 0
	case changed&s&pinClock != 0:
		if w.lastEdge > 0 {
			w.shortest, w.longest = min(w.shortest, w.now-w.lastEdge), max(w.longest, w.now-w.lastEdge)
		}
		w.lastEdge = w.now
	}
	// During its reset, a chip ignores the bus.
	w.Sample(displaytest.Pins{CS: s&pinCS != 0 || w.hasReset && s&pinReset == 0, Clock: s&pinClock != 0, DC: s&pinDC != 0, Data: uint16(s)})
}

// Write takes the output of testdata/frames.cpp.
func (w *watcher) Write(data []byte) (int, error) {
	for w.rest = append(w.rest, data...); len(w.rest) >= 4; w.rest = w.rest[4:] {
		w.sample(binary.NativeEndian.Uint32(w.rest))
	}
	return len(data), nil
}

// wantSteadyClock fails unless every period of the bus's clock had this length.
func (w *watcher) wantSteadyClock(t *testing.T, clocks int) {
	t.Helper()
	if w.shortest != clocks || w.longest != clocks {
		t.Errorf("a period of the bus's clock took %d to %d clocks, want %d", w.shortest, w.longest, clocks)
	}
}

// TestLibraryShowsItsPicture runs the top module of every module and rotation that the target takes.
func TestLibraryShowsItsPicture(t *testing.T) {
	slow(t)
	verilator, compiler, dir := testkit.Tool(t, "verilator", "verilator"), testkit.Tool(t, "g++", "g++"), t.TempDir()
	var includes, designs strings.Builder
	var cases []picturetest.Case
	var panels []*panel.Panel
	for _, c := range picturetest.Library(t) {
		if said := gentest.RunTarget(t, "verilog", c.Spec).Findings(); strings.Contains(said, "error") {
			if !strings.Contains(said, "does not take the bus qspi") && (c.Module.Chip.LacksModeBits == 0 || !strings.Contains(said, "cannot turn")) {
				t.Errorf("%s: %s", c.ID, said)
			}
			continue
		}
		p := generate(t, specs{"lcd": c.Spec})
		pn, name := p.panels[0], fmt.Sprintf("V%d", len(cases))
		beats := pn.Interface.BitsPerPixel() * max(8, pn.Interface.Bus().WordBits) / 8 / max(1, pn.Interface.DataLines)
		p.write(t, "bench.v", fmt.Sprintf(`module bench (input clk, output [31:0] pins, output done);
			integer lit = 0;
			always @(posedge clk) if (pins[20]) lit <= lit + 1;
			assign done = lit > %d;
			lcd_top #(.CLOCK_HZ(%d)) dut (.clk(clk), .rst(1'b0), .panel_on(1'b1), .brightness(8'd255), %s);
		endmodule`, 2*beats*c.Module.Width*c.Module.Height+1000, benchHz, wiring(pn)))
		testkit.Run(t, p.dir, verilator, "--cc", "-O3", "-Wno-fatal", "--prefix", name, "--Mdir", filepath.Join(dir, name), "bench.v")
		files, _ := filepath.Glob(filepath.Join(dir, name, "*.cpp"))
		for _, file := range files {
			fmt.Fprintf(&includes, "#include %q\n", file)
		}
		fmt.Fprintf(&designs, "run<%s>, ", name)
		cases, panels = append(cases, c), append(panels, pn)
	}
	testkit.Write(t, dir, "designs.h", includes.String()+"static void (*const designs[])() = {"+designs.String()+"};\n")
	root := strings.TrimSpace(testkit.Run(t, dir, verilator, "--getenv", "VERILATOR_ROOT"))
	testkit.Run(t, dir, compiler, "-O1", "-I.", "-I"+root+"/include", "-I"+root+"/include/vltstd", "-pthread", "-o", "frames", testdata(t, "frames.cpp"))
	t.Logf("%d modules and rotations", len(cases))
	for i, c := range cases {
		t.Run(c.ID, func(t *testing.T) {
			t.Parallel()
			w := watch(c, panels[i], benchHz)
			run := exec.CommandContext(t.Context(), filepath.Join(dir, "frames"), strconv.Itoa(i))
			run.Stdout = w
			testkit.Must(t, run.Run())
			testkit.Must(t, w.Check(picturetest.Letters(c.Size()), c.Rotation))
			w.wantSteadyClock(t, 2)
		})
	}
}

// offer is one word of a stream. pause is the number of clocks for which s_axis_tvalid is low before it.
type offer struct {
	pixel       uint32
	first, last bool
	pause       int
}

// frameOf returns a picture as a frame of a panel's stream.
func frameOf(pn *panel.Panel, picture *image.RGBA) (frame []offer) {
	bits := map[panel.PixelFormat][]int{panel.RGB565: {5, 6, 5}, panel.RGB666: {6, 6, 6}, panel.RGB888: {8, 8, 8}}[pn.Interface.Format]
	for rgba := range slices.Chunk(picture.Pix, 4) {
		next := offer{first: frame == nil, last: (len(frame)+1)%picture.Rect.Dx() == 0}
		for i, n := range bits {
			next.pixel = next.pixel<<n | uint32(rgba[i]>>(8-n))
		}
		frame = append(frame, next)
	}
	return frame
}

// outputRun is a run of the output module. Its script starts when the panel is lit. It may set `flowing`
// to start the stream, and wait for `drained`.
type outputRun struct {
	hz        int
	transfers []offer
	script    string
}

const sendAll = "flowing = 1; wait (drained); #4000;"

func (r outputRun) on(t *testing.T, p project, c picturetest.Case) *watcher {
	t.Helper()
	pn := p.panels[0]
	var words strings.Builder
	for _, next := range r.transfers {
		fmt.Fprintf(&words, "%04x%x%06x\n", next.pause, 2*bit(next.first)+bit(next.last), next.pixel)
	}
	more := map[bool]string{true: ", .te(te)"}[pn.Interface.TearingEffect]
	return watchBench(t, p, c, r.hz, fmt.Sprintf(`reg [43:0] words [0:%[1]d];
		initial $readmemh(%[2]q, words);
		integer at = 0, idle = 0;
		reg flowing = 0, te = 0;
		wire ready;
		wire drained = at == %[1]d, valid = flowing && !drained && idle >= words[at][43:28];
		always @(posedge clk) if (valid && ready) begin at <= at + 1; idle <= 0; end else idle <= idle + 1;
		lcd_output #(.CLOCK_HZ(%[3]d)) dut (.clk(clk), .rst(rst), .panel_on(panel_on), .brightness(8'd255), %[4]s, .frame_error(pins[21]), .s_axis_tready(ready),
			.s_axis_tvalid(valid), .s_axis_tdata(valid ? words[at][23:0] : 24'hx), .s_axis_tuser(valid ? words[at][25] : 1'bx), .s_axis_tlast(valid ? words[at][24] : 1'bx));`,
		len(r.transfers), testkit.Write(t, t.TempDir(), "words.hex", words.String()+"0\n"), r.hz, wiring(pn)+more), r.script)
}

// watchBench simulates a design, and then a script that starts when the panel is lit. A clock takes two units of time.
func watchBench(t *testing.T, p project, c picturetest.Case, hz int, design, script string) *watcher {
	t.Helper()
	samples := filepath.Join(t.TempDir(), "samples")
	p.icarus(t, fmt.Sprintf(`module bench;
		reg clk = 0, rst = 0, panel_on = 1;
		tri0 [21:0] pins;
		integer samples;
		always #1 clk = !clk;
		always @(posedge clk) $fdisplay(samples, "%%h", pins);
		%s
		initial begin samples = $fopen(%q); wait (pins[20]); %s $finish; end
		initial #%d $fatal(1, "the bench did not end");
	endmodule`, design, samples, script, 4*hz))
	w := watch(c, p.panels[0], hz)
	for digits := range strings.FieldsSeq(string(testkit.Read(t, samples))) {
		s, err := strconv.ParseUint(digits, 16, 32)
		testkit.Must(t, err) // A pin must never be unknown.
		w.sample(uint32(s))
	}
	return w
}

func smallPanel(t *testing.T, bus string) (project, picturetest.Case) {
	t.Helper()
	c := picturetest.Small("lcd", displaytest.ST7796, bus, 5, 7).Turned()[1]
	return generate(t, specs{"lcd": c.Spec}), c
}

// everyBus holds each layout of a pixel on the wires.
var everyBus = []string{
	"type: spi, control: spi-dc, format: rgb565", "type: spi, control: spi-dc, format: rgb666, spi-mode: 3",
	"type: spi, control: spi-9bit, format: rgb565, spi-mode: 3", "type: spi, control: spi-9bit, format: rgb666",
	"type: i8080, data-lines: 8, format: rgb565", "type: i8080, data-lines: 8, format: rgb888", "type: i8080, data-lines: 16, format: rgb565",
}

func TestStreamReachesTheGlass(t *testing.T) {
	slow(t)
	for _, bus := range everyBus {
		t.Run(bus, func(t *testing.T) {
			t.Parallel()
			p, c := smallPanel(t, bus)
			first, second := picturetest.Noise(7, 5, 1), picturetest.Noise(7, 5, 2)
			w := outputRun{benchHz, append(frameOf(p.panels[0], first), frameOf(p.panels[0], second)...), sendAll}.on(t, p, c)
			testkit.Must(t, w.Check(second, c.Rotation))
			if w.wantSteadyClock(t, 2); w.frameErrors > 0 {
				t.Error("frame_error has pulsed")
			}
			p.wantClean(t, "lcd_top")
		})
	}
}

func TestBusKeepsItsHighestClock(t *testing.T) {
	slow(t)
	p, c := smallPanel(t, "type: spi, control: spi-dc, spi-clock: 20 kHz")
	picture := picturetest.Noise(7, 5, 1)
	w := outputRun{benchHz, frameOf(p.panels[0], picture), sendAll}.on(t, p, c)
	testkit.Must(t, w.Check(picture, c.Rotation))
	w.wantSteadyClock(t, 6) // 100 kHz ÷ 4 would be too fast
}

func TestFaultyStreams(t *testing.T) {
	slow(t)
	for _, bus := range []string{everyBus[0], everyBus[len(everyBus)-1]} {
		p, c := smallPanel(t, bus)
		picture := picturetest.Noise(7, 5, 1)
		good, other := frameOf(p.panels[0], picture), frameOf(p.panels[0], picturetest.Noise(7, 5, 2))
		halting := slices.Clone(good)
		for i := range halting {
			halting[i].pause = i * i % 67
		}
		for name, stream := range map[string][]offer{
			"pauses":                   halting,
			"a start in mid-frame":     slices.Concat(other[9:], good),
			"a short line":             slices.Concat(other[:9], other[10:], good),
			"a long line":              slices.Concat(other[:9], other[8:], good),
			"a short frame":            slices.Concat(other[:21], good),
			"a frame of one pixel":     slices.Concat(other[:1], good),
			"lines after a good frame": slices.Concat(good, other[7:]),
		} {
			w := outputRun{benchHz, stream, sendAll}.on(t, p, c)
			if err := w.Check(picture, c.Rotation); err != nil || (w.frameErrors == 0) != (name == "pauses") {
				t.Errorf("%s, with %s: frame_error pulsed %d times: %v", bus, name, w.frameErrors, err)
			}
		}
	}
}

// The list for power-off must not wait for a source that has stopped in mid-frame.
func TestPowerCycleInMidFrame(t *testing.T) {
	slow(t)
	p, c := smallPanel(t, everyBus[0])
	picture := picturetest.Noise(7, 5, 1)
	stream := slices.Concat(frameOf(p.panels[0], picturetest.Noise(7, 5, 2)), frameOf(p.panels[0], picture))
	for _, interruption := range []string{"#40 panel_on = 0;", "wait (at == 9) panel_on = 0;", "wait (at == 9) flowing = 0; #400 panel_on = 0;", "wait (at == 9) rst = 1;"} {
		script := "flowing = 1; " + interruption + " wait (!pins[19]) flowing = 0; #10 rst = 0; panel_on = 1; wait (pins[20]); " + sendAll
		if err := (outputRun{benchHz, stream, script}).on(t, p, c).Check(picture, c.Rotation); err != nil {
			t.Errorf("%s %v", interruption, err)
		}
	}
}

// Many modules have their chip select tied low. They count every clock from the end of their reset on.
func TestModuleWithoutChipSelect(t *testing.T) {
	slow(t)
	p, c := smallPanel(t, everyBus[1])
	picture := picturetest.Noise(7, 5, 1)
	tiedLow := p.broken(t, "lcd_dbi", "spi_cs_n <= bus_en", "spi_cs_n <= 1'b0")
	testkit.Must(t, outputRun{benchHz, frameOf(p.panels[0], picture), sendAll}.on(t, tiedLow, c).Check(picture, c.Rotation))
}

// A maximum over a list has to allow for the slowest case, in which the list waits for the start of a frame.
func TestDBITimeCountsTowardsAMaximum(t *testing.T) {
	slow(t)
	c := picturetest.Small("lcd", displaytest.ST7796, "type: spi, control: spi-9bit, spi-clock: 50 kHz", 5, 7)
	c.Spec += "backlight: {pwm: {frequency: 100 Hz}}\npower:\n  controls: [{name: reset, active: low}]\n" +
		"  up: [{enable: power, wait: 10 ms}, {release: reset, wait: 120 ms}, {send: init}, {enable: backlight}]\n"
	p := generate(t, specs{"lcd": c.Spec})
	released, lit := filepath.Join(t.TempDir(), "released"), fmt.Sprintf("lcd_top dut (.clk(clk), .rst(rst), .panel_on(panel_on), .brightness(8'd255), %s);", wiring(p.panels[0]))
	watchBench(t, p, c, benchHz, lit+fmt.Sprintf(`integer since;
		initial begin wait (pins[19]) since = $time; wait (dut.backlight_en) $fdisplay($fopen(%q), "%%0d", ($time - since) * 5); end`, released), "#20;")
	microseconds, _ := strconv.Atoi(strings.TrimSpace(string(testkit.Read(t, released))))
	for limit, fits := range map[int]bool{microseconds - 1: false, microseconds + 4000: true} {
		limited := c.Spec + fmt.Sprintf("  limits: [{from: {release: reset}, to: {enable: backlight}, max: %d us}]\n", limit)
		if waived, withheld := generateWaived(t, limited); withheld == fits {
			t.Errorf("power-on takes %d µs, and its maximum is %d µs: %v", microseconds, limit, waived.said)
		}
	}
}

func TestFrameWaitsForTE(t *testing.T) {
	slow(t)
	p, c := smallPanel(t, everyBus[0]+", tearing-effect: true")
	picture := picturetest.Noise(7, 5, 1)
	const script = `te = 1; #100 flowing = 1; #4000 te = 0; #4000 if (at > 0) $fatal(1, "the frame did not wait"); te = 1; ` + sendAll
	testkit.Must(t, outputRun{benchHz, frameOf(p.panels[0], picture), script}.on(t, p, c).Check(picture, c.Rotation))
	p.wantClean(t, "lcd_top")
}

// On 16 lines a pixel takes two clocks, with which scan has to keep up from a block RAM.
func TestScanFeedsTheBus(t *testing.T) {
	slow(t)
	p, c := smallPanel(t, everyBus[len(everyBus)-1])
	picture := picturetest.Noise(7, 5, 1)
	var contents strings.Builder
	for i, next := range frameOf(p.panels[0], picture) {
		fmt.Fprintf(&contents, "frame[%d] = %d; ", i, next.pixel)
	}
	for latency, clocks := range map[int]int{0: 2, 1: 2, 3: 4} {
		w := watchBench(t, p, c, benchHz, fmt.Sprintf(`reg [15:0] frame [0:34];
			initial begin %s end
			wire [5:0] address;
			reg [47:0] earlier;
			wire [63:0] pixels = {earlier, frame[address]};
			always @(posedge clk) earlier <= pixels[47:0];
			wire [15:0] data;
			wire valid, first, last, ready, source_rst;
			lcd_scan #(.LATENCY(%d)) scan (.clk(clk), .rst(source_rst), .address(address), .pixel(pixels[16 * %[2]d +: 16]),
				.m_axis_tdata(data), .m_axis_tvalid(valid), .m_axis_tuser(first), .m_axis_tlast(last), .m_axis_tready(ready));
			lcd_output #(.CLOCK_HZ(%d)) dut (.clk(clk), .rst(rst), .panel_on(panel_on), .brightness(8'd255), %s, .source_rst(source_rst),
				.s_axis_tdata(data), .s_axis_tvalid(valid), .s_axis_tuser(first), .s_axis_tlast(last), .s_axis_tready(ready));`,
			&contents, latency, benchHz, wiring(p.panels[0])), "#2000;")
		if err := w.Check(picture, c.Rotation); err != nil || w.longest != clocks {
			t.Errorf("with a latency of %d, a pixel took up to %d clocks: %v", latency, w.longest, err)
		}
	}
}

func TestMistakesOfOnePixelAreCaught(t *testing.T) {
	slow(t)
	c := picturetest.Small("lcd", displaytest.ST7796, everyBus[len(everyBus)-1], 27, 25)
	p := generate(t, specs{"lcd": c.Spec})
	check := func(p project) error {
		top := fmt.Sprintf("lcd_top #(.CLOCK_HZ(%d)) dut (.clk(clk), .rst(rst), .panel_on(panel_on), .brightness(8'd255), %s);", benchHz, wiring(p.panels[0]))
		return watchBench(t, p, c, benchHz, top, "#4000;").Check(picturetest.Letters(c.Size()), 0)
	}
	testkit.Must(t, check(p))
	for _, m := range [][3]string{
		{"lcd_dbi", "{DATA, 8'h06}", "{DATA, 8'h07}"}, // the first column
		{"lcd_dbi", "{DATA, 8'h20}", "{DATA, 8'h21}"}, // the last column
		{"lcd_dbi", "{DATA, 8'h0e}", "{DATA, 8'h0d}"}, // the first row
		{"lcd_dbi", "HEIGHT - 1", "HEIGHT - 2"},
		{"lcd_scan", "WIDTH - 2", "WIDTH - 3"},
		{"lcd_pattern", "24'b01101100", "24'b01101000"},
	} {
		if check(p.broken(t, m[0], m[1], m[2])) == nil {
			t.Errorf("%s with %s in place of %s passes", m[0], m[2], m[1])
		}
	}
}

// TestDBISize counts the logic cells of the output module, which has the sequencer and the PWM too.
func TestDBISize(t *testing.T) {
	slow(t)
	yosys, nextpnr := testkit.Tool(t, "yosys", "yosys"), testkit.Tool(t, "nextpnr-ice40", "nextpnr-ice40")
	texts := map[string]string{"example_spi": string(testkit.Read(t, testkit.Path(t, "examples/specs/example_spi.yaml")))}
	texts["a long list"] = "extends: library:adafruit_3_5_320x480\n"
	for _, bus := range []string{everyBus[3], everyBus[5], everyBus[6]} { // the widest pixel on each kind of bus
		texts[bus] = picturetest.Small("lcd", displaytest.ST7796, bus, 300, 460).Spec
	}
	for name, text := range texts {
		p := generate(t, specs{"lcd": text})
		testkit.Run(t, p.dir, yosys, "-q", "-p", "read_verilog lcd_output.v; hierarchy -libdir . -top lcd_output; synth_ice40 -json design.json")
		log := testkit.Run(t, p.dir, nextpnr, "--hx8k", "--package", "ct256", "--json", "design.json", "--pack-only")
		cells, _ := strconv.Atoi(regexp.MustCompile(`ICESTORM_LC: +(\d+)/`).FindStringSubmatch(log)[1])
		if t.Logf("%s: %d cells", name, cells); cells > 400 {
			t.Errorf("%s takes %d cells, want at most 400", name, cells)
		}
	}
}

func TestDBIFindings(t *testing.T) {
	gentest.CheckEdits(t, "verilog", picturetest.Small("lcd", displaytest.ST7796, "type: i8080, data-lines: 16", 5, 7).Spec,
		gentest.Gives(""),
		gentest.Gives("the panel would stay asleep", "controller: st7796\n", "", ", color-order: bgr, invert-colors: true", ""),
		gentest.Gives("cannot turn the picture by 90 degrees", "controller: st7796\n", "rotation: 90\ncommands: {init: [11, 29]}\n"),
	)
}

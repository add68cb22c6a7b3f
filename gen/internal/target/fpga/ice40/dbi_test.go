package ice40_test

import (
	"fmt"
	"image/color"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/displaytest"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/internal/testkit/picturetest"
)

const (
	spiBus   = "type: spi, control: spi-dc"
	spiPins  = "spi-cs: 6, spi-sck: 9, spi-mosi: 28, spi-dc: 27"
	wideBus  = "type: i8080, data-lines: 16"
	widePins = "i8080-cs: 6, i8080-wr: 9, i8080-dc: 27, i8080-data: [4, 2, 47, 45, 3, 48, 46, 44, 43, 38, 34, 31, 42, 36, 32, 26]"
)

func dbiBoard(bus, pins string, width, height int) picturetest.Case {
	c := picturetest.Small("lcd", displaytest.ST7796, bus, width, height)
	c.Spec += "board:\n  fpga:\n    device: up5k\n    package: sg48\n    clock: 12 MHz\n" +
		"    pins: {clock: 35, supply: none, controls: {reset: 23}, pwm: 18, ready: 11, " + pins + "}\n"
	return c
}

func TestDBIFindings(t *testing.T) {
	gentest.CheckEdits(t, "ice40", dbiBoard(spiBus, spiPins, 5, 7).Spec,
		gentest.Gives("the PLL gives a bus clock of 19.875 MHz, which is 39.75 MHz divided by 2", spiBus, spiBus+", spi-clock: 60 MHz"),
		gentest.Gives("the oscillator gives a bus clock of 6 MHz", spiBus, spiBus+", spi-clock: 6 MHz"),
		gentest.Gives("needs a pin for each of: spi-dc, te", ", spi-dc: 27", "", spiBus, spiBus+", tearing-effect: true"),
		gentest.Gives("note ice40-clock", "spi-cs: 6", "spi-cs: none"),
		gentest.Gives("nothing uses the pin for te", "pwm", "te: 12, pwm"),
		gentest.Gives("nothing uses the pin for hsync", "pwm", "hsync: 12, pwm"),
		gentest.Gives("needs a pin for each of: i8080-cs, i8080-wr, i8080-dc, i8080-data", spiBus, wideBus),
		gentest.Gives("i8080-data has 15 pins, and the panel takes 16 bits", spiBus, wideBus, spiPins, widePins, "[4, ", "["),
	)
}

// The board's pins go to the model of a display, with Yosys's models of the I/O cells between them.
func TestDBIBoardInSimulation(t *testing.T) {
	testkit.SkipIfShort(t)
	t.Parallel()
	for name, b := range map[string]struct{ bus, pins, ports, source string }{
		"SPI without a chip select": {spiBus + ", spi-clock: 50 kHz, spi-mode: 3", strings.Replace(spiPins, "6", "none", 1), ".spi_sck(strobe), .spi_dc(dc), .spi_mosi(data[0])", ""},
		"8080 and a source":         {wideBus + ", write-clock: 50 kHz", widePins, ".i8080_cs_n(cs), .i8080_wr_n(strobe), .i8080_dc(dc), .i8080_data(data)", "    source: stream\n"},
	} {
		t.Run(name, func(t *testing.T) {
			c := dbiBoard(b.bus, b.pins, 5, 7)
			out, r := gentest.Generate(t, []string{"verilog", "ice40"}, gentest.Spec(t, "lcd", gentest.Replace(t, c.Spec, "12 MHz", "100 kHz")+b.source))
			lint(t, out)
			bench := testkit.Write(t, out, "bench.v", "`timescale 1us / 1us\n"+fmt.Sprintf(`module bench;
				reg oscillator = 0;
				always #5 oscillator = !oscillator;
				tri0 reset, cs, strobe, dc, ready;
				tri0 [15:0] data;
				lcd_board dut (.oscillator(oscillator), .pin_reset(reset), .ready(ready), %s);
				initial $monitor("%%0d %%b%%b%%b%%b %%0d", $time, reset, cs, strobe, dc, data);
				initial wait (ready) #20000 $finish;
				initial #2000000 $fatal(1, "the bench did not end");
			endmodule`, b.ports))
			testkit.Run(t, out, testkit.Tool(t, "iverilog", "iverilog"), "-g2012", "-DNO_ICE40_DEFAULT_ASSIGNMENTS", "-s", "bench", "-y", "verilog", "-o", "sim",
				bench, testdata(t, "stream.v"), "ice40/lcd_board.v", testkit.ICE40Cells(t))
			d := c.Display(r.Panels[0])
			for line := range strings.Lines(testkit.Run(t, out, testkit.Tool(t, "vvp", "iverilog"), "-n", "sim")) {
				fields := strings.Fields(line)
				if microseconds, err := strconv.Atoi(fields[0]); err == nil {
					data, _ := strconv.ParseUint(fields[2], 10, 16)
					d.At(time.Duration(microseconds) * time.Microsecond)
					d.Reset(fields[1][0] == '1')
					// During its reset, a chip ignores the bus.
					d.Sample(displaytest.Pins{CS: fields[1][:2] != "10", Clock: fields[1][2] == '1', DC: fields[1][3] == '1', Data: uint16(data)})
				}
			}
			want := picturetest.Letters(c.Size())
			for i := 0; i < 5*7 && b.source != ""; i++ {
				x, y := uint8(i%5), uint8(i/5)
				want.SetRGBA(int(x), int(y), color.RGBA{x << 5, y << 5, ^x << 5, 255})
			}
			testkit.Must(t, d.Check(want, 0))
		})
	}
}

// Each family has to meet the highest clock that the target chooses for it.
func TestRulesBuildDBIBoards(t *testing.T) {
	needTools(t)
	const balls = "spi-cs: A1, spi-sck: A2, spi-mosi: A3, spi-dc: A4"
	inBalls := []string{"sg48", "cm81", "clock: 35", "clock: G4", "reset: 23", "reset: B1", "pwm: 18", "pwm: B2", "ready: 11", "ready: B3", spiBus, spiBus + ", spi-clock: 60 MHz"}
	for name, c := range map[string]struct {
		spec      string
		megahertz int
	}{
		"up5k":          {dbiBoard(spiBus+", spi-clock: 60 MHz, tearing-effect: true, format: rgb666", spiPins+", te: 12", 300, 460).Spec, 39},
		"up5k and 8080": {dbiBoard(wideBus+", write-clock: 10 MHz", widePins, 300, 460).Spec, 19},
		"lp8k":          {gentest.Replace(t, dbiBoard(spiBus, balls, 300, 460).Spec, append(inBalls, "up5k", "lp8k")...), 63},
		"hx8k":          {gentest.Replace(t, dbiBoard(spiBus, balls, 300, 460).Spec, append(inBalls, "up5k", "hx8k")...), 96},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			out, _ := gentest.Generate(t, []string{"verilog", "ice40"}, gentest.Spec(t, "lcd", c.spec))
			testkit.Run(t, out, "make", "-f", "ice40/lcd.mk")
			wantBitstream(t, filepath.Join(out, "lcd"), c.megahertz)
		})
	}
}

package verilog_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/kerneltest"
	"github.com/panelgen/panelgen/gen/panel"
)

// slots30 holds the tables of the 30-bit mappings, from a later version of the kernel's
// lvds-data-mapping.yaml than the tests have.
var slots30 = map[panel.Mapping][]string{
	panel.JEIDA30: {"G4 R9 R8 R7 R6 R5 R4", "B5 B4 G9 G8 G7 G6 G5", "CTL2 CTL1 CTL0 B9 B8 B7 B6", "CTL3 B3 B2 G3 G2 R3 R2", "CTL3 B1 B0 G1 G0 R1 R0"},
	panel.VESA30:  {"G0 R5 R4 R3 R2 R1 R0", "B1 B0 G5 G4 G3 G2 G1", "CTL2 CTL1 CTL0 B5 B4 B3 B2", "CTL3 B7 B6 G7 G6 R7 R6", "CTL3 B9 B8 G9 G8 R9 R8"},
}

// kernelSlots returns each mapping's lanes, as the names of slots 0 to 6.
func kernelSlots(t *testing.T) map[panel.Mapping][][]string {
	t.Helper()
	binding := string(testkit.Read(t, filepath.Join(kerneltest.Source(t), kerneltest.Bindings, "display", "lvds-data-mapping.yaml")))
	heading, slot := regexp.MustCompile(`^\s*- "(\S+)" - `), regexp.MustCompile(`<_+([A-Z]+\d)_+>`)
	tables := map[panel.Mapping][][]string{}
	var mapping panel.Mapping
	for line := range strings.Lines(binding) {
		if m := heading.FindStringSubmatch(line); m != nil {
			mapping = panel.Mapping(m[1])
		}
		var lane []string
		for _, m := range slot.FindAllStringSubmatch(line, -1) {
			lane = append(lane, m[1])
		}
		if len(lane) == 7 {
			tables[mapping] = append(tables[mapping], lane)
		}
	}
	for mapping, lanes := range slots30 {
		if tables[mapping] == nil {
			for _, lane := range lanes {
				tables[mapping] = append(tables[mapping], strings.Fields(lane))
			}
		}
	}
	return tables
}

// TestFirstLane needs no kernel source, and so is part of the short run.
func TestFirstLane(t *testing.T) {
	t.Parallel()
	for mapping, low := range map[panel.Mapping]int{panel.JEIDA18: 0, panel.JEIDA24: 2, panel.VESA24: 0, panel.JEIDA30: 4, panel.VESA30: 0} {
		source := generate(t, specs{"lcd": spec("{type: lvds, mapping: "+string(mapping)+"}", small)}).read(t, "lcd_lvds.v")
		if !regexp.MustCompile(fmt.Sprintf(`ch0_lane0 +<= \{green\[%d\], red\[%d\],.* red\[%[1]d\]\}`, low, low+5)).MatchString(source) {
			t.Errorf("lane 0 of %s does not start at bit %d", mapping, low)
		}
	}
}

// TestLaneWordsMatchTheKernel raises one input at a time, and finds it in its slot
// and in no other.
func TestLaneWordsMatchTheKernel(t *testing.T) {
	slow(t)
	tables, texts := kernelSlots(t), specs{}
	for _, mapping := range []panel.Mapping{panel.JEIDA18, panel.JEIDA24, panel.VESA24, panel.JEIDA30, panel.VESA30} {
		for n := range 4 {
			link := fmt.Sprintf("{type: lvds, mapping: %s, channels: %d, mirrored: %t}", mapping, 1+n%2, n >= 2)
			texts[fmt.Sprint("p", len(texts))] = spec(link, small)
		}
	}
	p := generate(t, texts)
	for _, pn := range p.panels {
		link := pn.Interface
		// The inputs from the lowest bit up. A control goes to every channel.
		inputs := []string{"CTL0", "CTL1", "CTL2"}
		for _, color := range "RGB" {
			for i := range link.Channels * link.BitsPerColor {
				inputs = append(inputs, fmt.Sprintf("%c%d of %d", color, i%link.BitsPerColor, i/link.BitsPerColor))
			}
		}
		var words []string
		want := make([]string, len(inputs))
		for channel := range link.Channels {
			for n, lane := range tables[link.Mapping] {
				words = append(words, fmt.Sprintf("dut.ch%d_lane%d", channel, n))
				lane = slices.Clone(lane)
				if link.Mirrored {
					slices.Reverse(lane)
				}
				for i, input := range inputs {
					for _, slot := range lane {
						want[i] += fmt.Sprint(bit(input == slot || input == fmt.Sprint(slot, " of ", channel)))
					}
				}
			}
		}
		got := strings.Fields(p.icarus(t, fmt.Sprintf(`module bench;
			reg clk = 0, hsync, vsync, de;
			reg [%d:0] red, green, blue;
			%s_lvds dut (.clk(clk), .rst(1'b0), .hsync(hsync), .vsync(vsync), .de(de), .red(red), .green(green), .blue(blue));
			integer i;
			initial for (i = 0; i < %d; i = i + 1) begin
				{blue, green, red, de, vsync, hsync} = 64'd1 << i;
				#1 clk = 1;
				#1 clk = 0;
				$display("%%b", {%s, dut.clock_lane});
			end
		endmodule`, link.Channels*link.BitsPerColor-1, pn.ID, len(inputs), strings.Join(words, ", "))))
		for i, input := range inputs {
			if want := want[i] + "1100011"; got[i] != want {
				t.Errorf("%s, %d channels, mirrored %t: %s gives\n%s, want\n%s", link.Mapping, link.Channels, link.Mirrored, input, got[i], want)
			}
		}
	}
}

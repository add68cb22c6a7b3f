package verilog_test

import (
	"fmt"
	"strings"
	"testing"
)

// TestOutputWithThePatternEqualsTop feeds the output module from the timing generator and
// the pattern. Through power cycles and a reset, each of its pins has to equal the top
// module's.
func TestOutputWithThePatternEqualsTop(t *testing.T) {
	slow(t)
	for name, text := range map[string]string{
		"lvds":      spec("{type: lvds, channels: 2, mapping: jeida-18, de-polarity: low}", small) + shortWaits,
		"edp":       spec(edp, small) + shortWaits,
		"spi":       spiPanel("control: spi-dc", "29"),
		"two edges": spec(twoEdges, small) + shortWaits,
	} {
		p := generate(t, specs{"lcd": text})
		link := p.panels[0].Interface
		var inputs, pins []string
		for _, port := range p.ports(t, "lcd_top", "input") {
			inputs = append(inputs, fmt.Sprintf(".%s(%[1]s)", port))
		}
		for _, port := range p.ports(t, "lcd_top", "output") {
			pins = append(pins, "top."+port)
		}
		topPins := strings.Join(pins, ", ")
		out := p.icarus(t, fmt.Sprintf(`module bench;
			reg clk = 0, rst = 0, panel_on = 0, hpd = 1, scl = 1, sda = 1;
			reg [7:0] brightness = 100;
			wire source_rst;
			wire [2:0] early, late;
			wire [%d:0] red, green, blue;
			lcd_top #(.CLOCK_HZ(10000)) top (%s);
			lcd_output #(.CLOCK_HZ(10000)) own (%[2]s, .source_rst(source_rst),
				.hsync_in(late[2]), .vsync_in(late[1]), .de_in(late[0]), .red_in(red), .green_in(green), .blue_in(blue));
			lcd_timing timing (.clk(clk), .rst(source_rst), .en(1'b1), .hsync(early[2]), .vsync(early[1]), .de(early[0]));
			lcd_pattern pattern (clk, source_rst, 1'b1, early[2], early[1], early[0], timing.x, timing.y, late[2], late[1], late[0], red, green, blue);
			integer t, lit = 0;
			initial begin
				for (t = 0; lit < 1500 && t < 50000; t = t + 1) begin
					#1 clk = 1;
					#1 clk = 0;
					lit = lit + top.ready;
					panel_on = !(top.ready && lit >= 500 && lit < 520);
					rst = top.ready && lit == 1000;
					if ({%s} !== {%s}) $display("FAIL at clock %%0d", t);
				end
				if (lit == 1500) $display("PASS");
			end
		endmodule`, link.BitsPerColor*link.PixelsPerClock()-1, strings.Join(inputs, ", "), topPins, strings.ReplaceAll(topPins, "top.", "own.")))
		t.Run(name, func(t *testing.T) { wantPasses(t, out, 1) })
	}
}

const twoEdges = "{type: dpi, bits-per-color: 8, sample-edge: rising, sync-sample-edge: falling}"

// TestSyncsOnTheOtherEdge wants the syncs half a clock before those of EARLY_SYNCS = 0, and steady on the rising edge.
func TestSyncsOnTheOtherEdge(t *testing.T) {
	t.Parallel()
	wantPasses(t, generate(t, specs{"lcd": spec(twoEdges, small) + shortWaits}).icarus(t, `module bench;
		reg clk = 0;
		reg [1:0] before;
		integer pulses = 0;
		lcd_top #(.CLOCK_HZ(10000)) early (.clk(clk), .rst(1'b0), .panel_on(1'b1));
		lcd_top #(.CLOCK_HZ(10000), .EARLY_SYNCS(0)) plain (.clk(clk), .rst(1'b0), .panel_on(1'b1));
		initial begin
			repeat (4000) begin
				#1 before = {early.hsync, early.vsync};
				clk = 1;
				#1 if ($time > 2 && {early.hsync, early.vsync, plain.hsync, plain.vsync, early.de} !== {before, before, plain.de}) $display("FAIL");
				pulses = pulses + (before === 2'b10);
				clk = 0;
			end
			if (pulses > 0) $display("PASS");
		end
	endmodule`), 1)
}

// TestStreamSurvivesAPowerCycle switches the panel off in mid-frame, which leaves the
// source waiting there. After each start, the picture has to be whole and in its place.
func TestStreamSurvivesAPowerCycle(t *testing.T) {
	slow(t)
	p := generate(t, specs{"lcd": spec(dpi, small) + shortWaits})
	wantPasses(t, p.icarus(t, `module bench;
		reg clk = 0, on = 1;
		reg [8:0] sent = 0, shown = 0;  // a frame has 512 pixels
		wire rst, ready, hsync, vsync, de;
		wire [7:0] red, green, blue;
		lcd_stream stream (clk, rst, {15'h4000, sent}, 1'b1, sent == 0, &sent[4:0], ready, hsync, vsync, de, red, green, blue, , );
		lcd_output #(.CLOCK_HZ(10000)) dut (.clk(clk), .rst(1'b0), .panel_on(on), .brightness(8'd1), .scl(1'b1), .sda(1'b1),
			.source_rst(rst), .hsync_in(hsync), .vsync_in(vsync), .de_in(de), .red_in(red), .green_in(green), .blue_in(blue));
		integer lit = 0;
		always @(posedge clk) begin
			if (ready) sent <= sent + 1;
			shown <= dut.video_en ? shown + dut.de : 0;
			if (dut.red != 0) begin
				if ({dut.red, dut.green, dut.blue} !== {15'h4000, shown} || !dut.rail_en) $display("FAIL at pixel %0d", shown);
				lit = lit + 1;
			end
			if (stream.underflow) $display("FAIL: underflow");
		end
		initial repeat (3) begin
			lit = 0;
			on = 1;
			repeat (3400) #1 begin clk = 1; #1 clk = 0; end
			on = 0;
			repeat (500) #1 begin clk = 1; #1 clk = 0; end
			if (lit > 512 && sent != 0 && !dut.rail_en) $display("PASS");
		end
	endmodule`), 3)
}

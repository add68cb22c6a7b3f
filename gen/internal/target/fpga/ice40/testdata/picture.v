// A picture from which a pixel's position can be read in the high bits of its colours.
`timescale 1ps / 1ps
module picture #(parameter CLOCK_HZ = 1) (
    input clk, rst, source_rst, output panel_on, output [7:0] brightness,
    output hsync, vsync, de, output [7:0] red, green, blue
);
    assign panel_on = 1, brightness = 128;
    wire [4:0] x;
    wire [3:0] y;
    lcd_scan #(.LATENCY(0)) scan (
        .clk(clk), .rst(source_rst), .x(x), .y(y), .red_in({x, 3'd0}), .green_in({1'b1, ~x, 2'd0}), .blue_in({y, 4'd0}),
        .hsync(hsync), .vsync(vsync), .de(de), .red(red), .green(green), .blue(blue)
    );
endmodule

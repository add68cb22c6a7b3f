// A stream whose pixels hold their own position.
`timescale 1ps / 1ps
module stream #(parameter CLOCK_HZ = 1) (
    input clk, rst, source_rst, output panel_on, output [7:0] brightness,
    output [15:0] m_axis_tdata, output m_axis_tvalid, m_axis_tuser, m_axis_tlast, input m_axis_tready
);
    assign panel_on = 1, brightness = 128;
    wire [2:0] x, y;
    lcd_scan #(.LATENCY(0)) scan (
        .clk(clk), .rst(source_rst), .x(x), .y(y), .pixel({x, 2'd0, y, 3'd0, ~x, 2'd0}), .m_axis_tdata(m_axis_tdata),
        .m_axis_tvalid(m_axis_tvalid), .m_axis_tuser(m_axis_tuser), .m_axis_tlast(m_axis_tlast), .m_axis_tready(m_axis_tready)
    );
endmodule

// Sends the transfers of the file `TRANSFERS to lcd_stream, and prints every port on each
// clock. rst is high on clock 0 and on SECOND_RESET; the source is not reset.
//
// A line of the file is {pause, tuser, tlast, tdata}. The pause is how many clocks tvalid
// stays low after the transfer before. While it is low, the other signals are noise.
module bench;
    parameter PIXELS_PER_CLOCK = 1, COUNT = 1, CLOCKS = 0, SECOND_RESET = -1;

    reg [119:0] transfers [0:COUNT-1];
    reg clk = 0, rst = 0, tvalid, tuser, tlast;
    reg [18*PIXELS_PER_CLOCK-1:0] tdata;
    wire tready;
    lcd_stream #(.MODE(1), .PIXELS_PER_CLOCK(PIXELS_PER_CLOCK)) dut (
        .clk(clk), .rst(rst),
        .s_axis_tdata(tdata), .s_axis_tvalid(tvalid), .s_axis_tuser(tuser), .s_axis_tlast(tlast), .s_axis_tready(tready)
    );

    integer t, sent = 0, paused = 0;
    initial begin
        $readmemh(`TRANSFERS, transfers);
        for (t = 0; t < CLOCKS; t = t + 1) begin
            #1 rst = t == 0 || t == SECOND_RESET;
            tvalid = sent < COUNT && paused >= transfers[sent][119:88];
            {tuser, tlast, tdata} = {3{$random}};
            if (tvalid) {tuser, tlast, tdata} = {transfers[sent][84], transfers[sent][80], transfers[sent][0 +: 18*PIXELS_PER_CLOCK]};
            #1 $display("%0d %0d %0d %0d %0d %0d %0d %0d %0d", rst, tvalid, tready,
                {dut.hsync, dut.vsync, dut.de}, dut.red, dut.green, dut.blue, dut.locked, dut.underflow);
            paused = paused + 1;
            if (tvalid && tready) begin
                sent = sent + 1;
                paused = 0;
            end
            #1 clk = 1;
            #1 clk = 0;
        end
    end
endmodule

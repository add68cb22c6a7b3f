// Answers the requests of lcd_scan after LATENCY clocks, and prints every port on each
// clock. rst is high on the clocks FIRST_RESET and SECOND_RESET.
module bench;
    parameter PIXELS_PER_CLOCK = 1, LATENCY = 0, CLOCKS = 0, FIRST_RESET = -1, SECOND_RESET = -1;

    reg clk = 0, rst = 0;
    reg [6*PIXELS_PER_CLOCK-1:0] red, green, blue;
    lcd_scan #(.MODE(1), .PIXELS_PER_CLOCK(PIXELS_PER_CLOCK), .LATENCY(LATENCY)) dut (
        .clk(clk), .rst(rst), .red_in(red), .green_in(green), .blue_in(blue)
    );

    // An answer that nothing asked for is undefined.
    reg [18*PIXELS_PER_CLOCK-1:0] answers [0:CLOCKS];
    integer t;
    initial for (t = 0; t < CLOCKS; t = t + 1) begin
        #1 rst = t == FIRST_RESET || t == SECOND_RESET;
        red   = -1 - dut.address;
        green = dut.x + 1;
        blue  = dut.y + 33;
        if (dut.request) answers[t] = {red, green, blue};
        {red, green, blue} = answers[t-LATENCY];
        $display("%0d %0d %0d %0d %0d %0d %0d %0d %0d %0d %0d", rst, dut.request, dut.line_start, dut.frame_start,
            dut.x, dut.y, dut.address, {dut.hsync, dut.vsync, dut.de}, dut.red, dut.green, dut.blue);
        #1 clk = 1;
        #1 clk = 0;
    end
endmodule

// Logs the period and the pulse, in clocks, at each brightness; then, as
// brightness -1, while it changes on every clock.
module bench;
    parameter HZ = 1, PERIOD = 1;

    reg clk = 0, rst = 1;
    reg [7:0] brightness = 0;
    wire pwm, ready;
    `DUT #(.CLOCK_HZ(HZ)) dut (.clk(clk), .rst(rst), .panel_on(1'b1), .brightness(brightness), .pwm(pwm), .ready(ready));

    integer level, clocks, high;
    task tick;
        begin
            if (level < 0) brightness = $random;
            clocks = clocks + 1;
            high = high + pwm;
            #1 clk = 1;
            #1 clk = 0;
        end
    endtask

    // From one rising edge to the next, or for two periods of a steady level.
    task cycle;
        begin
            clocks = 0;
            high = 0;
            while (pwm && clocks < 2 * PERIOD) tick;
            while (!pwm && clocks < 2 * PERIOD) tick;
        end
    endtask

    initial begin
        level = 0;
        tick;
        rst = 0;
        while (!ready) tick;
        for (level = 0; level < 256; level = level + (level < 2 || level > 251 ? 1 : 10)) begin
            brightness = level;
            repeat (20) tick;
            repeat (3) cycle;
            $display("%0d %0d %0d", level, clocks, high);
        end
        level = -1;
        brightness = 0;
        repeat (20) begin
            cycle;
            $display("%0d %0d %0d", level, clocks, high);
        end
        $finish;
    end
endmodule

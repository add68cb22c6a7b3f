// Switches a sequencer off during each step of the way up in turn, and on again as soon
// as it has turned back. With `HPD, one more power-on fails because HPD stays low.
// The first and the last power-on are whole.
//
// One clock is a microsecond. Whenever something changes, the bench prints the time, the
// step, and `OUTPUTS. It looks inside the sequencer only to see which step runs.
module bench;
    reg clk = 0, on = 1, hpd = 1;
    `DUT #(.CLOCK_HZ(1000000)) dut (
`ifdef HPD
        .hpd(hpd),
`endif
        .clk(clk), .rst(1'b0), .panel_on(on), .brightness(8'd255));

    integer now = 0, k;
    reg [127:0] step;  // a clock late, like the outputs
    reg [255:0] last = 0;
    task tick;
        begin
            step = dut.step;
            #1 clk = 1;
            #1 clk = 0;
            now = now + 1;
            if ({step, `OUTPUTS} !== last) $display("%0d %0d %b", now, $clog2(step), `OUTPUTS);
            last = {step, `OUTPUTS};
        end
    endtask

    // panel_on takes two clocks to arrive, so it falls just before the step begins.
    task switch_off_in(input integer index);
        begin
            while (!(dut.done && dut.next[index])) tick;
            on = 0;
            tick;
            while (dut.step >> dut.LIT + 1 == 0) tick;
            on = 1;
        end
    endtask

    initial begin
        tick;
        switch_off_in(dut.LIT);
        for (k = 0; k < dut.LIT; k = k + 1) switch_off_in(k);
`ifdef HPD
        hpd = 0;
        while (!dut.fault) tick;
        hpd = 1;
        on = 0;
        repeat (3) tick;
        on = 1;
`endif
        switch_off_in(dut.LIT);
        on = 0;
        while (!step[dut.IDLE]) tick;
        $finish;
    end

    initial begin
        #1000000 $display("stuck");
        $finish;
    end
endmodule

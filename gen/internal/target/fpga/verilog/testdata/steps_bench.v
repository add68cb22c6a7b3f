// Switches the output module off during each step of power-on in turn, and on again as soon
// as it has turned back. With `HPD, one more power-on fails because HPD stays low.
// The first and the last power-on are whole.
//
// One clock is a microsecond. Whenever something changes, the bench prints the time, the
// step, and `OUTPUTS. It looks inside the sequencer only to see which step runs. It also prints
// each command: from `DSI, which is an instance of dsi_core, or from the pins of `SPI, in mode 0.
module bench;
    reg clk = 0, on = 1, hpd = 1;
    lcd_output #(.CLOCK_HZ(1000000), .EDID_ROM(0)) dut (
`ifdef HPD
        .hpd(hpd),
`endif
`ifdef DSI
        .dsi_ready(dsi_ready), .dsi_done(dsi_done),
`endif
        .clk(clk), .rst(1'b0), .panel_on(on), .brightness(8'd255));

    integer now = 0, k;
    reg [127:0] step, early;  // step is two clocks late, like the outputs
    reg [255:0] last = 0;
    task tick;
        begin
            step = early;
            early = dut.power.step;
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
            while (!(dut.power.done && dut.power.next[index])) tick;
            on = 0;
            tick;
            while (dut.power.step >> dut.power.LIT + 1 == 0) tick;
            on = 1;
        end
    endtask

`ifdef DSI
    `DSI
`elsif SPI
    // `SPI is the level of the D/C pin, or 1'bz on a 9-bit bus.
    integer from, bits = 0, i;
    reg [0:1023] words;
    always @(negedge dut.spi_cs_n) begin from = now + 1; bits = 0; end
    always @(posedge dut.spi_sck) begin
        if (bits % 9 == 0 && `SPI !== 1'bz) begin words[bits] = `SPI; bits = bits + 1; end
        words[bits] = dut.spi_mosi;
        bits = bits + 1;
    end
    always @(posedge dut.spi_cs_n) if (bits > 0) begin
        $write("packet %0d %0d", from, now + 1);
        for (i = 0; i < bits; i = i + 9) $write(" %h%0s", words[i + 1 +: 8], words[i] == (i > 0) ? "" : "?");
        $display;
    end
`endif

    initial begin
        #1 early = dut.power.step;
        tick;
        switch_off_in(dut.power.LIT);
        for (k = 0; k < dut.power.LIT; k = k + 1) switch_off_in(k);
`ifdef HPD
        hpd = 0;
        while (!dut.fault) tick;
        hpd = 1;
        on = 0;
        repeat (3) tick;
        on = 1;
`endif
        switch_off_in(dut.power.LIT);
        on = 0;
        while (!step[dut.power.IDLE]) tick;
        $finish;
    end

    initial begin
        #1000000 $display("stuck");
        $finish;
    end
endmodule

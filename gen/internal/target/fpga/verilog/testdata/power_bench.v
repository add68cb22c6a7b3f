// Switches a sequencer on and off, and logs the clock of every change of its ports.
// The first cycle is a whole one. In each of the ROUNDS that follow, `on` falls and
// rises at random times, and sometimes rst is raised or HPD stays low. If ROUNDS is 0,
// the bench moves the sequencer's timer forward, so that it can run at real clock rates.
// `LENGTH is the length of the current step.
module bench;
    parameter [63:0] HZ = 1, HPD_CLOCKS = 0;
    parameter ROUNDS = 0;

    reg clk = 0, rst = 1, on = 1, hpd = 0;
    wire rail, video, light_rail, pwm, enable, fault, ready;
    `DUT #(.CLOCK_HZ(HZ)) dut (
        .clk(clk), .rst(rst), .panel_on(on), .brightness(8'd255),
`ifdef HPD
        .hpd(hpd), .fault(fault),
`endif
`ifdef ENABLE_PIN
        .backlight_en(enable),
`endif
        .rail_en(rail), .video_en(video), .backlight_rail_en(light_rail), .pwm(pwm), .ready(ready));

    reg [63:0] now = 0, skip, hpd_at;
    integer seed = 1, round, lasts;
    reg [9:0] last;
    wire [9:0] state = {rail, video, light_rail, pwm, enable, ready, fault, hpd, on, rst};

    task tick;
        begin
            #1 clk = 1;
            #1 clk = 0;
            now = now + 1;
            if (state !== last) $display("%0d %b", now, state);
            last = state;
            if (!rail) hpd_at = now + (round < 0 ? 0 : round % 7 == 3 ? 9 * HZ : round % 2 ? HPD_CLOCKS : {$random(seed)} % (HPD_CLOCKS + 1));
            hpd = rail && now > hpd_at;
            if (ROUNDS == 0 && !dut.done && dut.timer > 8 && (`LENGTH) > dut.timer + 64'd300) begin
                skip = ((`LENGTH) - dut.timer - 16) & ~64'd255;
                dut.timer = dut.timer + skip;
                dut.carry = (dut.timer + 1) % (1 << dut.HALF) == 0;
                now = now + skip;
            end
        end
    endtask

    initial begin
        round = -1;
        tick;
        rst = 0;
        while (!ready) tick;
        on = 0;
        while (rail) tick;
        on = 1;
        while (!rail) tick;
        for (round = 0; round < ROUNDS; round = round + 1) begin
            // Go up to each depth in turn, and stay for up to 8 ms.
            while (fault !== 1 && !(round % 6 == 0 ? rail : round % 6 == 1 ? video : round % 6 == 2 ? light_rail : round % 6 == 3 ? pwm : ready)) tick;
            repeat (fault === 1 ? HZ : {$random(seed)} % (HZ / 125 + 1)) tick;
            if (round % 11 == 5) begin
                rst = 1;
                tick;
                rst = 0;
            end
            // Ask for light again at any point of power-off.
            on = 0;
            lasts = 3 + {$random(seed)} % (HZ / (round % 5 ? 4 : 50));
            repeat (lasts) tick;
            if (round < 12) while (rail) tick;
            on = 1;
        end
        while (!ready && fault !== 1) tick;
        $display("%0d %b", now, state);
        $finish;
    end

    initial begin
        #20000000 $display("stuck");
        $finish;
    end
endmodule

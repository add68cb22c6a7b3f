// Sends random pixels through lcd_lvds, lcd_serializer and a DDR cell for each lane.
// `WORDS connects the lanes' words, and `FIRST_BITS and `SECOND_BITS list their bits.
//
// The link is turned on ACTIVATIONS times. Before each, fast_clk moves against clk, as when
// a PLL locks again. With JUMP, it also moves in the middle of each activation.
//
// The bench prints "activation" when the link is turned on, "sent" with each pixel, "line"
// with the lanes' levels in each half of fast_clk while oe is high, and "FAIL".
module bench;
    parameter BUS = 0, LANES = 0, ACTIVATIONS = 0, JUMP = 0;
    localparam FAST = 40, SLOW = 140, JITTER = 2, WORDS = 24;

    // Each edge of fast_clk is up to JITTER early or late.
    reg clk = 0, steady_clk = 0, fast_clk = 0;
    integer pause = 0;
    always #(SLOW / 2) clk = !clk;
    initial #(FAST / 2 - JITTER) forever begin
        steady_clk = !steady_clk;
        #(FAST / 2);
        if (pause != 0) #pause pause = 0;
    end
    always @(steady_clk) fast_clk <= #({$random} % (2 * JITTER + 1)) steady_clk;

    reg rst = 0, video_en = 0, hsync = 0, vsync = 0, de = 0;
    reg [BUS-1:0] red = 0, green = 0, blue = 0;
    wire oe;
    lcd_lvds lvds (.clk(clk), .rst(rst), .hsync(hsync), .vsync(vsync), .de(de), .red(red), .green(green), .blue(blue));
    lcd_serializer dut (.clk(clk), .fast_clk(fast_clk), .rst(rst), .video_en(video_en), `WORDS, .oe(oe));

    always @(posedge clk) begin
        $display("sent %0d %0d %0d %0d %0d %0d", hsync, vsync, de, red, green, blue);
        {hsync, vsync, de, red, green, blue} <= {$random, $random};
    end

    wire [LANES-1:0] first_bits = {`FIRST_BITS}, second_bits = {`SECOND_BITS};
    wire [LANES-1:0] line;
`ifdef ICE40
    // This cell samples D_OUT_1 on the falling edge, and D_OUT_0 on the next rising edge.
    SB_IO #(.PIN_TYPE(6'b100001)) ddr [LANES-1:0] (
        .PACKAGE_PIN(line), .OUTPUT_CLK(fast_clk), .CLOCK_ENABLE(1'b1), .OUTPUT_ENABLE(oe), .D_OUT_1(first_bits), .D_OUT_0(second_bits)
    );
`else
    // This cell samples both bits on the rising edge.
    reg [LANES-1:0] high_half = 0, low_half = 0;
    always @(posedge fast_clk) {high_half, low_half} <= {first_bits, second_bits};
    assign line = fast_clk ? high_half : low_half;
`endif
    always @(fast_clk) #(FAST / 4) if (oe) $display("line %b", line);

    // A simulation has no setup or hold time, so the crossing's margin is checked here.
    integer first_written = 0, second_written = 0, first_read = -SLOW, second_read = -SLOW;
    task keep_apart(output integer now, input integer other);
        begin
            now = $time;
            if (!JUMP && now - other < 3 * FAST / 2 - 2 * JITTER) $display("FAIL: a word is read %0d from its change", now - other);
        end
    endtask
    always @(dut.first) keep_apart(first_written, first_read);
    always @(dut.second) keep_apart(second_written, second_read);
    always @(posedge fast_clk) if (dut.load_first) keep_apart(first_read, first_written);
    always @(posedge fast_clk) if (dut.load_second) keep_apart(second_read, second_written);

    integer activation;
    initial begin
        for (activation = 0; activation < ACTIVATIONS; activation = activation + 1) begin
            #(4 * SLOW + {$random} % (2 * SLOW));
            if (oe !== 0 || {first_bits, second_bits} !== 0) $display("FAIL: the link is not idle");
            $display("activation");
            {rst, video_en} = 2'b01;
            #(4 * SLOW) if (oe !== 1) $display("FAIL: oe is late");
            if (JUMP) pause = 2 * FAST + activation * 7;
            #((WORDS + 8 * JUMP) * SLOW + {$random} % (2 * SLOW));

            // rst acts at once, and video_en within three fast clocks.
            if (activation % 3 == 0) rst = 1;
            else video_en = 0;
            #(rst ? 1 : 3 * FAST + 2 * JITTER + 1) if (oe !== 0) $display("FAIL: oe stays high");
            #(2 * SLOW) pause = 1;
        end
        $finish;
    end
endmodule

// Drives a timing generator, and on every clock compares it with a model in which
// each output is a function of the pixels that have passed since a frame began.
// For NOISY clocks en and rst are random. Then FRAMES whole frames follow, with
// en still random if PAUSES is set.
module timing_check #(
    parameter HA = 0, HF = 0, HS = 0, HB = 0, VA = 0, VF = 0, VS = 0, VB = 0,
    parameter HPOL = 0, VPOL = 0, DEPOL = 0, STEP = 1,
    parameter SEED = 1, NOISY = 0, FRAMES = 1, PAUSES = 0
) (
    input clk, output reg rst = 1, output reg en = SEED % 2,
    input hsync, vsync, de, input [31:0] x, y, input line_start, frame_start,
    output reg done = 0
);
    localparam LINE = HA + HF + HS + HB, FRAME = LINE * (VA + VF + VS + VB);
    localparam AFTER_LAST_DE = (VA - 1) * LINE + HA;
    localparam VSYNC_FROM = AFTER_LAST_DE + HF + VF * LINE;
    localparam VSYNC_TO = FRAME - (VB * LINE + HS + HB);

    reg [31:0] noise = SEED;
    reg known = 0, held = 0;
    reg [63:0] last_xy;
    integer t, at, clocks = 0;
    reg want_de, want_hsync, want_vsync;

    always @(posedge clk) if (!done) begin
        if (known) begin
            at = t % FRAME;
            want_de    = t >= 0 && at < AFTER_LAST_DE && at % LINE < HA;
            want_hsync = t >= -LINE && (t + LINE) % LINE >= HA + HF && (t + LINE) % LINE < LINE - HB;
            want_vsync = t >= 0 && at >= VSYNC_FROM && at < VSYNC_TO;
            if (de !== (want_de == DEPOL) || hsync !== (want_hsync == HPOL) || vsync !== (want_vsync == VPOL)
                || line_start !== (want_de && at % LINE == 0) || frame_start !== (want_de && at == 0)
                || want_de && (x !== at % LINE || y !== at / LINE)
                || ^{x, y} === 1'bx && ^{x, y} !== 1'b0 && ^{x, y} !== 1'b1 || held && {x, y} !== last_xy) begin
                $display("FAIL %m: pixel %0d: hsync %b vsync %b de %b x %0d y %0d starts %b%b", t, hsync, vsync, de, x, y, line_start, frame_start);
                done <= 1;
            end else if (clocks > NOISY + 1 && t >= FRAMES * FRAME) begin
                $display("PASS %m");
                done <= 1;
            end
        end
        // The first frame starts a line after the first enabled clock.
        if (rst) t = -LINE - STEP;
        else if (en) t = t + STEP;
        known = 1;
        held = !en && !rst;
        last_xy = {x, y};

        clocks = clocks + 1;
        noise = noise * 1664525 + 1013904223;
        rst <= clocks == NOISY || clocks < NOISY && noise[27:8] % (NOISY / 8 + 2) == 0;
        en  <= clocks > NOISY && !PAUSES || noise[31:30] != 0;
    end
endmodule

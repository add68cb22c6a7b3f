// A plain model of the timing generator: two counters and some comparisons. The assertions
// say that the generator's outputs equal the model's on every clock. The test sets the
// parameters from the spec.
module timing_model #(
    parameter H_ACTIVE = 0, H_FRONT = 0, H_SYNC = 0, H_BACK = 0, HSYNC_ON = 0,
    parameter V_ACTIVE = 0, V_FRONT = 0, V_SYNC = 0, V_BACK = 0, VSYNC_ON = 0,
    parameter DE_ON = 0, STEP = 1
) (
    input clk, rst, en,
    // The generator's outputs.
    input hsync, vsync, de, line_start, frame_start,
    input [15:0] x, y,
    // Its registers, for the invariant.
    input [15:0] h, v,
    input line_ends, hsync_starts, first_line, active_line, last_line
);
    localparam H_TOTAL = H_ACTIVE + H_FRONT + H_SYNC + H_BACK, HSYNC_START = H_ACTIVE + H_FRONT;
    localparam V_TOTAL = V_ACTIVE + V_FRONT + V_SYNC + V_BACK, VSYNC_START = V_ACTIVE + V_FRONT;

    reg [15:0] column = 0, row = 0;
    reg stopped = 0;  // since the latest rst, en has not been high
    reg lead_in = 0;  // the blank line after a reset
    reg blank = 1;    // the first frame after power-up, if there was no reset

    wire last_column = column == H_TOTAL - STEP, last_row = row == V_TOTAL - 1;
    always @(posedge clk) if (rst) begin
        {stopped, lead_in, blank} <= 3'b110;
        column <= 0;
        row    <= V_TOTAL - 1;
    end else if (en && stopped) begin
        stopped <= 0;
    end else if (en) begin
        column <= last_column ? 0 : column + STEP;
        if (last_column) row <= last_row ? 0 : row + 1;
        if (last_column && last_row) {lead_in, blank} <= 0;
    end

    // For vsync, a line starts on the leading edge of hsync.
    wire late = column >= HSYNC_START;
    wire [15:0] line = !late ? row : last_row ? 0 : row + 1;

    wire want_de    = !blank && column < H_ACTIVE && row < V_ACTIVE;
    wire want_hsync = late && column < HSYNC_START + H_SYNC;
    wire want_vsync = !lead_in && line >= VSYNC_START && line < VSYNC_START + V_SYNC;

    always @* begin
        assert ((de == DE_ON) == want_de);
        assert ((hsync == HSYNC_ON) == want_hsync);
        assert ((vsync == VSYNC_ON) == want_vsync);
        assert (line_start == (want_de && column == 0));
        assert (frame_start == (want_de && column == 0 && row == 0));
        assert (!want_de || x == column && y == row);
    end

    // The invariant ties the generator's registers to the counters, so that the induction needs
    // only a few clocks. It is proved like the assertions above. Nothing is assumed.
    wire next_is_first = late && last_row;
    always @* begin
        assert (column < H_TOTAL && column % STEP == 0 && row < V_TOTAL);
        assert (!stopped || lead_in && column == 0);
        assert (!lead_in || last_row && !blank);
        assert (stopped || h == column);
        assert (lead_in && !late || v == line);
        assert (line_ends == (stopped || last_column));
        assert (hsync_starts == (!stopped && column == HSYNC_START - STEP));
        assert (first_line == next_is_first);
        assert (active_line == (line < V_ACTIVE && (!blank || next_is_first)));
        assert (last_line == (line == V_TOTAL - 1));
    end
endmodule

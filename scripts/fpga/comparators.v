// The usual timing generator, made of counters and magnitude comparators. It has the same
// registered outputs as a generated one, for the mode 1920/16/16/152 x 1080/3/14/19.
module comparators (
    input clk, rst, en,
    output reg hsync, vsync, de,
    output reg [10:0] x, y,
    output reg line_start, frame_start
);
    localparam H_ACTIVE = 1920, H_SYNC_START = 1936, H_SYNC_END = 1952, H_TOTAL = 2104;
    localparam V_ACTIVE = 1080, V_SYNC_START = 1083, V_SYNC_END = 1097, V_TOTAL = 1116;

    reg [11:0] h;
    reg [10:0] v;

    always @(posedge clk) if (rst) begin
        {h, v} <= 0;
        {hsync, vsync, de, line_start, frame_start} <= 5'b11000;
    end else if (en) begin
        h <= h == H_TOTAL - 1 ? 0 : h + 1;
        if (h == H_SYNC_START - 1) v <= v == V_TOTAL - 1 ? 0 : v + 1;

        hsync       <= !(h >= H_SYNC_START && h < H_SYNC_END);
        vsync       <= !(v >= V_SYNC_START && v < V_SYNC_END);
        de          <= h < H_ACTIVE && v < V_ACTIVE;
        x           <= h[10:0];
        y           <= v;
        line_start  <= h == 0 && v < V_ACTIVE;
        frame_start <= h == 0 && v == 0;
    end
endmodule

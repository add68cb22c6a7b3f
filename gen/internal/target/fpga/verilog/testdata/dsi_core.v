// Plays a DSI core. It prints each packet, with the clocks of its first byte and of dsi_done, and
// a FAIL for a broken handshake. With `slow`, it is ready and done at random times.
module dsi_core (
    input clk, slow, dsi_en, dsi_valid, dsi_last, dsi_long, dsi_high_speed,
    input [7:0] dsi_data, input [5:0] dsi_type, input [15:0] dsi_length,
    output reg dsi_ready = 1, output reg dsi_done = 0
);
    integer now = 0, from = -1, count = 0, seed = 1, i;
    reg busy = 0;
    reg [23:0] header;
    reg [7:0] payload [0:4095];
    always @(posedge clk) begin
        now <= now + 1;
        dsi_ready <= !slow || $random(seed) & 1;
        dsi_done <= 0;
        if (dsi_valid && (busy || !dsi_en)) $display("FAIL: a packet before dsi_done, or without dsi_en");
        if (from >= 0 && !busy && (!dsi_valid || header !== {dsi_type, dsi_long, dsi_high_speed, dsi_length})) $display("FAIL: a packet changes");
        if (dsi_valid && from < 0) {from, header} = {now, dsi_type, dsi_long, dsi_high_speed, dsi_length};
        if (dsi_valid && dsi_ready) begin
            payload[count] = dsi_data;
            count = count + 1;
            busy = dsi_last;
            if (dsi_last != count >= dsi_length) $display("FAIL: dsi_last is wrong at byte %0d", count);
        end
        if (busy && (!slow || {$random(seed)} % 8 == 0)) begin
            $write("packet %0d %0d %h %0s %0s", from, now + 1, header[23:18], header[17] ? "long" : "short", header[16] ? "HS" : "LP");
            for (i = 0; i < header[15:0]; i = i + 1) $write(" %h", payload[i]);
            $display;
            dsi_done <= 1;
            {busy, count} = 0;
            from = -1;
        end
    end
endmodule

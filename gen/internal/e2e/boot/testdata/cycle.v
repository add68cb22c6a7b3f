// Switches a panel on and off, and prints each command on its 9-bit SPI bus, which is in mode 0.
// The test defines TOP. A slow clock keeps the waits short.
module cycle;
    reg clk = 0, panel_on = 1;
    wire ready, pin_reset, cs_n, sck, mosi;

    `TOP #(.CLOCK_HZ(20000), .EDID_ROM(0)) top (
        .clk(clk), .rst(1'b0), .panel_on(panel_on), .brightness(8'd0), .scl(1'b1), .sda(1'b1),
        .ready(ready), .pin_reset(pin_reset), .spi_cs_n(cs_n), .spi_sck(sck), .spi_mosi(mosi));

    always #1 clk = !clk;

    reg [8:0] word;
    integer bits = 0;
    always @(posedge sck) if (!cs_n) begin
        word = {word[7:0], mosi};
        bits = bits + 1;
        if (bits == 9) begin
            if (!word[8]) $write("\nspi:");
            $write(" %h", word[7:0]);
            bits = 0;
        end
    end

    initial begin
        wait (ready) panel_on = 0;
        wait (!pin_reset) $finish(0);
    end
    initial #1000000 $finish(0); // The output is then incomplete, which fails the test.
endmodule

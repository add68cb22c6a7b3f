// A reference for the highest possible speed. A 1080p line needs a 12-bit counter, and
// this design has nothing else.
module counter (input clk, output reg [11:0] count);
    always @(posedge clk) count <= count + 1'b1;
endmodule

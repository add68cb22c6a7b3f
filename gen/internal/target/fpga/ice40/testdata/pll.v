// Stands in for the PLL, of which Yosys has no model. It measures the reference clock and applies
// the dividers. It locks after a while, and loses both the lock and the clock when bench.fault rises.
`timescale 1ps / 1ps
module pll_model #(parameter DIVR = 0, DIVF = 0, DIVQ = 0) (input reference, output reg out = 0, output reg lock = 0);
    real start, half_period, next_edge;
    initial begin
        @(posedge reference) start = $realtime;
        repeat (10) @(posedge reference);
        half_period = ($realtime - start) / 20 * (DIVR + 1) / (DIVF + 1) * (1 << DIVQ);
        next_edge = $realtime;
        while (!bench.fault) begin
            next_edge = next_edge + half_period;
            #(next_edge - $realtime) out = !out;
        end
        lock = 0;
    end
    initial #3000000 lock = 1;
endmodule

module SB_PLL40_PAD #(parameter FEEDBACK_PATH = "", DIVR = 0, DIVF = 0, DIVQ = 0, FILTER_RANGE = 0) (
    input PACKAGEPIN, RESETB, BYPASS, output PLLOUTGLOBAL, LOCK
);
    pll_model #(DIVR, DIVF, DIVQ) model (PACKAGEPIN && RESETB && !BYPASS, PLLOUTGLOBAL, LOCK);
endmodule

module SB_PLL40_CORE #(parameter FEEDBACK_PATH = "", DIVR = 0, DIVF = 0, DIVQ = 0, FILTER_RANGE = 0) (
    input REFERENCECLK, RESETB, BYPASS, output PLLOUTGLOBAL, LOCK
);
    pll_model #(DIVR, DIVF, DIVQ) model (REFERENCECLK && RESETB && !BYPASS, PLLOUTGLOBAL, LOCK);
endmodule

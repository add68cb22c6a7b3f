// Clocks each design of the bench in turn until its checker is done.
#include "Vbench.h"

int main() {
    Vbench bench;
    bench.clk = 0;
    bench.eval();
    for (int i = 0; i < bench.designs; i++) {
        while (!(bench.done >> i & 1)) {
            bench.clk ^= 1u << i;
            bench.eval();
        }
    }
    bench.final();
}

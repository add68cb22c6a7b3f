// Runs one design of designs.h until its bench is done, and writes the bench's `pins` after each clock.
#include <cstdio>
#include <cstdlib>

#include "verilated.cpp"
#include "verilated_threads.cpp"

double sc_time_stamp() { return 0; }

template <class Bench> void run() {
    VerilatedContext context;
    context.threads(1);
    Bench bench(&context);
    static uint32_t samples[1 << 14];
    while (!bench.done) {
        for (uint32_t &sample : samples) {
            bench.clk = 0;
            bench.eval();
            bench.clk = 1;
            bench.eval();
            sample = bench.pins;
        }
        fwrite(samples, sizeof samples, 1, stdout);
    }
}

#include "designs.h"

int main(int, char **argv) { designs[atoi(argv[1])](); }

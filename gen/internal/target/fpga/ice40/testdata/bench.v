// Lights the panel, turns it off, starts it again, and then takes the PLL's lock away. It prints
// the time in picoseconds and the pins each time that one of them changes.
`timescale 1ps / 1ps
module bench;
    reg oscillator = 0, panel_on = 1, fault = 0;
    real next_edge = 0;
    always begin
        next_edge = next_edge + 1e12 / 12e6 / 2;
        #(next_edge - $realtime) oscillator = !oscillator;
    end

    wire pixel_clock, hsync, vsync, de, rail_vdd_en, pin_reset, spi_cs_n, spi_sck, spi_mosi, pwm, ready;
    wire [4:0] red;
    wire [5:0] green;
    wire [3:0] blue;
    lcd_board dut (.*);

    initial $monitor("%0d %b %b %b %b %b %b %b %b %b %b %b %b %b %b", $time,
        pixel_clock, hsync, vsync, de, red, green, blue, rail_vdd_en, pin_reset, spi_cs_n, spi_sck, spi_mosi, pwm, ready);

    initial begin
        wait (ready) #100e6 panel_on = 0;
        wait (!rail_vdd_en) #10e6 panel_on = 1;
        wait (rail_vdd_en);
        wait (de === 1) fault = 1;
        #10e6 $finish;
    end
    initial #20e9 $fatal(1, "the bench did not end");
endmodule

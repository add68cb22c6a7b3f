// An I2C controller at 400 kHz with the shortest set-up and hold times that the
// specification allows. Time is in ns. With ROUGH, the target sees SCL fall late,
// and spikes on both lines. The test supplies `DUT, its further `PARAMETERS, and `SCRIPT.
module bench;
    parameter HALF_CLOCK = 50, ROUGH = 0;
    localparam HZ = (500000000 + HALF_CLOCK - 1) / HALF_CLOCK;

    reg clk = 0, rst = 1, scl = 1, release_sda = 1, scl_spike = 0, sda_spike = 0;
    wire sda_low;
    wire sda = release_sda && !sda_low;
    wire #(0, ROUGH ? 250 : 0) late_scl = scl;
    `DUT #(.CLOCK_HZ(HZ) `PARAMETERS) dut (
        .clk(clk), .rst(rst), .scl(late_scl ^ scl_spike), .sda(sda ^ sda_spike), .sda_low(sda_low));

    always #HALF_CLOCK clk = !clk;
    always @(posedge clk) rst <= 0;

    // The I2C specification asks a target to hold SDA for 300 ns after SCL falls, and in
    // Fast-mode to have the next bit on SDA within 900 ns.
    time fell = 0;
    always @(negedge scl) fell = $time;
    always @(sda_low) if ($time > 0 && (scl || $time - fell < 300 || $time - fell > 900))
        $display("SDA changed %0d ns after SCL fell", $time - fell);
    always @(scl) if (ROUGH) begin
        #(scl ? 300 : 700) scl_spike = 1;
        #49 scl_spike = 0;
        #150 sda_spike = 1;
        #49 sda_spike = 0;
    end

    reg seen;
    task pulse(input value);
        begin
            if (!value) release_sda = 0;  // no hold time
            #1200 release_sda = value;    // 100 ns of set-up
            #100 scl = 1;
            seen = sda;
            #1200 scl = 0;
        end
    endtask

    task start;
        begin
            release_sda = 1;
            #1300 scl = 1;
            #600 release_sda = 0;
            #(ROUGH ? 1200 : 600) scl = 0;
        end
    endtask

    task stop;
        begin
            release_sda = 0;
            #1300 scl = 1;
            #600 release_sda = 1;
            #1300 $display(".");
        end
    endtask

    // Prints + for an acknowledge, - for none.
    task write(input [7:0] value);
        integer i;
        begin
            for (i = 7; i >= 0; i = i - 1) pulse(value[i]);
            pulse(1);
            $write("%s", seen ? "-" : "+");
        end
    endtask

    task read(input integer count);
        reg [7:0] value;
        repeat (count) begin
            repeat (8) begin
                pulse(1);
                value = {value, seen};
            end
            count = count - 1;
            pulse(count == 0);
            $write("%h", value);
        end
    endtask

    initial begin
        #1003 `SCRIPT
        $finish;
    end
endmodule

extends: library:adafruit_1_14_135x240
rotation: 90
interface: {spi-clock: 8 MHz}
board:
  parent: arduino_spi # with its chip select on D10
  gpios:
    dc: {controller: arduino_header, line: 15} # D9
    reset: {controller: arduino_header, line: 14} # D8

version: 1
vendor: acme
model: SPI-240
size: {width: 28 mm, height: 32.6 mm}
interface: {type: spi, control: spi-dc, spi-clock: 62.5 MHz, spi-mode: 3, offset: {x: 1, y: 20}, tearing-effect: true}
modes: [{width: 240, height: 280}]
board:
  chip-select: 1
  gpios: {dc: {controller: gpio1, line: 2, inverted: true}, te: {controller: gpio1, line: 3}}

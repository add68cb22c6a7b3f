version: 1
vendor: acme
model: R128
controller: gc9a01
size: {width: 32.4 mm, height: 32.4 mm}
interface: {type: spi, control: spi-dc}
modes: [{width: 240, height: 240}]

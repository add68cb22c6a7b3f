# yaml-language-server: $schema=../../schema/panel.schema.json
# An example, not a real product: a 1.14-inch module with an ST7789, mounted on its side.
version: 1
vendor: example
model: TFT114
controller: st7789v
size: {width: 14.86 mm, height: 24.91 mm}
interface: {type: spi, control: spi-dc, color-order: rgb, invert-colors: true}
modes: [{width: 135, height: 240}]
rotation: 90

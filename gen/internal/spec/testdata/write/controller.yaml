version: 1
vendor: acme
model: P080
controller: ST7735-S
size: {width: 10.8 mm, height: 21.7 mm}
rotation: 90
interface:
  type: i8080
  data-lines: 8
  write-clock: 12 MHz
  offset: {x: 0, y: 0}
  memory: {width: 128, height: 160}
  mirror: y
  color-order: bgr
  invert-colors: false
modes: [{width: 80, height: 160}]

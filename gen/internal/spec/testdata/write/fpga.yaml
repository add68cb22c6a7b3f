version: 1
vendor: acme
model: FPGA-1
size: {width: 70 mm, height: 53 mm}
interface: {type: dpi, bits-per-color: 6, sample-edge: rising, control: spi-dc, spi-clock: 5 MHz}
modes:
  - clock: 6.4 MHz
    horizontal: {active: 320, front-porch: 20, sync: 30, back-porch: 38}
    vertical: {active: 240, front-porch: 4, sync: 3, back-porch: 15}
power:
  rails: [{name: IOVCC}, {name: VCI}]
  controls: [{name: reset, active: low}]
  up: [{enable: IOVCC}, {enable: VCI}, {release: reset}, {send: init}, {enable: video, wait: 3 frames}, {enable: backlight}]
commands:
  init: [29]
board:
  supplies: {VCI: vcc_lcd}
  fpga:
    device: hx8k
    package: CT256
    clock: 25 MHz
    pins:
      clock: j3
      panel-on: A1
      pixel-clock: A2
      hsync: A5
      vsync: A6
      de: A7
      red: [B1, B2]
      green: [B3, B4]
      blue: [B5, B6]
      supply: None
      supplies: {IOVCC: B7, vci: B8}
      controls: {reset: B9}
      backlight-supply: C1
      backlight-enable: C2
      pwm: C3
      spi-cs: C4
      spi-sck: C5
      spi-mosi: C6
      spi-dc: C7
      i8080-cs: E1
      i8080-wr: E2
      i8080-dc: E3
      i8080-data: [E4, E5]
      te: E6
      ready: C8
    source: {module: picture, inputs: {rx: D1}, outputs: {tx: D2}, inouts: {sda: D3}}

version: 1
vendor: acme
model: X1
size: {width: 152 mm, height: 91 mm}
interface: {type: dpi, bits-per-color: 8}
modes:
  - clock: 33 MHz
    horizontal: {active: 800, front-porch: 210, sync: 20, back-porch: 26}
    vertical: {active: 480, front-porch: 22, sync: 10, back-porch: 13}
board:
  supply: {gpio: {controller: gpio0, line: 23, active: low}, from: vcc3v3}
  pinctrl: [lcd_pins]
  source: |
    &hdmi {
      status = "disabled";
      #address-cells = <1>;
    };

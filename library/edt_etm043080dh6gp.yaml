# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: edt
model: ETM043080DH6GP
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 100 mm, height: 65 mm}
interface:
  type: dpi
  # In the source, bpc is 8, but rgb666 carries 6 bits a colour; the spec follows the format.
  bits-per-color: 6
  bus-format: rgb666
  # The source gives no polarity for DE. Outputs that need one use high.

modes:
  - clock: 10.87 MHz
    horizontal: {active: 480, front-porch: 8, sync: 4, back-porch: 41}
    vertical: {active: 288, front-porch: 2, sync: 4, back-porch: 10}

power:
  # These are the driver's waits. It counts them from the supply's switch, so the ramps are 0 ms.
  # Where the source has no delay, Linux does not wait; the datasheet may ask for more.
  sequence:
    rise: 0 ms
    power-to-video: 0 ms
    video-to-backlight: 0 ms
    backlight-off-to-video-off: 0 ms
    fall: 0 ms
    off-time: 0 ms
assumed: [hsync-polarity, vsync-polarity, de-polarity, delays]

# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: pda
model: "91-00156-A0"
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 152 mm, height: 91 mm}
interface:
  type: dpi
  bits-per-color: 8
  bus-format: rgb888
  # The source gives no polarity for DE. Outputs that need one use high.

modes:
  - clock: 33.3 MHz
    horizontal: {active: 800, front-porch: 1, sync: 64, back-porch: 64}
    vertical: {active: 480, front-porch: 1, sync: 23, back-porch: 22}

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

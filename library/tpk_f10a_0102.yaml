# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: tpk
model: F10A-0102
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 223 mm, height: 125 mm}
interface:
  # The source gives no connector type and no bus format. Linux takes such a panel for DPI, but it may be LVDS.
  type: dpi
  # The source gives no colour depth.
  bits-per-color: 8
  # The source gives no bus format. Outputs that need one use the default for the colour depth.
  # The source gives no polarity for DE. Outputs that need one use high.

modes:
  - clock: 45 MHz
    horizontal: {active: 1024, front-porch: 176, sync: 5, back-porch: 88}
    vertical: {active: 600, front-porch: 20, sync: 5, back-porch: 25}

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
assumed: [hsync-polarity, vsync-polarity, type, bits-per-color, bus-format, de-polarity, delays]

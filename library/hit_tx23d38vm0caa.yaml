# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: hit
model: TX23D38VM0CAA
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 195 mm, height: 117 mm}
interface:
  # The source gives no connector type and no bus format. Linux takes such a panel for DPI, but it may be LVDS.
  type: dpi
  bits-per-color: 6
  # The source gives no bus format. Outputs that need one use the default for the colour depth.
  # The source gives no polarity for DE. Outputs that need one use high.

modes:
  - clock: 33.333 MHz
    horizontal: {active: 800, front-porch: 85, sync: 86, back-porch: 85}
    vertical: {active: 480, front-porch: 16, sync: 13, back-porch: 16}

power:
  # These are the driver's waits. It counts them from the supply's switch, so the ramps are 0 ms.
  # Where the source has no delay, Linux does not wait; the datasheet may ask for more.
  sequence:
    rise: 0 ms
    power-to-video: 0 ms
    video-to-backlight: 160 ms
    backlight-off-to-video-off: 160 ms
    fall: 0 ms
    off-time: 0 ms
assumed: [hsync-polarity, vsync-polarity, type, bus-format, de-polarity]

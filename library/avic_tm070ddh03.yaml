# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: avic
model: TM070DDH03
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 154 mm, height: 90 mm}
interface:
  # The source gives no connector type and no bus format. Linux takes such a panel for DPI, but it may be LVDS.
  type: dpi
  bits-per-color: 8
  # The source gives no bus format. Outputs that need one use the default for the colour depth.
  # The source gives no polarity for DE. Outputs that need one use high.

modes:
  - clock: 51.2 MHz
    horizontal: {active: 1024, front-porch: 160, sync: 4, back-porch: 156}
    vertical: {active: 600, front-porch: 17, sync: 1, back-porch: 17}

power:
  # These are the driver's waits. It counts them from the supply's switch, so the ramps are 0 ms.
  # Where the source has no delay, Linux does not wait; the datasheet may ask for more.
  sequence:
    rise: 0 ms
    power-to-video: 20 ms
    video-to-backlight: 200 ms
    backlight-off-to-video-off: 200 ms
    fall: 0 ms
    off-time: 0 ms
assumed: [hsync-polarity, vsync-polarity, type, bus-format, de-polarity]

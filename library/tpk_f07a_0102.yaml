# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: tpk
model: F07A-0102
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 152 mm, height: 91 mm}
interface:
  # The source gives no connector type and no bus format. Linux takes such a panel for DPI, but it may be LVDS.
  type: dpi
  # The source gives no colour depth.
  bits-per-color: 8
  # The source gives no bus format. Outputs that need one use the default for the colour depth.
  # The source gives no polarity for DE. Outputs that need one use high.
  sample-edge: falling
  # The source gives no edge for the syncs. Outputs that need one use that of the data.

modes:
  - clock: 33.26 MHz
    horizontal: {active: 800, front-porch: 40, sync: 128, back-porch: 88}
    vertical: {active: 480, front-porch: 10, sync: 2, back-porch: 33}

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
assumed: [hsync-polarity, vsync-polarity, type, bits-per-color, bus-format, de-polarity, sync-sample-edge, delays]

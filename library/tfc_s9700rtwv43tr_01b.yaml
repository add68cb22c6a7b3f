# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: tfc
model: S9700RTWV43TR-01B
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 155 mm, height: 90 mm}
interface:
  type: dpi
  bits-per-color: 8
  bus-format: rgb888
  sample-edge: falling
  # The source gives no edge for the syncs. Outputs that need one use that of the data.

modes:
  - clock: 30 MHz
    horizontal: {active: 800, front-porch: 39, sync: 47, back-porch: 39}
    vertical: {active: 480, front-porch: 13, sync: 2, back-porch: 29}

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
assumed: [hsync-polarity, vsync-polarity, sync-sample-edge, delays]

# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: ortustech
model: COM43H4M85ULC
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 56 mm, height: 93 mm}
interface:
  type: dpi
  bits-per-color: 6
  bus-format: rgb666
  sample-edge: falling
  # The source gives no edge for the syncs. Outputs that need one use that of the data.

modes:
  - clock: 25 MHz
    horizontal: {active: 480, front-porch: 10, sync: 10, back-porch: 15}
    vertical: {active: 800, front-porch: 3, sync: 3, back-porch: 3}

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

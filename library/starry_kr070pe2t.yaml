# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: starry
model: KR070PE2T
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 152 mm, height: 86 mm}
interface:
  type: dpi
  bits-per-color: 8
  bus-format: rgb888
  sample-edge: rising
  # The source gives no edge for the syncs. Outputs that need one use that of the data.

modes:
  - clock: 33 MHz
    horizontal: {active: 800, front-porch: 209, sync: 1, back-porch: 45}
    vertical: {active: 480, front-porch: 22, sync: 1, back-porch: 22}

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

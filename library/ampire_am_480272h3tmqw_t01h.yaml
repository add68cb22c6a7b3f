# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: ampire
model: AM-480272H3TMQW-T01H
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
# The kernel's size does not suit this panel. This one is an estimate.
size: {width: 95 mm, height: 54 mm}
interface:
  type: dpi
  bits-per-color: 8
  bus-format: rgb888
  # The source gives no polarity for DE. Outputs that need one use high.

modes:
  - clock: 9 MHz
    horizontal: {active: 480, front-porch: 2, sync: 41, back-porch: 2, polarity: high}
    vertical: {active: 272, front-porch: 2, sync: 10, back-porch: 2, polarity: high}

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
assumed: [de-polarity, delays, size]

# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: mitsubishi
model: AA084XE01
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
# The kernel's size does not suit this panel. This one is an estimate.
size: {width: 171 mm, height: 128 mm}
interface:
  type: dpi
  # In the source, bpc is 8, but rgb565 carries 6 bits a colour; the spec follows the format.
  bits-per-color: 6
  bus-format: rgb565
  sample-edge: falling
  # The source gives no edge for the syncs. Outputs that need one use that of the data.

modes:
  - clock: 56.234 MHz
    horizontal: {active: 1024, front-porch: 24, sync: 63, back-porch: 1, polarity: high}
    vertical: {active: 768, front-porch: 3, sync: 6, back-porch: 1, polarity: high}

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
assumed: [sync-sample-edge, delays, size]

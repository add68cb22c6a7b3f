# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: ontat
model: YX700WV03
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 154 mm, height: 83 mm}
interface:
  type: dpi
  # In the source, bpc is 8, but rgb666 carries 6 bits a colour; the spec follows the format.
  bits-per-color: 6
  bus-format: rgb666
  # The source gives no polarity for DE. Outputs that need one use high.

modes:
  - clock: 29.5 MHz
    horizontal: {active: 800, front-porch: 24, sync: 72, back-porch: 96, polarity: low}
    vertical: {active: 480, front-porch: 3, sync: 10, back-porch: 7, polarity: low}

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
assumed: [de-polarity, size, delays]

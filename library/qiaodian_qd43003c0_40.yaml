# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: qiaodian
model: QD43003C0-40
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 95 mm, height: 53 mm}
interface:
  type: dpi
  bits-per-color: 8
  bus-format: rgb888
  # The source gives no polarity for DE. Outputs that need one use high.

modes:
  - clock: 9 MHz
    horizontal: {active: 480, front-porch: 8, sync: 4, back-porch: 39}
    vertical: {active: 272, front-porch: 4, sync: 10, back-porch: 2}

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
assumed: [hsync-polarity, vsync-polarity, de-polarity, delays]

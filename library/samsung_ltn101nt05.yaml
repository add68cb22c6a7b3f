# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: samsung
model: LTN101NT05
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 223 mm, height: 125 mm}
interface:
  type: lvds
  bits-per-color: 6
  # The source does not give the channels. One is usual up to 85 MHz.
  mapping: jeida-18

modes:
  - clock: 54.03 MHz
    horizontal: {active: 1024, front-porch: 24, sync: 136, back-porch: 160}
    vertical: {active: 600, front-porch: 3, sync: 6, back-porch: 61}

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
assumed: [hsync-polarity, vsync-polarity, delays]

# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: toshiba
model: LT089AC29000
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 194 mm, height: 116 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. One is usual up to 85 MHz.
  mapping: jeida-24

modes:
  - clock: 79.5 MHz
    horizontal: {active: 1280, front-porch: 192, sync: 128, back-porch: 64}
    vertical: {active: 768, front-porch: 20, sync: 7, back-porch: 3}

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

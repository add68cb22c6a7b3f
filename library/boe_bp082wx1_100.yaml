# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: boe
model: BP082WX1-100
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 177 mm, height: 110 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. One is usual up to 85 MHz.
  mapping: jeida-24

modes:
  - clock: 78.945 MHz
    horizontal: {active: 1280, front-porch: 0, sync: 2, back-porch: 62}
    vertical: {active: 800, front-porch: 8, sync: 2, back-porch: 6}

power:
  # These are the driver's waits. It counts them from the supply's switch, so the ramps are 0 ms.
  # Where the source has no delay, Linux does not wait; the datasheet may ask for more.
  sequence:
    rise: 0 ms
    power-to-video: 0 ms
    video-to-backlight: 50 ms
    backlight-off-to-video-off: 50 ms
    fall: 0 ms
    off-time: 0 ms
assumed: [hsync-polarity, vsync-polarity]

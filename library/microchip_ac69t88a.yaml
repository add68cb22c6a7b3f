# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: microchip
model: AC69T88A
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 108 mm, height: 65 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. One is usual up to 85 MHz.
  mapping: jeida-24

modes:
  - clock: 25 MHz
    horizontal: {active: 800, front-porch: 88, sync: 5, back-porch: 40}
    vertical: {active: 480, front-porch: 23, sync: 5, back-porch: 1}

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

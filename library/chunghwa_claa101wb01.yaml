# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: chunghwa
model: CLAA101WB01
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 223 mm, height: 125 mm}
interface:
  type: lvds
  bits-per-color: 6
  # The source does not give the channels. One is usual up to 85 MHz.
  mapping: jeida-18

modes:
  - clock: 69.3 MHz
    horizontal: {active: 1366, front-porch: 48, sync: 32, back-porch: 20}
    vertical: {active: 768, front-porch: 16, sync: 8, back-porch: 16}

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

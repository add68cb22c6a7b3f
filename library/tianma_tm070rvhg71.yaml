# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: tianma
model: TM070RVHG71
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 154 mm, height: 86 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. One is usual up to 85 MHz.
  mapping: vesa-24

modes:
  - clock: 29.2 MHz
    horizontal: {active: 800, front-porch: 40, sync: 1, back-porch: 88}
    vertical: {active: 480, front-porch: 13, sync: 1, back-porch: 32}

limits:
  clock: {min: 27.7 MHz, typ: 29.2 MHz, max: 39.6 MHz}
  horizontal:
    front-porch: {min: 12, typ: 40, max: 212}
    sync: {min: 1, typ: 1, max: 40}
    back-porch: {min: 88, typ: 88, max: 88}
  vertical:
    front-porch: {min: 1, typ: 13, max: 88}
    sync: {min: 1, typ: 1, max: 3}
    back-porch: {min: 32, typ: 32, max: 32}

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

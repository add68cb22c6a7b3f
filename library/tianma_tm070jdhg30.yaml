# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: tianma
model: TM070JDHG30
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 151 mm, height: 95 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. One is usual up to 85 MHz.
  mapping: vesa-24

modes:
  - clock: 68.2 MHz
    horizontal: {active: 1280, front-porch: 64, sync: 1, back-porch: 5}
    vertical: {active: 800, front-porch: 40, sync: 1, back-porch: 2}

limits:
  clock: {min: 62.6 MHz, typ: 68.2 MHz, max: 78.1 MHz}
  horizontal:
    front-porch: {min: 15, typ: 64, max: 159}
    sync: {min: 1, typ: 1, max: 256}
    back-porch: {min: 5, typ: 5, max: 5}
  vertical:
    front-porch: {min: 3, typ: 40, max: 99}
    sync: {min: 1, typ: 1, max: 128}
    back-porch: {min: 2, typ: 2, max: 2}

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

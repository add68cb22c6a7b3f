# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
# This spec leaves out the clock's edge, which LVDS does not have.
version: 1
vendor: logictechno
model: LT170410-2WHC
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 217 mm, height: 136 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. One is usual up to 85 MHz.
  mapping: vesa-24

modes:
  - clock: 71.1 MHz
    horizontal: {active: 1280, front-porch: 60, sync: 40, back-porch: 60, polarity: low}
    vertical: {active: 800, front-porch: 7, sync: 9, back-porch: 7, polarity: low}

limits:
  clock: {min: 68.9 MHz, typ: 71.1 MHz, max: 73.4 MHz}
  horizontal:
    front-porch: {min: 23, typ: 60, max: 71}
    sync: {min: 15, typ: 40, max: 47}
    back-porch: {min: 23, typ: 60, max: 71}
  vertical:
    front-porch: {min: 5, typ: 7, max: 10}
    sync: {min: 6, typ: 9, max: 12}
    back-porch: {min: 5, typ: 7, max: 10}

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
assumed: [delays]

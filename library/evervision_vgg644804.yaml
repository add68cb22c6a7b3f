# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
# This spec leaves out the clock's edge, which LVDS does not have.
version: 1
vendor: evervision
model: VGG644804
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 115 mm, height: 86 mm}
interface:
  type: lvds
  bits-per-color: 6
  # The source does not give the channels. One is usual up to 85 MHz.
  mapping: jeida-18

modes:
  - clock: 25.175 MHz
    horizontal: {active: 640, front-porch: 16, sync: 30, back-porch: 114, polarity: low}
    vertical: {active: 480, front-porch: 10, sync: 3, back-porch: 32, polarity: low}

limits:
  clock: {min: 25.175 MHz, typ: 25.175 MHz, max: 25.175 MHz}
  horizontal:
    front-porch: {min: 16, typ: 16, max: 16}
    sync: {min: 5, typ: 30, max: 30}
    back-porch: {min: 82, typ: 114, max: 170}
  vertical:
    front-porch: {min: 10, typ: 10, max: 10}
    sync: {min: 1, typ: 3, max: 5}
    back-porch: {min: 30, typ: 32, max: 34}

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

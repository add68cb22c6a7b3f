# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: innolux
model: G101ICE-L01
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 217 mm, height: 135 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. One is usual up to 85 MHz.
  mapping: vesa-24

modes:
  - clock: 71.1 MHz
    horizontal: {active: 1280, front-porch: 60, sync: 40, back-porch: 60}
    vertical: {active: 800, front-porch: 8, sync: 7, back-porch: 8}

limits:
  clock: {min: 60.4 MHz, typ: 71.1 MHz, max: 74.7 MHz}
  horizontal:
    front-porch: {min: 30, typ: 60, max: 70}
    sync: {min: 22, typ: 40, max: 60}
    back-porch: {min: 30, typ: 60, max: 70}
  vertical:
    front-porch: {min: 3, typ: 8, max: 14}
    sync: {min: 4, typ: 7, max: 12}
    back-porch: {min: 3, typ: 8, max: 14}

power:
  # These are the driver's waits. It counts them from the supply's switch, so the ramps are 0 ms.
  # Where the source has no delay, Linux does not wait; the datasheet may ask for more.
  sequence:
    rise: 0 ms
    power-to-video: 0 ms
    video-to-backlight: 200 ms
    backlight-off-to-video-off: 200 ms
    fall: 0 ms
    off-time: 0 ms
assumed: [hsync-polarity, vsync-polarity]

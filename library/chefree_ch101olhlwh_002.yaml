# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: chefree
model: CH101OLHLWH-002
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 217 mm, height: 135 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. One is usual up to 85 MHz.
  mapping: vesa-24

modes:
  - clock: 71.1 MHz
    horizontal: {active: 1280, front-porch: 80, sync: 1, back-porch: 79}
    vertical: {active: 800, front-porch: 11, sync: 1, back-porch: 11}

limits:
  clock: {min: 68.9 MHz, typ: 71.1 MHz, max: 73.4 MHz}
  horizontal:
    front-porch: {min: 65, typ: 80, max: 95}
    sync: {min: 1, typ: 1, max: 1}
    back-porch: {min: 64, typ: 79, max: 94}
  vertical:
    front-porch: {min: 7, typ: 11, max: 14}
    sync: {min: 1, typ: 1, max: 1}
    back-porch: {min: 7, typ: 11, max: 14}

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

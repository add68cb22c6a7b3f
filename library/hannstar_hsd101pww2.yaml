# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: hannstar
model: HSD101PWW2
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 217 mm, height: 136 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. One is usual up to 85 MHz.
  mapping: vesa-24

modes:
  - clock: 71.1 MHz
    horizontal: {active: 1280, front-porch: 1, sync: 158, back-porch: 1}
    vertical: {active: 800, front-porch: 1, sync: 21, back-porch: 1}

limits:
  clock: {min: 64.3 MHz, typ: 71.1 MHz, max: 82 MHz}
  horizontal:
    front-porch: {min: 1, typ: 1, max: 10}
    sync: {min: 58, typ: 158, max: 661}
    back-porch: {min: 1, typ: 1, max: 10}
  vertical:
    front-porch: {min: 1, typ: 1, max: 10}
    sync: {min: 1, typ: 21, max: 203}
    back-porch: {min: 1, typ: 1, max: 10}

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

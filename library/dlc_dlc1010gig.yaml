# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: dlc
model: DLC1010GIG
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 216 mm, height: 135 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. One is usual up to 85 MHz.
  mapping: vesa-24

modes:
  - clock: 71.1 MHz
    horizontal: {active: 1280, front-porch: 53, sync: 54, back-porch: 53}
    vertical: {active: 800, front-porch: 8, sync: 7, back-porch: 8}

limits:
  clock: {min: 68.9 MHz, typ: 71.1 MHz, max: 73.4 MHz}
  horizontal:
    front-porch: {min: 43, typ: 53, max: 63}
    sync: {min: 44, typ: 54, max: 64}
    back-porch: {min: 43, typ: 53, max: 63}
  vertical:
    front-porch: {min: 5, typ: 8, max: 11}
    sync: {min: 5, typ: 7, max: 11}
    back-porch: {min: 5, typ: 8, max: 11}

power:
  # These are the driver's waits. It counts them from the supply's switch, so the ramps are 0 ms.
  # Where the source has no delay, Linux does not wait; the datasheet may ask for more.
  sequence:
    rise: 0 ms
    power-to-video: 60 ms
    video-to-backlight: 150 ms
    backlight-off-to-video-off: 100 ms
    fall: 0 ms
    off-time: 60 ms
assumed: [hsync-polarity, vsync-polarity]

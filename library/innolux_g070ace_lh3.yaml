# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: innolux
model: G070ACE-LH3
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 152 mm, height: 91 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. One is usual up to 85 MHz.
  mapping: vesa-24

modes:
  - clock: 25.4 MHz
    horizontal: {active: 800, front-porch: 32, sync: 1, back-porch: 31}
    vertical: {active: 480, front-porch: 5, sync: 1, back-porch: 4}

limits:
  clock: {min: 25.2 MHz, typ: 25.4 MHz, max: 35.7 MHz}
  horizontal:
    front-porch: {min: 30, typ: 32, max: 87}
    sync: {min: 1, typ: 1, max: 1}
    back-porch: {min: 29, typ: 31, max: 86}
  vertical:
    front-porch: {min: 4, typ: 5, max: 65}
    sync: {min: 1, typ: 1, max: 1}
    back-porch: {min: 3, typ: 4, max: 65}

power:
  # These are the driver's waits. It counts them from the supply's switch, so the ramps are 0 ms.
  # Where the source has no delay, Linux does not wait; the datasheet may ask for more.
  sequence:
    rise: 0 ms
    power-to-video: 10 ms
    video-to-backlight: 450 ms
    backlight-off-to-video-off: 200 ms
    fall: 0 ms
    off-time: 510 ms
assumed: [hsync-polarity, vsync-polarity]

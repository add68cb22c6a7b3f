# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: boe
model: EV121WXM-N10-1850
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 261 mm, height: 163 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. One is usual up to 85 MHz.
  mapping: vesa-24

modes:
  - clock: 71 MHz
    horizontal: {active: 1280, front-porch: 48, sync: 32, back-porch: 80}
    vertical: {active: 800, front-porch: 3, sync: 6, back-porch: 14}

limits:
  clock: {min: 69.922 MHz, typ: 71 MHz, max: 72.293 MHz}
  horizontal:
    front-porch: {min: 48, typ: 48, max: 48}
    sync: {min: 32, typ: 32, max: 32}
    back-porch: {min: 80, typ: 80, max: 80}
  vertical:
    front-porch: {min: 3, typ: 3, max: 3}
    sync: {min: 6, typ: 6, max: 6}
    back-porch: {min: 14, typ: 14, max: 14}

power:
  # These are the driver's waits. It counts them from the supply's switch, so the ramps are 0 ms.
  # Where the source has no delay, Linux does not wait; the datasheet may ask for more.
  sequence:
    rise: 0 ms
    power-to-video: 9 ms
    video-to-backlight: 300 ms
    backlight-off-to-video-off: 560 ms
    fall: 0 ms
    off-time: 300 ms
assumed: [hsync-polarity, vsync-polarity]

# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: auo
model: G121EAN01
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 261 mm, height: 163 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. One is usual up to 85 MHz.
  mapping: vesa-24
  # The source gives no polarity for DE. Outputs that need one use high.

modes:
  - clock: 74.4 MHz
    horizontal: {active: 1280, front-porch: 50, sync: 100, back-porch: 50}
    vertical: {active: 800, front-porch: 10, sync: 18, back-porch: 10}

limits:
  clock: {min: 60 MHz, typ: 74.4 MHz, max: 90 MHz}
  horizontal:
    front-porch: {min: 20, typ: 50, max: 100}
    sync: {min: 30, typ: 100, max: 200}
    back-porch: {min: 20, typ: 50, max: 100}
  vertical:
    front-porch: {min: 2, typ: 10, max: 25}
    sync: {min: 4, typ: 18, max: 50}
    back-porch: {min: 2, typ: 10, max: 25}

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
assumed: [hsync-polarity, vsync-polarity, de-polarity, delays]

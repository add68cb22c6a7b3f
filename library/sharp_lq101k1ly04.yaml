# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
# This spec leaves out the clock's edge, which LVDS does not have.
version: 1
vendor: sharp
model: LQ101K1LY04
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 217 mm, height: 136 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. One is usual up to 85 MHz.
  mapping: jeida-24
  # The source gives no polarity for DE. Outputs that need one use high.

modes:
  - clock: 65 MHz
    horizontal: {active: 1280, front-porch: 20, sync: 10, back-porch: 20}
    vertical: {active: 800, front-porch: 4, sync: 4, back-porch: 4}

limits:
  clock: {min: 60 MHz, typ: 65 MHz, max: 80 MHz}
  horizontal:
    front-porch: {min: 20, typ: 20, max: 20}
    sync: {min: 10, typ: 10, max: 10}
    back-porch: {min: 20, typ: 20, max: 20}
  vertical:
    front-porch: {min: 4, typ: 4, max: 4}
    sync: {min: 4, typ: 4, max: 4}
    back-porch: {min: 4, typ: 4, max: 4}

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

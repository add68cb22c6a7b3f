# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: lg
model: LB070WV8
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 151 mm, height: 91 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. One is usual up to 85 MHz.
  mapping: vesa-24
  # The source gives no polarity for DE. Outputs that need one use high.

modes:
  - clock: 33.26 MHz
    horizontal: {active: 800, front-porch: 88, sync: 80, back-porch: 88}
    vertical: {active: 480, front-porch: 10, sync: 25, back-porch: 10}

limits:
  clock: {min: 31.95 MHz, typ: 33.26 MHz, max: 34.6 MHz}
  horizontal:
    front-porch: {min: 88, typ: 88, max: 88}
    sync: {min: 80, typ: 80, max: 80}
    back-porch: {min: 88, typ: 88, max: 88}
  vertical:
    front-porch: {min: 10, typ: 10, max: 10}
    sync: {min: 25, typ: 25, max: 25}
    back-porch: {min: 10, typ: 10, max: 10}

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

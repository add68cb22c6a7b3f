# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: auo
model: G101EVN010
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 216 mm, height: 135 mm}
interface:
  type: lvds
  bits-per-color: 6
  # The source does not give the channels. One is usual up to 85 MHz.
  mapping: jeida-18

modes:
  - clock: 68.93 MHz
    horizontal: {active: 1280, front-porch: 64, sync: 168, back-porch: 64}
    vertical: {active: 800, front-porch: 8, sync: 16, back-porch: 8}

limits:
  clock: {min: 64 MHz, typ: 68.93 MHz, max: 85 MHz}
  horizontal:
    front-porch: {min: 8, typ: 64, max: 256}
    sync: {min: 40, typ: 168, max: 767}
    back-porch: {min: 8, typ: 64, max: 256}
  vertical:
    front-porch: {min: 4, typ: 8, max: 100}
    sync: {min: 8, typ: 16, max: 223}
    back-porch: {min: 4, typ: 8, max: 100}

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

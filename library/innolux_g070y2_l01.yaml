# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: innolux
model: G070Y2-L01
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 152 mm, height: 91 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. One is usual up to 85 MHz.
  mapping: vesa-24

modes:
  - clock: 29.5 MHz
    horizontal: {active: 800, front-porch: 91, sync: 12, back-porch: 90}
    vertical: {active: 480, front-porch: 9, sync: 2, back-porch: 8}

limits:
  clock: {min: 28 MHz, typ: 29.5 MHz, max: 32 MHz}
  horizontal:
    front-porch: {min: 61, typ: 91, max: 141}
    sync: {min: 12, typ: 12, max: 12}
    back-porch: {min: 60, typ: 90, max: 140}
  vertical:
    front-porch: {min: 4, typ: 9, max: 30}
    sync: {min: 2, typ: 2, max: 2}
    back-porch: {min: 4, typ: 8, max: 28}

power:
  # These are the driver's waits. It counts them from the supply's switch, so the ramps are 0 ms.
  # Where the source has no delay, Linux does not wait; the datasheet may ask for more.
  sequence:
    rise: 0 ms
    power-to-video: 10 ms
    video-to-backlight: 100 ms
    backlight-off-to-video-off: 100 ms
    fall: 0 ms
    off-time: 800 ms
assumed: [hsync-polarity, vsync-polarity]

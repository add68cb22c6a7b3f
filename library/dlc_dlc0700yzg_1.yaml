# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: dlc
model: DLC0700YZG-1
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 154 mm, height: 86 mm}
interface:
  type: lvds
  bits-per-color: 6
  # The source does not give the channels. One is usual up to 85 MHz.
  mapping: jeida-18

modes:
  - clock: 51.2 MHz
    horizontal: {active: 1024, front-porch: 106, sync: 108, back-porch: 106}
    vertical: {active: 600, front-porch: 11, sync: 13, back-porch: 11}

limits:
  clock: {min: 45 MHz, typ: 51.2 MHz, max: 57 MHz}
  horizontal:
    front-porch: {min: 100, typ: 106, max: 113}
    sync: {min: 100, typ: 108, max: 114}
    back-porch: {min: 100, typ: 106, max: 113}
  vertical:
    front-porch: {min: 8, typ: 11, max: 15}
    sync: {min: 9, typ: 13, max: 15}
    back-porch: {min: 8, typ: 11, max: 15}

power:
  # These are the driver's waits. It counts them from the supply's switch, so the ramps are 0 ms.
  # Where the source has no delay, Linux does not wait; the datasheet may ask for more.
  sequence:
    rise: 0 ms
    power-to-video: 30 ms
    video-to-backlight: 200 ms
    backlight-off-to-video-off: 200 ms
    fall: 0 ms
    off-time: 0 ms
assumed: [hsync-polarity, vsync-polarity]

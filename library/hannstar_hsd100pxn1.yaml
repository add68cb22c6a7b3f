# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: hannstar
model: HSD100PXN1
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 203 mm, height: 152 mm}
interface:
  type: lvds
  bits-per-color: 6
  # The source does not give the channels. One is usual up to 85 MHz.
  mapping: jeida-18

modes:
  - clock: 65 MHz
    horizontal: {active: 1024, front-porch: 40, sync: 60, back-porch: 220}
    vertical: {active: 768, front-porch: 7, sync: 10, back-porch: 21}

limits:
  clock: {min: 55 MHz, typ: 65 MHz, max: 75 MHz}
  horizontal:
    front-porch: {min: 40, typ: 40, max: 40}
    sync: {min: 20, typ: 60, max: 100}
    back-porch: {min: 220, typ: 220, max: 220}
  vertical:
    front-porch: {min: 7, typ: 7, max: 7}
    sync: {min: 10, typ: 10, max: 10}
    back-porch: {min: 21, typ: 21, max: 21}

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

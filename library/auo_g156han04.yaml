# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: auo
model: G156HAN04
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 344 mm, height: 194 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. A clock above 85 MHz usually takes two.
  channels: 2
  mapping: vesa-24

modes:
  - clock: 141 MHz
    horizontal: {active: 1920, front-porch: 60, sync: 32, back-porch: 92}
    vertical: {active: 1080, front-porch: 12, sync: 8, back-porch: 36}

limits:
  clock: {min: 137 MHz, typ: 141 MHz, max: 146 MHz}
  horizontal:
    front-porch: {min: 60, typ: 60, max: 60}
    sync: {min: 32, typ: 32, max: 32}
    back-porch: {min: 90, typ: 92, max: 111}
  vertical:
    front-porch: {min: 12, typ: 12, max: 12}
    sync: {min: 8, typ: 8, max: 8}
    back-porch: {min: 24, typ: 36, max: 56}

power:
  # These are the driver's waits. It counts them from the supply's switch, so the ramps are 0 ms.
  # Where the source has no delay, Linux does not wait; the datasheet may ask for more.
  sequence:
    rise: 0 ms
    power-to-video: 50 ms
    video-to-backlight: 200 ms
    backlight-off-to-video-off: 110 ms
    fall: 0 ms
    off-time: 1000 ms
assumed: [hsync-polarity, vsync-polarity, channels]

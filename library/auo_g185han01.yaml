# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: auo
model: G185HAN01
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 409 mm, height: 230 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. A clock above 85 MHz usually takes two.
  channels: 2
  mapping: vesa-24
  # The source gives no polarity for DE. Outputs that need one use high.

modes:
  - clock: 144 MHz
    horizontal: {active: 1920, front-porch: 120, sync: 48, back-porch: 88}
    vertical: {active: 1080, front-porch: 10, sync: 5, back-porch: 5}

limits:
  clock: {min: 120 MHz, typ: 144 MHz, max: 175 MHz}
  horizontal:
    front-porch: {min: 36, typ: 120, max: 148}
    sync: {min: 20, typ: 48, max: 64}
    back-porch: {min: 24, typ: 88, max: 108}
  vertical:
    front-porch: {min: 6, typ: 10, max: 40}
    sync: {min: 2, typ: 5, max: 20}
    back-porch: {min: 2, typ: 5, max: 20}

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
assumed: [hsync-polarity, vsync-polarity, de-polarity, channels]

# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: innolux
model: G156HCE-L01
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 344 mm, height: 194 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. A clock above 85 MHz usually takes two.
  channels: 2
  mapping: vesa-24

modes:
  - clock: 141.86 MHz
    horizontal: {active: 1920, front-porch: 90, sync: 30, back-porch: 90}
    vertical: {active: 1080, front-porch: 10, sync: 10, back-porch: 10}

limits:
  clock: {min: 120 MHz, typ: 141.86 MHz, max: 150 MHz}
  horizontal:
    front-porch: {min: 80, typ: 90, max: 100}
    sync: {min: 20, typ: 30, max: 30}
    back-porch: {min: 80, typ: 90, max: 100}
  vertical:
    front-porch: {min: 3, typ: 10, max: 20}
    sync: {min: 4, typ: 10, max: 10}
    back-porch: {min: 3, typ: 10, max: 20}

power:
  # These are the driver's waits. It counts them from the supply's switch, so the ramps are 0 ms.
  # Where the source has no delay, Linux does not wait; the datasheet may ask for more.
  sequence:
    rise: 0 ms
    power-to-video: 1 ms
    video-to-backlight: 450 ms
    backlight-off-to-video-off: 200 ms
    fall: 0 ms
    off-time: 10 ms
assumed: [hsync-polarity, vsync-polarity, channels]

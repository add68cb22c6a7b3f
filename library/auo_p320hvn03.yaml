# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: auo
model: P320HVN03
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 698 mm, height: 393 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. A clock above 85 MHz usually takes two.
  channels: 2
  mapping: vesa-24
  # The source gives no polarity for DE. Outputs that need one use high.

modes:
  - clock: 148.5 MHz
    horizontal: {active: 1920, front-porch: 50, sync: 40, back-porch: 50}
    vertical: {active: 1080, front-porch: 17, sync: 11, back-porch: 17}

limits:
  clock: {min: 106 MHz, typ: 148.5 MHz, max: 164 MHz}
  horizontal:
    front-porch: {min: 25, typ: 50, max: 130}
    sync: {min: 20, typ: 40, max: 105}
    back-porch: {min: 25, typ: 50, max: 130}
  vertical:
    front-porch: {min: 8, typ: 17, max: 150}
    sync: {min: 4, typ: 11, max: 100}
    back-porch: {min: 8, typ: 17, max: 150}

power:
  # These are the driver's waits. It counts them from the supply's switch, so the ramps are 0 ms.
  # Where the source has no delay, Linux does not wait; the datasheet may ask for more.
  sequence:
    rise: 0 ms
    power-to-video: 1 ms
    video-to-backlight: 450 ms
    backlight-off-to-video-off: 0 ms
    fall: 0 ms
    off-time: 500 ms
assumed: [hsync-polarity, vsync-polarity, de-polarity, channels]

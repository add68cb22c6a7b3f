# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: nlt
model: NL192108AC18-02D
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 344 mm, height: 194 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. A clock above 85 MHz usually takes two.
  channels: 2
  mapping: vesa-24
  # The source gives no polarity for DE. Outputs that need one use high.

modes:
  - clock: 148.35 MHz
    horizontal: {active: 1920, front-porch: 100, sync: 60, back-porch: 120}
    vertical: {active: 1080, front-porch: 30, sync: 5, back-porch: 10}

limits:
  clock: {min: 130 MHz, typ: 148.35 MHz, max: 163 MHz}
  horizontal:
    front-porch: {min: 80, typ: 100, max: 100}
    sync: {min: 50, typ: 60, max: 60}
    back-porch: {min: 100, typ: 120, max: 120}
  vertical:
    front-porch: {min: 12, typ: 30, max: 30}
    sync: {min: 4, typ: 5, max: 5}
    back-porch: {min: 4, typ: 10, max: 10}

power:
  # These are the driver's waits. It counts them from the supply's switch, so the ramps are 0 ms.
  # Where the source has no delay, Linux does not wait; the datasheet may ask for more.
  sequence:
    rise: 0 ms
    power-to-video: 0 ms
    video-to-backlight: 0 ms
    backlight-off-to-video-off: 0 ms
    fall: 0 ms
    off-time: 500 ms
assumed: [hsync-polarity, vsync-polarity, de-polarity, channels]

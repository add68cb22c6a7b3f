# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: koe
model: TX26D202VM0BWA
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 217 mm, height: 136 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. A clock above 85 MHz usually takes two.
  channels: 2
  mapping: vesa-24

modes:
  - clock: 156.72 MHz
    horizontal: {active: 1920, front-porch: 130, sync: 30, back-porch: 70}
    vertical: {active: 1200, front-porch: 5, sync: 5, back-porch: 5}

limits:
  clock: {min: 151.82 MHz, typ: 156.72 MHz, max: 159.78 MHz}
  horizontal:
    front-porch: {min: 105, typ: 130, max: 142}
    sync: {min: 30, typ: 30, max: 30}
    back-porch: {min: 45, typ: 70, max: 82}
  vertical:
    front-porch: {min: 3, typ: 5, max: 10}
    sync: {min: 5, typ: 5, max: 5}
    back-porch: {min: 2, typ: 5, max: 10}

power:
  # These are the driver's waits. It counts them from the supply's switch, so the ramps are 0 ms.
  # Where the source has no delay, Linux does not wait; the datasheet may ask for more.
  sequence:
    rise: 0 ms
    power-to-video: 1000 ms
    video-to-backlight: 1000 ms
    backlight-off-to-video-off: 1000 ms
    fall: 0 ms
    off-time: 1000 ms
assumed: [hsync-polarity, vsync-polarity, channels]

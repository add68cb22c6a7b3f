# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: microtips
model: MF-103HIEB0GA0
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 244 mm, height: 92 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. A clock above 85 MHz usually takes two.
  channels: 2
  mapping: vesa-24

modes:
  - clock: 93.301 MHz
    horizontal: {active: 1920, front-porch: 72, sync: 72, back-porch: 72}
    vertical: {active: 720, front-porch: 3, sync: 3, back-porch: 2}

power:
  # These are the driver's waits. It counts them from the supply's switch, so the ramps are 0 ms.
  # Where the source has no delay, Linux does not wait; the datasheet may ask for more.
  sequence:
    rise: 0 ms
    power-to-video: 50 ms
    video-to-backlight: 0 ms
    backlight-off-to-video-off: 50 ms
    fall: 0 ms
    off-time: 0 ms
assumed: [hsync-polarity, vsync-polarity, channels]

# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: lincolntech
model: LCD185-101CT
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 217 mm, height: 136 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. A clock above 85 MHz usually takes two.
  channels: 2
  mapping: vesa-24

modes:
  - clock: 155.127 MHz
    horizontal: {active: 1920, front-porch: 128, sync: 20, back-porch: 12}
    vertical: {active: 1200, front-porch: 19, sync: 4, back-porch: 20}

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

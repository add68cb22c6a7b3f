# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: koe
model: TX14D24VM1BPA
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 115 mm, height: 86 mm}
interface:
  # The source gives no connector type and no bus format. Linux takes such a panel for DPI, but it may be LVDS.
  type: dpi
  bits-per-color: 6
  # The source gives no bus format. Outputs that need one use the default for the colour depth.

modes:
  - clock: 5.85 MHz
    horizontal: {active: 320, front-porch: 30, sync: 5, back-porch: 30}
    vertical: {active: 240, front-porch: 6, sync: 2, back-porch: 5}

limits:
  clock: {min: 5.58 MHz, typ: 5.85 MHz, max: 6.2 MHz}
  horizontal:
    front-porch: {min: 30, typ: 30, max: 30}
    sync: {min: 1, typ: 5, max: 17}
    back-porch: {min: 30, typ: 30, max: 30}
  vertical:
    front-porch: {min: 6, typ: 6, max: 6}
    sync: {min: 1, typ: 2, max: 11}
    back-porch: {min: 5, typ: 5, max: 5}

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
assumed: [hsync-polarity, vsync-polarity, type, bus-format, delays]

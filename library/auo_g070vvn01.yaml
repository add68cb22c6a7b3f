# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: auo
model: G070VVN01
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 152 mm, height: 91 mm}
interface:
  # The source gives no connector type and no bus format. Linux takes such a panel for DPI, but it may be LVDS.
  type: dpi
  bits-per-color: 8
  # The source gives no bus format. Outputs that need one use the default for the colour depth.
  # The source gives no polarity for DE. Outputs that need one use high.

modes:
  - clock: 34.209 MHz
    horizontal: {active: 800, front-porch: 40, sync: 48, back-porch: 40}
    vertical: {active: 480, front-porch: 13, sync: 1, back-porch: 31}

limits:
  clock: {min: 33.3 MHz, typ: 34.209 MHz, max: 45 MHz}
  horizontal:
    front-porch: {min: 20, typ: 40, max: 200}
    sync: {min: 1, typ: 48, max: 87}
    back-porch: {min: 87, typ: 40, max: 1}
  vertical:
    front-porch: {min: 5, typ: 13, max: 200}
    sync: {min: 1, typ: 1, max: 3}
    back-porch: {min: 31, typ: 31, max: 29}

power:
  # These are the driver's waits. It counts them from the supply's switch, so the ramps are 0 ms.
  # Where the source has no delay, Linux does not wait; the datasheet may ask for more.
  sequence:
    rise: 0 ms
    power-to-video: 200 ms
    video-to-backlight: 50 ms
    backlight-off-to-video-off: 50 ms
    fall: 0 ms
    off-time: 1000 ms
assumed: [hsync-polarity, vsync-polarity, type, bus-format, de-polarity]
waive:
  - {rule: range-order, reason: "The kernel's entry has these values in this order. Linux drives the typical one."}

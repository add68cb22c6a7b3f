# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: dataimage
model: FG040346DSSWBG04
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 95 mm, height: 54 mm}
interface:
  type: dpi
  bits-per-color: 8
  bus-format: rgb888
  sample-edge: falling
  # The source gives no edge for the syncs. Outputs that need one use that of the data.

modes:
  - clock: 9 MHz
    horizontal: {active: 480, front-porch: 12, sync: 21, back-porch: 12}
    vertical: {active: 272, front-porch: 4, sync: 8, back-porch: 4}

limits:
  clock: {min: 5 MHz, typ: 9 MHz, max: 12 MHz}
  horizontal:
    front-porch: {min: 12, typ: 12, max: 12}
    sync: {min: 21, typ: 21, max: 21}
    back-porch: {min: 12, typ: 12, max: 12}
  vertical:
    front-porch: {min: 4, typ: 4, max: 4}
    sync: {min: 8, typ: 8, max: 8}
    back-porch: {min: 4, typ: 4, max: 4}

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
assumed: [hsync-polarity, vsync-polarity, sync-sample-edge, delays]

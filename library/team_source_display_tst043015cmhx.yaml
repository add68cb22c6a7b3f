# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: team-source-display
model: TST043015CMHX
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
# The kernel's size does not suit this panel. This one is an estimate.
size: {width: 95 mm, height: 54 mm}
interface:
  type: dpi
  bits-per-color: 8
  bus-format: rgb888
  sample-edge: falling
  # The source gives no edge for the syncs. Outputs that need one use that of the data.

modes:
  - clock: 9 MHz
    horizontal: {active: 480, front-porch: 5, sync: 1, back-porch: 40, polarity: low}
    vertical: {active: 272, front-porch: 8, sync: 1, back-porch: 8, polarity: low}

limits:
  clock: {min: 5 MHz, typ: 9 MHz, max: 12 MHz}
  horizontal:
    front-porch: {min: 4, typ: 5, max: 65}
    sync: {min: 1, typ: 1, max: 1}
    back-porch: {min: 36, typ: 40, max: 255}
  vertical:
    front-porch: {min: 2, typ: 8, max: 97}
    sync: {min: 1, typ: 1, max: 1}
    back-porch: {min: 3, typ: 8, max: 31}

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
assumed: [sync-sample-edge, size, delays]

# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: eink
model: VB3300-KCA
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
# The kernel's size does not suit this panel. This one is an estimate.
size: {width: 209 mm, height: 157 mm}
interface:
  type: dpi
  # In the source, bpc is 6, but rgb888 carries 8 bits a colour; the spec follows the format.
  bits-per-color: 8
  bus-format: rgb888
  sample-edge: falling
  # The source gives no edge for the syncs. Outputs that need one use that of the data.

modes:
  - clock: 40 MHz
    horizontal: {active: 334, front-porch: 1, sync: 1, back-porch: 1, polarity: low}
    vertical: {active: 1405, front-porch: 1, sync: 1, back-porch: 1, polarity: low}

limits:
  clock: {min: 40 MHz, typ: 40 MHz, max: 40 MHz}
  horizontal:
    front-porch: {min: 1, typ: 1, max: 1}
    sync: {min: 1, typ: 1, max: 1}
    back-porch: {min: 1, typ: 1, max: 1}
  vertical:
    front-porch: {min: 1, typ: 1, max: 1}
    sync: {min: 1, typ: 1, max: 1}
    back-porch: {min: 1, typ: 1, max: 1}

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
assumed: [sync-sample-edge, delays, size]

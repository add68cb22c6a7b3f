# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: frida
model: FRD350H54004
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
# The kernel's size does not suit this panel. This one is an estimate.
size: {width: 71 mm, height: 53 mm}
interface:
  type: dpi
  bits-per-color: 8
  bus-format: rgb888
  sample-edge: falling
  # The source gives no edge for the syncs. Outputs that need one use that of the data.

# The source marks no mode as preferred, so its first one is.
modes:
  - clock: 6 MHz
    horizontal: {active: 320, front-porch: 44, sync: 16, back-porch: 20, polarity: low}
    vertical: {active: 240, front-porch: 2, sync: 6, back-porch: 2, polarity: low}
  - clock: 5.4 MHz
    horizontal: {active: 320, front-porch: 56, sync: 16, back-porch: 40, polarity: low}
    vertical: {active: 240, front-porch: 2, sync: 6, back-porch: 2, polarity: low}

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

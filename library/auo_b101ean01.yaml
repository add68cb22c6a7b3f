# Imported from panel-edp.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: auo
model: B101EAN01
description: The values come from panel-edp.c of Linux 6.12. No datasheet was checked.
size: {width: 217 mm, height: 136 mm}
interface:
  type: edp
  bits-per-color: 6
  # The source does not give the lanes. These are the fewest that carry the modes at 2.7 Gbps, or else all four.
  lanes: 1

modes:
  - clock: 72.5 MHz
    horizontal: {active: 1280, front-porch: 119, sync: 32, back-porch: 21}
    vertical: {active: 800, front-porch: 4, sync: 20, back-porch: 8}

limits:
  clock: {min: 65.3 MHz, typ: 72.5 MHz, max: 75 MHz}
  horizontal:
    front-porch: {min: 18, typ: 119, max: 119}
    sync: {min: 32, typ: 32, max: 32}
    back-porch: {min: 21, typ: 21, max: 21}
  vertical:
    front-porch: {min: 4, typ: 4, max: 4}
    sync: {min: 18, typ: 20, max: 20}
    back-porch: {min: 8, typ: 8, max: 8}

power:
  # These are the driver's waits. It counts them from the supply's switch, so the ramps are 0 ms.
  # Where the source has no delay, Linux does not wait; the datasheet may ask for more.
  sequence:
    rise: 0 ms
    # The source gives no time for HPD. Outputs that need one use the default.
    power-to-video: 0 ms
    video-to-backlight: 0 ms
    backlight-off-to-video-off: 0 ms
    fall: 0 ms
    off-time: 0 ms
assumed: [hsync-polarity, vsync-polarity, lanes, delays, power-to-hpd]

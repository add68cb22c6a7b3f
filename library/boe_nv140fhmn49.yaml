# Imported from panel-edp.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: boe
model: NV140FHMN49
description: The values come from panel-edp.c of Linux 6.12. No datasheet was checked.
size: {width: 309 mm, height: 174 mm}
interface:
  type: edp
  bits-per-color: 6
  # The source does not give the lanes. These are the fewest that carry the modes at 2.7 Gbps, or else all four.
  lanes: 2

modes:
  - clock: 148.5 MHz
    horizontal: {active: 1920, front-porch: 48, sync: 32, back-porch: 200}
    vertical: {active: 1080, front-porch: 3, sync: 5, back-porch: 37}

power:
  # These are the driver's waits. It counts them from the supply's switch, so the ramps are 0 ms.
  # Where the source has no delay, Linux does not wait; the datasheet may ask for more.
  sequence:
    rise: 0 ms
    # The source gives no time for HPD. Outputs that need one use the default.
    power-to-video: 210 ms
    video-to-backlight: 50 ms
    backlight-off-to-video-off: 0 ms
    fall: 0 ms
    off-time: 160 ms
assumed: [hsync-polarity, vsync-polarity, lanes, power-to-hpd]

# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: okaya
model: RS800480T-7X0GP
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 154 mm, height: 87 mm}
interface: {type: dpi, bits-per-color: 6, bus-format: rgb666}

modes:
  - clock: 30 MHz
    horizontal: {active: 800, front-porch: 40, sync: 48, back-porch: 40}
    vertical: {active: 480, front-porch: 13, sync: 3, back-porch: 29}

limits:
  clock: {min: 30 MHz, typ: 30 MHz, max: 40 MHz}
  horizontal:
    front-porch: {min: 40, typ: 40, max: 40}
    sync: {min: 1, typ: 48, max: 48}
    back-porch: {min: 40, typ: 40, max: 40}
  vertical:
    front-porch: {min: 13, typ: 13, max: 13}
    sync: {min: 3, typ: 3, max: 3}
    back-porch: {min: 29, typ: 29, max: 29}

power:
  # These are the driver's waits. It counts them from the supply's switch, so the ramps are 0 ms.
  # Where the source has no delay, Linux does not wait; the datasheet may ask for more.
  sequence:
    rise: 0 ms
    power-to-video: 41 ms
    video-to-backlight: 50 ms
    backlight-off-to-video-off: 50 ms
    fall: 0 ms
    off-time: 41 ms
assumed: [hsync-polarity, vsync-polarity]

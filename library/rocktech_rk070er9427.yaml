# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: rocktech
model: RK070ER9427
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 154 mm, height: 86 mm}
interface: {type: dpi, bits-per-color: 6, bus-format: rgb666}

modes:
  - clock: 33.3 MHz
    horizontal: {active: 800, front-porch: 210, sync: 1, back-porch: 46}
    vertical: {active: 480, front-porch: 22, sync: 1, back-porch: 23}

limits:
  clock: {min: 26.4 MHz, typ: 33.3 MHz, max: 46.8 MHz}
  horizontal:
    front-porch: {min: 16, typ: 210, max: 354}
    sync: {min: 1, typ: 1, max: 1}
    back-porch: {min: 46, typ: 46, max: 46}
  vertical:
    front-porch: {min: 7, typ: 22, max: 147}
    sync: {min: 1, typ: 1, max: 1}
    back-porch: {min: 23, typ: 23, max: 23}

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

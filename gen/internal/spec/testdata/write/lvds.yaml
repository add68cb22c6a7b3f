version: 1
vendor: acme
model: LVDS
size: {width: 154 mm, height: 86 mm}
interface: {type: lvds, mapping: vesa-24, mirrored: true}
modes: [{cvt: reduced-v1, width: 1280, height: 720, refresh: 60 Hz}]
board: {backlight: lcd_light}

version: 1
vendor: acme
model: UXGA
size: {width: 304.8 mm, height: 228.6 mm}
interface: {type: lvds, channels: 2, bits-per-color: 6, timing-mode: de}
limits:
  clock: 162 MHz
  horizontal: {active: 1600, total: 2160}
  vertical: {active: 1200, total: 1250}

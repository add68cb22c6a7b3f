# A made-up monitor with every structure of the edid section.
version: 1
vendor: example
model: Every key
size: {width: 597.1 mm, height: 336.2 mm}
interface: {type: hdmi, bits-per-color: 10}

modes:
  - name: native
    clock: 146.77 MHz
    horizontal: {active: 1280, front-porch: 34, sync: 260, back-porch: 154, polarity: low}
    vertical: {active: 960, front-porch: 1, sync: 3, back-porch: 47, polarity: high}
  - name: 1080i
    clock: 74.25 MHz
    horizontal: {active: 1920, front-porch: 88, sync: 44, back-porch: 148}
    vertical: {active: 1080, front-porch: 4, sync: 10, back-porch: 31}
    interlaced: true
  - name: 5k
    clock: 938.25 MHz
    horizontal: {active: 5120, front-porch: 48, sync: 32, back-porch: 80, polarity: high}
    vertical: {active: 2880, front-porch: 70, sync: 5, back-porch: 7}

edid:
  version: 1.4
  manufacturer: ABC
  product: 0x1234
  serial: 4000000000
  model-year: 2021
  input: {bits-per-color: 12, interface: hdmi-b}
  screen-size: {width: 60 cm, height: 34 cm}
  image-size: {width: 598 mm, height: 337 mm}
  gamma: 2.35
  features: {standby: true, suspend: true, active-off: true}
  color-encodings: [ycbcr422]
  chromaticity:
    red: {x: 0.671, y: 0.313}
  established-timings: [640x480@60, 1152x870@75, vendor-0]
  standard-timings: [1920x1080@60, unused, {raw: "00 00"}, 1280x1024@75]
  descriptors:
    - mode: native
    - name: {value: Odd, raw: "00 0a"}
    - serial-text: "0042"
    - range-limits:
        refresh: {min: 24 Hz, max: 360 Hz}
        cvt:
          clock-reduction: 1.75 MHz
          max-width: 5120
          aspects: [4/3, 16/9]
          preferred-aspect: 16/9
          features: [reduced-blanking, horizontal-shrink]
          preferred-refresh: 84 Hz
  extensions:
    - cta:
        features: [underscan, basic-audio, ycbcr422]
        native-timings: 1
        blocks:
          - extension-override: {}
          - video: [5 native, 95, 97, 4]
          - audio:
              - {coding: lpcm, channels: 2, rates: [44.1kHz, 48kHz], depths: [16-bit, 24-bit]}
              - {coding: ac3, channels: 6, rates: [48kHz], max-bit-rate: 640 kbps}
              - {coding: enhanced-ac3, channels: 8, rates: [48kHz], detail: 1}
          - speakers: [fl-fr, fc]
          - hdmi:
              physical-address: 2.1.0.0
              features: [deep-36]
              max-tmds-clock: 300 MHz
              content-types: [game]
              latency: {video: 20 ms, no-audio: true}
              interlaced-latency: {no-video: true, audio: 506 ms}
              video:
                image-size: 1cm
                vics: [1]
                has-3d: true
                common-3d: {structures: [top-and-bottom], positions: [4]}
                formats-3d: [{position: 1, structure: side-by-side-half, detail: 1}]
          - hdmi-forum:
              sink-capability: true
              max-tmds-rate: 600 MHz
              features: [scdc, allm]
              max-frl: 4x10G
              min-vrr: 40 Hz
              max-vrr: 300 Hz
              dsc-features: [dsc-1.2]
              dsc-max-frl: 4x6G
              dsc-max-slices: 8x400MHz
              dsc-chunk-kib: 8
          - video-capability: {selectable-rgb: true, selectable-ycc: true, preferred-scan: overscan, it-scan: underscan, ce-scan: both}
          - colorimetry: [bt2020-rgb]
          - hdr-static: {eotfs: [sdr, pq], max-luminance: 400 cd/m2, max-average-luminance: 200 cd/m2, min-luminance: 0.16 cd/m2, raw: "07"}
          - ycbcr420-video: [96]
          - ycbcr420-map: {positions: [3], length: 3}
          - vendor: {oui: AB-CD-EF, raw: "05"}
          - raw: "e2 0d 05"
        descriptors:
          - mode:
              name: 1080i
              image-size: {width: 590 mm, height: 330 mm}
              horizontal-border: 2
              vertical-border: 1
              sync: bipolar-analog
              serration: true
              sync-on-all: true
              stereo: side-by-side
    - cta:
        revision: 1
        descriptors:
          - text: Any text
          - dummy: {raw: "01"}
          - vendor: {tag: 3, raw: "01 02"}
          - range-limits: {secondary-gtf: {start: 80 kHz, c: 40.5, m: 600, k: 128, j: 20}}
          - raw: "00 00 00 f7 00 0a 80 00 00 00 00 00 00 00 00 00 00 00"
        padding: {raw: "00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 ff"}
    - displayid:
        product-type: 4
        blocks:
          - product: {oui: 12-34-56, product: 7, serial: 9, week: 3, year: 2022, name: Long name of a monitor}
          - parameters:
              revision: 1
              image-size: {width: 597.2 mm, height: 336.3 mm}
              native-width: 5120
              native-height: 2880
              scan-orientation: 1
              features: [dark-theme]
              chromaticity: {white: {x: 0.25, y: 0.5}}
              max-luminance: 400 cd/m2
              max-patch-luminance: 1000 cd/m2
              min-luminance: 0.125 cd/m2
              depth: 8-bit
              technology: oled
              gamma: 2.4
          - interface:
              rgb: [8-bit, 10-bit]
              ycbcr444: [12-bit]
              ycbcr422: [8-bit]
              ycbcr420: [16-bit]
              min-ycbcr420-clock: 148.5 MHz
              audio-rates: [32kHz]
              color-spaces: [dci-p3]
          - type-7: {revision: 1, dsc-pass-through: true, modes: [{name: 5k, preferred: true, aspect: other, stereo: by-user}]}
    - displayid:
        version: 1.3
        blocks:
          - type-1: {modes: [5k, native]}
          - raw: "07 00 01 08"
        length: 60
        wrong-checksum: {raw: "01"}
        padding: {raw: "02"}
    - block-map: {}
    - raw: "40 01"

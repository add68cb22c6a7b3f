# Sources: ESPHome and Espressif's esp-bsp (ESP-VoCat, which has the same table).
version: 1
vendor: guition
model: JC3636W518 V2
description: The round display of the second Guition JC3636W518
controller: st77916
size: {width: 45.7 mm, height: 45.7 mm}
interface: {type: qspi, offset: {x: 0, y: 0}, color-order: rgb, invert-colors: true}
modes: [{width: 360, height: 360}]
commands:
  init: [f0 28, f2 28, 73 f0, 7c d1, 83 e0, 84 61, f2 82, f0 00, f0 01, f1 01, b0 56, b1 4d, b2 24, b4 87, b5 44, b6 8b,
    b7 40, b8 86, ba 00, bb 08, bc 08, bd 00, c0 80, c1 10, c2 37, c3 80, c4 10, c5 37, c6 a9, c7 41, c8 01, c9 a9,
    ca 41, cb 01, d0 91, d1 68, d2 68, f5 00 a5, dd 4f, de 4f, f1 10, f0 00, f0 02,
    e0 f0 0a 10 09 09 36 35 33 4a 29 15 15 2e 34, e1 f0 0a 0f 08 08 05 34 33 4a 39 15 15 2d 33, f0 10, f3 10, e0 07,
    e1 00, e2 00, e3 00, e4 e0, e5 06, e6 21, e7 01, e8 05, e9 02, ea da, eb 00, ec 00, ed 0f, ee 00, ef 00, f8 00,
    f9 00, fa 00, fb 00, fc 00, fd 00, fe 00, ff 00, 60 40, 61 04, 62 00, 63 42, 64 d9, 65 00, 66 00, 67 00, 68 00,
    69 00, 6a 00, 6b 00, 70 40, 71 03, 72 00, 73 42, 74 d8, 75 00, 76 00, 77 00, 78 00, 79 00, 7a 00, 7b 00, 80 48,
    81 00, 82 06, 83 02, 84 d6, 85 04, 86 00, 87 00, 88 48, 89 00, 8a 08, 8b 02, 8c d8, 8d 04, 8e 00, 8f 00, 90 48,
    91 00, 92 0a, 93 02, 94 da, 95 04, 96 00, 97 00, 98 48, 99 00, 9a 0c, 9b 02, 9c dc, 9d 04, 9e 00, 9f 00, a0 48,
    a1 00, a2 05, a3 02, a4 d5, a5 04, a6 00, a7 00, a8 48, a9 00, aa 07, ab 02, ac d7, ad 04, ae 00, af 00, b0 48,
    b1 00, b2 09, b3 02, b4 d9, b5 04, b6 00, b7 00, b8 48, b9 00, ba 0b, bb 02, bc db, bd 04, be 00, bf 00, c0 10,
    c1 47, c2 56, c3 65, c4 74, c5 88, c6 99, c7 01, c8 bb, c9 aa, d0 10, d1 47, d2 56, d3 65, d4 74, d5 88, d6 99,
    d7 01, d8 bb, d9 aa, f3 01, f0 00, {dcs: 11, wait: 120 ms}, 29]
assumed: [size] # from the diagonal

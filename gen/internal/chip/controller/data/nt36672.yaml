# Novatek NT36672. Novatek's other chips and NewVision's choose their pages alike, the older ones from 00.
# Sources: Linux's panel-novatek-nt36672a.c and panel-novatek-nt36672e.c.
spellings: [nt36672*]
buses:
  dsi: {linux: panel-novatek-nt36672a}
page-select: ff
standard-pages: 00 10

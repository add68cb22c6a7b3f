# Novatek NT36672. Novatek's other chips and NewVision's choose their pages alike, the older ones from 00.
# Sources: Linux's panel-novatek-nt36672a.c and panel-novatek-nt36672e.c.
spellings: [nt36672a, nt36672e]
buses:
  dsi: {linux: panel-novatek-nt36672a}
pages: {select: ff, standard: 00 10}

# Jadard JD9161. Jadard's other recent chips choose their pages alike.
# Source: sellers' init sequences.
spellings: [jd9161*]
buses:
  dsi: {}
page-select: de

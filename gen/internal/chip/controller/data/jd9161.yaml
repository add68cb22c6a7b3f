# Jadard JD9161. Jadard's other recent chips choose their pages alike.
# Source: sellers' init sequences.
spellings: [jd9161z]
buses:
  dsi: {}
pages: {select: de, standard: "00"}

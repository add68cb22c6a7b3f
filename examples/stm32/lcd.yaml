extends: library:adafruit_1_14_135x240
rotation: 90

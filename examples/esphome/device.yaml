# A test card on a LilyGO T-Display-S3 AMOLED: go generate && esphome run device.yaml
esphome: {name: amoled}
esp32: {variant: esp32s3, framework: {type: esp-idf}}
psram: {mode: octal, speed: 80MHz}
packages:
  lcd: !include out/esphome/lcd.yaml
spi: {type: quad, clk_pin: 47, data_pins: [18, 7, 48, 5]}
switch:
  - {platform: gpio, id: lcd_power, pin: 38, restore_mode: ALWAYS_ON}
display:
  - {id: !extend lcd_display, cs_pin: 6, reset_pin: 17, show_test_card: true}

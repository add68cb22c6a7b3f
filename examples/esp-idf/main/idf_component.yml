dependencies:
  idf: ">=5.4"
  espressif/esp_lvgl_port: "^2"
  lvgl/lvgl: "^9"

extends: library:lilygo_t_display_s3

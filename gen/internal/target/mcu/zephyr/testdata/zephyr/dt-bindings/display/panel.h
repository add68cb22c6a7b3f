/* A stand-in for Zephyr's header, with the formats that every version has. */
#define PANEL_PIXEL_FORMAT_RGB_888 1
#define PANEL_PIXEL_FORMAT_ARGB_8888 8
#define PANEL_PIXEL_FORMAT_RGB_565 16

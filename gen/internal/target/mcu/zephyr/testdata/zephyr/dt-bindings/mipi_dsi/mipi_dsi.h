/* The values that Zephyr gives these names. */
#define MIPI_DSI_PIXFMT_RGB888 0
#define MIPI_DSI_PIXFMT_RGB666 1
#define MIPI_DSI_PIXFMT_RGB666_PACKED 2
#define MIPI_DSI_PIXFMT_RGB565 3

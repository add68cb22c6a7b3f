/* The values that Zephyr gives these names. */
#define GPIO_ACTIVE_HIGH 0
#define GPIO_ACTIVE_LOW 1

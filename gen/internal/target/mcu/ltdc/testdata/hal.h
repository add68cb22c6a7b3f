/* A stand-in for ST's HAL. It prints a line for all that reaches the panel, as picturetest.Replay reads them. */
#include <stdint.h>
#include <stdio.h>

typedef enum { HAL_OK, HAL_ERROR } HAL_StatusTypeDef;
typedef struct {
	uint32_t HSPolarity, VSPolarity, DEPolarity, PCPolarity, HorizontalSync, VerticalSync;
	uint32_t AccumulatedHBP, AccumulatedVBP, AccumulatedActiveW, AccumulatedActiveH, TotalWidth, TotalHeigh;
} LTDC_InitTypeDef;
enum { LTDC_HSPOLARITY_AL, LTDC_HSPOLARITY_AH };
enum { LTDC_VSPOLARITY_AL, LTDC_VSPOLARITY_AH };
enum { LTDC_DEPOLARITY_AL, LTDC_DEPOLARITY_AH };
enum { LTDC_PCPOLARITY_IPC, LTDC_PCPOLARITY_IIPC };

/* The constants are text here, so that the bench can print them. */
typedef struct {
	const char *ColorCoding, *LooselyPacked, *Mode, *HSPolarity, *VSPolarity, *DEPolarity;
	uint32_t PacketSize, NumberOfChunks, NullPacketSize, HorizontalSyncActive, HorizontalBackPorch, HorizontalLine;
	uint32_t VerticalSyncActive, VerticalBackPorch, VerticalFrontPorch, VerticalActive, LPCommandEnable, LPLargestPacketSize;
	uint32_t LPHorizontalFrontPorchEnable, LPHorizontalBackPorchEnable, LPVerticalActiveEnable;
	uint32_t LPVerticalFrontPorchEnable, LPVerticalBackPorchEnable, LPVerticalSyncActiveEnable;
} DSI_VidCfgTypeDef;
#define DSI_RGB565 "rgb565"
#define DSI_RGB666 "rgb666"
#define DSI_RGB888 "rgb888"
#define DSI_LOOSELY_PACKED_ENABLE "loose"
#define DSI_LOOSELY_PACKED_DISABLE "packed"
#define DSI_VID_MODE_BURST "burst"
#define DSI_VID_MODE_NB_PULSES "pulses"
#define DSI_VID_MODE_NB_EVENTS "events"
#define DSI_HSYNC_ACTIVE_HIGH "+hsync"
#define DSI_HSYNC_ACTIVE_LOW "-hsync"
#define DSI_VSYNC_ACTIVE_HIGH "+vsync"
#define DSI_VSYNC_ACTIVE_LOW "-vsync"
#define DSI_DATA_ENABLE_ACTIVE_HIGH "+de"
#define DSI_ONE_DATA_LANE 1
#define DSI_TWO_DATA_LANES 2
#ifdef NEW_FAMILY
#define DSI_FOUR_DATA_LANES 4
#define LTDC_TWCR_TOTALH (0xfffUL << (0U))
#else
#define LTDC_TWCR_TOTALH (0x7ffUL << (0U))
#endif

#define READ_BIT(reg, bits) ((reg) & (bits))
#define SET_BIT(reg, bits) ((reg) |= (bits))
#define CLEAR_BIT(reg, bits) ((reg) &= ~(bits))
#define MODIFY_REG(reg, clear, set) ((reg) = ((reg) & ~(clear)) | (set))
#define HAL_MAX_DELAY 0xffffffffu

static inline void HAL_Delay(uint32_t ms) { printf("wait %08x\n", ms * 1000); }

static inline HAL_StatusTypeDef print(const uint8_t *data, size_t size)
{
	while (size--)
		printf("%02x", *data++);
	putchar('\n');
	return HAL_OK;
}

typedef struct { int levels[4]; } GPIO_TypeDef;
enum { CS, DC, RESET };
enum { GPIO_PIN_RESET, GPIO_PIN_SET };
static GPIO_TypeDef port;
static int has_dc, is_sending;

static inline void HAL_GPIO_WritePin(GPIO_TypeDef *gpio, uint16_t pin, int level)
{
	gpio->levels[pin] = level;
	if (pin == RESET)
		printf("reset %02x\n", level);
	if (pin == CS && is_sending)
		is_sending = !putchar('\n');
}

typedef struct { struct { int DataSize, FirstBit, CLKPolarity, CLKPhase; } Init; } SPI_HandleTypeDef;
enum { SPI_DATASIZE_8BIT, SPI_FIRSTBIT_MSB };
enum { SPI_POLARITY_LOW, SPI_POLARITY_HIGH };
enum { SPI_PHASE_1EDGE, SPI_PHASE_2EDGE };

static inline HAL_StatusTypeDef HAL_SPI_Init(SPI_HandleTypeDef *spi)
{
	printf("# SPI mode %d\n", 2 * spi->Init.CLKPolarity + spi->Init.CLKPhase);
	return HAL_OK;
}

static inline HAL_StatusTypeDef HAL_SPI_Transmit(SPI_HandleTypeDef *spi, uint8_t *data, uint16_t size, uint32_t timeout)
{
	if (!spi || !size || !timeout || port.levels[CS])
		return HAL_ERROR;
	if (has_dc) {
		printf(port.levels[DC] ? "data " : "command ");
		return print(data, size);
	}
	/* On 9-bit SPI, a line lasts while the chip is selected. */
	if (!is_sending++)
		printf("packed ");
	while (size--)
		printf("%02x", *data++);
	return HAL_OK;
}

typedef struct { uint32_t GCR, CR, MCR, CMCR, VMCR, CLCR, PCR, GHCR; } Registers;
typedef struct { Registers *Instance; LTDC_InitTypeDef Init; } LTDC_HandleTypeDef;
typedef struct { Registers *Instance; struct { int NumberOfLanes; } Init; } DSI_HandleTypeDef;
enum { LTDC_GCR_LTDCEN = 1, DSI_CR_EN = 1, DSI_MCR_CMDM = 1, DSI_VMCR_LPCE = 1, DSI_CLCR_ACR = 1, DSI_PCR_ETTXE = 1 };
enum { DSI_CMCR_GSW0TX = 1, DSI_CMCR_GSW1TX = 1, DSI_CMCR_GSW2TX = 1, DSI_CMCR_GLWTX = 1, DSI_CMCR_DSW0TX = 1, DSI_CMCR_DSW1TX = 1, DSI_CMCR_DLWTX = 1 };
enum { DSI_LP_COMMAND_ENABLE, DSI_LP_HFP_ENABLE, DSI_LP_HBP_ENABLE, DSI_LP_VACT_ENABLE, DSI_LP_VFP_ENABLE, DSI_LP_VBP_ENABLE, DSI_LP_VSYNC_ENABLE };
enum { DSI_DCS_LONG_PKT_WRITE = 0x39, DSI_GEN_LONG_PKT_WRITE = 0x29 };

static inline HAL_StatusTypeDef set(uint32_t *reg, uint32_t value) { *reg = value; return HAL_OK; }
static inline HAL_StatusTypeDef HAL_LTDC_Init(LTDC_HandleTypeDef *ltdc) { return set(&ltdc->Instance->GCR, LTDC_GCR_LTDCEN); }
static inline HAL_StatusTypeDef HAL_DSI_Start(DSI_HandleTypeDef *dsi) { return set(&dsi->Instance->CR, DSI_CR_EN); }
static inline HAL_StatusTypeDef HAL_DSI_Stop(DSI_HandleTypeDef *dsi) { return set(&dsi->Instance->CR, 0); }
static inline HAL_StatusTypeDef HAL_DSI_ConfigVideoMode(DSI_HandleTypeDef *dsi, DSI_VidCfgTypeDef *video) { return set(&dsi->Instance->MCR, !video); }

/* A packet leaves only from a running host that is in command mode or gets video. */
static inline HAL_StatusTypeDef HAL_DSI_LongWrite(DSI_HandleTypeDef *dsi, uint32_t channel, uint32_t type, uint32_t count, uint32_t first, uint8_t *others)
{
	const Registers *r = dsi->Instance;

	if (channel || !r->CR || (!r->MCR && !r->GCR))
		return HAL_ERROR;
	printf("# %s %s %02x %02x", r->MCR ? "alone" : "in video", (r->MCR ? r->CMCR : r->VMCR) ? "lp" : "hs", type, first);
	return print(others, count);
}

static inline HAL_StatusTypeDef HAL_DSI_ShortWrite(DSI_HandleTypeDef *dsi, uint32_t channel, uint32_t type, uint32_t first, uint32_t second)
{
	uint8_t byte = (uint8_t)second;

	return (type & 0xf) == 9 ? HAL_ERROR : HAL_DSI_LongWrite(dsi, channel, type, 1, first, &byte);
}

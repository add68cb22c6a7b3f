package displaytest

// Module is a glass on a chip.
type Module struct {
	Chip Chip
	// Width and Height are the glass's pixels along the memory's columns and rows, and X and Y its
	// first column and row.
	Width, Height, X, Y int
	// MirrorX and MirrorY say that the first column is on the right, or the first row at the bottom.
	MirrorX, MirrorY bool
	// BGR says that the glass needs the bit 08 of `36`, and Inverted that it needs `21`.
	BGR, Inverted bool
}

// Glass that several modules have. A chip with the bit SS counts as mirrored if its drivers set either that bit or MX.
var (
	// The offsets are those of Adafruit's ST7735 and ST7789 library. Each ST7789 here has IPS glass, which needs `21`.
	st7789Whole  = Module{Chip: ST7789V, Width: 240, Height: 320, Inverted: true}
	st7789Square = Module{Chip: ST7789V, Width: 240, Height: 240, Inverted: true}
	st7789Of135  = Module{Chip: ST7789V, Width: 135, Height: 240, X: 52, Y: 40, Inverted: true}
	st7789Of170  = Module{Chip: ST7789V, Width: 170, Height: 320, X: 35, Inverted: true}
	st7789Of280  = Module{Chip: ST7789V, Width: 240, Height: 280, Y: 20, Inverted: true}
	st7735Of80   = Module{Chip: ST7735S, Width: 80, Height: 160, X: 26, Y: 1, BGR: true, Inverted: true}
	// These are upright at `36 48` in TFT_eSPI or in CircuitPython's boards.
	ili9341Whole = Module{Chip: ILI9341, Width: 240, Height: 320, MirrorX: true, BGR: true}
	ili9488Whole = Module{Chip: ILI9488, Width: 320, Height: 480, MirrorX: true, BGR: true}
	gc9a01Round  = Module{Chip: GC9A01, Width: 240, Height: 240, MirrorX: true, BGR: true, Inverted: true}
	m5StackCore  = Module{Chip: ILI9342C, Width: 320, Height: 240, BGR: true, Inverted: true}
)

// Library holds the modules of panelgen's library, by their names there. Each group names the
// drivers that its facts are taken from.
var Library = map[string]Module{
	// Adafruit's ST7735 and ST7789 library
	"adafruit_1_14_135x240": st7789Of135,
	"adafruit_1_44_128x128": {Chip: ST7735S.WithMemory(132, 132), Width: 128, Height: 128, X: 2, Y: 1, BGR: true},
	"adafruit_1_54_240x240": st7789Square,
	"adafruit_1_69_240x280": st7789Of280,
	"adafruit_1_8_128x160":  {Chip: ST7735S.WithMemory(128, 160), Width: 128, Height: 160},
	"adafruit_2_0_240x320":  st7789Whole,
	"generic_1_8_green_tab": {Chip: ST7735S, Width: 128, Height: 160, X: 2, Y: 1, BGR: true},

	// TFT_eSPI, Linux's hx8357d.c and LovyanGFX
	"adafruit_2_4_240x320":        ili9341Whole,
	"adafruit_3_5_320x480":        {Chip: HX8357D, Width: 320, Height: 480},
	"generic_3_5_spi":             ili9488Whole,
	"generic_3_5_uno_shield":      {Chip: ILI9486, Width: 320, Height: 480, MirrorX: true, BGR: true},
	"makerfabs_esp32_s3_parallel": ili9488Whole,

	// CircuitPython's boards
	"adafruit_feather_esp32s3_tft":     st7789Of135,
	"hardkernel_odroid_go":             ili9341Whole,
	"lilygo_t_display":                 st7789Of135,
	"lilygo_t_display_s3":              st7789Of170,
	"lilygo_t_display_s3_pro":          {Chip: ST7796, Width: 222, Height: 480, X: 49, MirrorX: true, BGR: true, Inverted: true},
	"lilygo_t_dongle_s3":               st7735Of80,
	"lilygo_t_embed":                   st7789Of170,
	"lilygo_t_watch_2020":              st7789Square,
	"m5stack_atoms3":                   {Chip: GC9107.WithMemory(132, 130), Width: 128, Height: 128, X: 2, Y: 1, BGR: true, Inverted: true},
	"m5stack_stickc":                   st7735Of80,
	"sunton_esp32_2432s028r":           ili9341Whole,
	"waveshare_esp32_c6_lcd_1_47":      {Chip: ST7789V, Width: 172, Height: 320, X: 34, Inverted: true},
	"waveshare_esp32_s3_touch_lcd_2_8": st7789Whole,
	"waveshare_rp2040_lcd_0_96":        st7735Of80,

	// Espressif's esp-bsp
	"espressif_esp32_s3_box":      {Chip: ILI9342C, Width: 320, Height: 240, BGR: true},
	"espressif_esp32_s3_box_lite": st7789Whole,
	"espressif_esp32_s3_eye":      st7789Square,
	"espressif_esp32_s3_usb_otg":  st7789Square,
	"m5stack_core2":               m5StackCore,
	"m5stack_cores3":              m5StackCore,

	// Arduino_GFX
	"guition_jc3248w535":          {Chip: AXS15231B.WithMemory(320, 480), Width: 320, Height: 480},
	"guition_jc3636w518_v2":       {Chip: ST77916, Width: 360, Height: 360, Inverted: true},
	"lilygo_t_display_s3_amoled":  {Chip: RM67162, Width: 240, Height: 536},
	"makerfabs_esp32_3_5_spi":     ili9488Whole,
	"seeed_xiao_round_display":    gc9a01Round,
	"sunton_esp32_2424s012":       gc9a01Round,
	"waveshare_esp32_s3_lcd_1_28": gc9a01Round,
	"wireless_tag_wt32_sc01":      {Chip: ST7796, Width: 320, Height: 480, MirrorX: true, BGR: true},
	"wireless_tag_wt32_sc01_plus": {Chip: ST7796, Width: 320, Height: 480, MirrorX: true, BGR: true, Inverted: true},

	// Waveshare's board packages. They do not show the size of an AMOLED's memory, which matters only to a mirrored picture.
	"waveshare_esp32_s3_touch_amoled_1_75": {Chip: CO5300, Width: 466, Height: 466, X: 6},
	"waveshare_esp32_s3_touch_amoled_1_8":  {Chip: SH8601.WithMemory(368, 448), Width: 368, Height: 448},
	"waveshare_esp32_s3_touch_amoled_2_06": {Chip: CO5300.WithMemory(480, 502), Width: 410, Height: 502, X: 22},
	"waveshare_esp32_s3_touch_lcd_1_69":    st7789Of280,
}

package initcode

import (
	"regexp"
	"strings"
	"sync"
	"unicode"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/ceval"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/internal/lazy"
)

// words is one or more names in lower case, with an underscore before and after each word: LCD_WriteData16 is "_lcd_write_data_16_".
type words struct {
	text string
	// matches remembers the result of each rule, since code uses few names many times.
	matches map[*regexp.Regexp]bool
}

func wordsOf(names ...string) words {
	out := []byte{'_'}
	for _, name := range names {
		name = name[:min(len(name), 100)]
		for i, c := range name {
			before := rune(out[len(out)-1])
			isLetter := c < unicode.MaxASCII && unicode.IsLetter(c)
			startsWord := unicode.IsUpper(c) && i > 0 && (unicode.IsLower(rune(name[i-1])) || i+2 < len(name) && unicode.IsLower(rune(name[i+1])) && unicode.IsLower(rune(name[i+2])))
			isPart := isLetter || c >= '0' && c <= '9'
			if before != '_' && (!isPart || startsWord || isLetter == unicode.IsDigit(before)) {
				out = append(out, '_')
			}
			if isPart {
				out = append(out, byte(unicode.ToLower(c)))
			}
		}
		if out[len(out)-1] != '_' {
			out = append(out, '_')
		}
	}
	return words{string(out), map[*regexp.Regexp]bool{}}
}

// rule is a pattern for words.
type rule func() *regexp.Regexp

func (w words) match(r rule) bool {
	pattern := r()
	matches, known := w.matches[pattern]
	if !known {
		matches = pattern.MatchString(w.text)
		w.matches[pattern] = matches
	}
	return matches
}

// These rules say what a function does, by its name.
var (
	// verbs may follow the word that says what a function writes, as in CMD_Write8.
	commandName = lazy.Pattern(`(cmd|command|_comm?|writecom|_c|instruction)_` + verbs)
	// A register or an index is the command beside a function for data, and the data beside one for commands.
	registerName = lazy.Pattern(`(reg|register|index|idx|addr|address)_` + verbs)
	dataName     = lazy.Pattern(`(datas?|dat|_par|_para|params?|parameters?|_pa|_d|_val|_value|write_word)_(cmd_)?` + verbs)
	writeName    = lazy.Pattern(`writ|_wr_|send|_tx_|transmit|transfer|_put_|_dcs_`)
	panelName    = lazy.Pattern(`_(lc[dm]|tft|panel|dsi|dcs|mipi|ssd|spi|gen|generic|bus)_`)
	countName    = lazy.Pattern(`_(num|number|len|length|size|count|cnt|commad_pa)_$`)
	typeName     = lazy.Pattern(`_(data_?)?type_$`)
	wideName     = lazy.Pattern(`_16_(bits?_)?$|_word_$`)
	genericName  = lazy.Pattern(`_(gen|generic)_`)
	tableName    = lazy.Pattern(`init|table|list|seq|batch|cmds|commands|operations|_code|regs|setting|_on_|_off_|sleep`)
	waitName     = lazy.Pattern(`delay|_[mu]?sleep_((ms|us|range|milli|micro)_)?$|_wait_((ms|us)_)?$|_timer_(ms|us)_|_pause_|_k_busy_wait_`)
	microName    = lazy.Pattern(`_us_|udelay|usleep|micro|delayus|_k_busy_wait_`)
	tickName     = lazy.Pattern(`_task_(delay|sleep)_|_thread_(delay|sleep)_|_os_time_dly_`)
	// The pixels of a function that draws are no part of a spec.
	drawName = lazy.Pattern(`_(clear|fill|draw|show|paint|flush|print|blit|demo)(screen|rect)?_`)
	// foreignName is for another chip, and harmlessName leaves the panel as it is.
	foreignName    = lazy.Pattern(`_(i_2_c|iic|wire|touch|tp|ctp|pmu|pmic|codec|eeprom|flash|sd|uart|serial|usb|nvs|wi_?fi|expander|adc|lv|lvgl|pwm|ledc|user|gpio|digital|analog)_`)
	allocationName = lazy.Pattern(`[cmz]alloc_`)
	// readName is for a function that reads or logs, whatever else its name says.
	readName     = lazy.Pattern(`_(get|read|rd|rx)_|_log|print|debug|dbg|_dev_(err|warn|info)_|assert|^_module_`)
	harmlessName = lazy.Pattern(`_err_|alloc|free|lock|mutex|semaphore|_pin_mode_|_gpio_|_pin_$|_dir(ection)?_|_(begin|end|start)_(tft_)?(write|transaction)_|` +
		`_(spi|rcc|bus|io)_(.*_)?(init|initialize|begin|config|add|new|setup|set|clock|clk|enable)_|_new_(panel_io|.*_bus)_|_(cs|csx|ncs|bl|blk|backlight|led|sda|scl|sck|sclk|mosi|pending|super)_|_nop_|_drm_|^_(flush|wait)_$`)

	initName  = lazy.Pattern(`(^|_|lcd|tft)init|_(prepare|begin|new)_`)
	partName  = lazy.Pattern(`_part_`)
	outerName = lazy.Pattern(`_(setup|start|main|enable|config|configure|on|poweron)_`)
	sleepName = lazy.Pattern(`sleep|slpin|suspend|standby|_off_|poweroff|pwroff|_power_?down_|shutdown|_de_?init|unprepare|_disable_`)
	wakeName  = lazy.Pattern(`_(out|exit|leave)_|sleepout|exitsleep|wake|resume`)
)

const verbs = `((\d+|bits?|bytes?|words?|write|wr|send|buf|buffer|list|array|multi|seq)_)*$`

// These rules say which pin a statement drives, and to which level.
var (
	resetPin   = lazy.Pattern(`_[nx]?(rst|reset|res|resx|resb|rstn|resetn|grb)_`)
	dcPin      = lazy.Pattern(`_(dc|dcx|rs|cd|d_c|a_0)_`)
	standbyPin = lazy.Pattern(`_(stbyb|stby)_`)
	railPin    = lazy.Pattern(`_(iovcc|vci|vcc|vddio|vddi|vdd|avdd|avee|vsp|vsn|vgh|vgl|\d+_v|(?:lcd|tft|panel)_(?:power|pwr))_`)
	otherPin   = lazy.Pattern(`_(touch|tp|ctp|sd|eth|cam|codec|soft|sw|software|dir|direction|mode|config|init|select|pull|function|cfg|flags|levels|num|delay|time)_|_gpio_reset_pin_|^_cfg_|_pin_[a-z]+_$`)
	lowName    = lazy.Pattern(`_(l|lo|low|clr|clear|off|disable|0|resetbits|brr)_$|_gpio_(lo|clear|clr)_`)
	highName   = lazy.Pattern(`_(h|hi|high|set|on|enable|1|set_bits|bsrr)_$|_gpio_hi_`)
	// pinNumber is the name of a pin's number, which the code may compare with -1 or None.
	pinNumber = lazy.Pattern(`_(rst|reset|dc|cs|bl|backlight)_((pin|gpio|io|num)_)*$|^_pin_[a-z]+_$`)
)

// firstPin is the number of the first pin that the code leaves open. It is no byte, so it cannot pass for a command.
const firstPin = 100_000

// usualValues holds what a library's user nearly always chooses. The spec says under `missing` that it was taken.
var usualValues = []struct {
	pattern rule
	value   int64
	// silent is for a value that leaves the commands as the library has them.
	silent bool
}{
	{lazy.Pattern(`^bits_per_pixel$`), 16, false},
	{lazy.Pattern(`^lane_num$`), 2, false},
	{lazy.Pattern(`^(?i)(rgb_ele_order|rgb_endian|color_space|ColorCoding|bgr|_ips|_[XY]_START|(CONFIG_LV_DISPLAY)?_?(rotation|rotate|orientation))$`), 0, false},
	{lazy.Pattern(`^(init_cmds|data_endian|reset_active_high|use_.*_interface|auto_del_panel_io|enable_io_multiplex|mirror_by_cmd)$`), 0, true},
	{lazy.Pattern(`^use_reset$`), 1, true},
	{lazy.Pattern(`^disp_gpio_num$`), -1, true},
}

// standardNames holds the short names that datasheets and libraries give the standard commands, and the bits of 36.
var standardNames = sync.OnceValue(func() map[string]int64 {
	names := map[string]int64{
		"NOP": 0x00, "SWRESET": 0x01, "SWRST": 0x01, "RDDID": 0x04, "SLPIN": 0x10, "SLPOUT": 0x11, "PTLON": 0x12, "NORON": 0x13, "INVOFF": 0x20, "INVON": 0x21,
		"GAMSET": 0x26, "GAMMASET": 0x26, "DISPOFF": 0x28, "DISPON": 0x29, "CASET": 0x2a, "RASET": 0x2b, "PASET": 0x2b, "RAMWR": 0x2c, "PTLAR": 0x30, "VSCRDEF": 0x33,
		"TEOFF": 0x34, "TEON": 0x35, "MADCTL": 0x36, "VSCSAD": 0x37, "VSCRSADD": 0x37, "IDMOFF": 0x38, "IDMON": 0x39, "COLMOD": 0x3a, "PIXFMT": 0x3a, "WRDISBV": 0x51, "WRCTRLD": 0x53,
		"MADCTL_MY": 0x80, "MADCTL_MX": 0x40, "MADCTL_MV": 0x20, "MADCTL_ML": 0x10, "MADCTL_BGR": 0x08, "MADCTL_RGB": 0x00,
	}
	for code := range 256 {
		if s := dcs.StandardFor(byte(code)); s != nil {
			names["DCS_"+strings.ToUpper(s.Name)] = int64(code)
		}
	}
	return names
})

// standardValue returns the value of a name such as ST77XX_SLPOUT or MIPI_DCS_SET_DISPLAY_ON, whatever its prefix.
func standardValue(name string) (ceval.Value, bool) {
	for ok := true; ok; _, name, ok = strings.Cut(name, "_") {
		if n, found := standardNames()[name]; found {
			return ceval.Int(n), true
		}
	}
	return ceval.Value{}, false
}

// short limits a name from the source, for a message.
func short(name string) string {
	if runes := []rune(name); len(runes) > 60 {
		return string(runes[:60]) + "…"
	}
	return name
}

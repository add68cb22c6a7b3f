package sequence

import (
	"slices"
	"strconv"

	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file holds all that is read from the words in a name.

// saysWrite reports whether a name says that it sends something.
func saysWrite(w script.Words) bool {
	return w.Contains("write", "send", "cmd", "command", "dcs") || w.Has("wr", "w", "comm", "data", "dat", "tx", "regw", "generic")
}

// saysBus reports whether a name says that it sends something, or names a panel's bus or registers.
func saysBus(w script.Words) bool {
	return saysWrite(w) || w.Contains("reg", "mipi", "dsi", "spi", "index", "packet") || w.Has("com", "gen", "ssd") || roleHint(w) != noRole
}

// saysOtherChip reports whether a name points to another part of the board.
func saysOtherChip(w script.Words) bool {
	return w.Contains("i2c", "iic", "pmic", "touch", "uart", "eeprom", "flash") || w.Has("tp", "ctp")
}

// saysBoard reports whether a name says that it draws, reads, or sets up the board.
func saysBoard(w script.Words) bool {
	drawsOrSetsUp := w.Contains("clear", "fill", "color", "colour", "draw", "paint", "backlight", "power", "boost", "pwm", "memset", "memcmp", "memcpy")
	return w.Contains("gpio", "digitalwrite", "pinmode") || w.Has("read", "rd") || drawsOrSetsUp && !saysWrite(w)
}

// saysLog reports whether a name is that of a function that prints.
func saysLog(w script.Words) bool {
	return w.Contains("print", "debug") || w.Has("log", "logi", "logd", "loge", "logw", "dbg", "info", "err")
}

// saysWait reports whether a name is that of a delay.
func saysWait(w script.Words) bool {
	sleeps := w.Contains("sleep") && !w.Contains("sleepin", "sleepout", "entersleep", "exitsleep", "sleepmode")
	return (sleeps || w.Contains("delay", "dealy", "wait", "pause", "延时", "延迟") || w.Has("dly", "dlyms", "yanshi")) && !saysWrite(w)
}

// saysCount reports whether a name is that of a number of bytes.
func saysCount(w script.Words) bool { return w.Contains("num", "len", "count", "size") }

// saysReset reports whether a name is that of the panel's reset pin.
func saysReset(w script.Words) bool {
	named := w.Contains("reset") || w.Has("rst", "nrst", "rstn", "rstb", "xres", "resx", "res", "resb", "rest", "lcdrst")
	return named && !saysOtherChip(w) && !saysBridge(w) && !w.Has("soft", "sw", "software")
}

// saysBridge reports whether a name has the number of one of Solomon's RGB-to-DSI bridges.
func saysBridge(w script.Words) bool { return w.Has("2828", "2825", "2805", "2832") }

// saysDataCommandPin reports whether a name is that of the pin that tells commands from data.
func saysDataCommandPin(w script.Words) bool { return w.Has("dc", "dcx", "rs", "cd") }

// saysChipSelect reports whether a name is that of the chip select.
func saysChipSelect(w script.Words) bool { return w.Has("cs", "csx", "csb", "ncs", "nss") }

// levelHint returns the level that a name ends in, as in RST_Clr or GPIO_PIN_SET, or "".
func levelHint(w script.Words) panel.Polarity {
	switch last := w.Last(); {
	case slices.Contains([]string{"0", "l", "lo", "low", "clr", "clear", "false"}, last):
		return panel.Low
	case slices.Contains([]string{"1", "h", "hi", "high", "set", "true"}, last):
		return panel.High
	}
	return ""
}

// roleHint returns the role that a name suggests. Words such as "index" and "register" suggest
// none, because some sellers use them for the command and others for its data.
func roleHint(w script.Words) role {
	command := w.Contains("cmd", "comm") || w.Has("c", "wc", "com", "writecom", "ins", "instruction", "zhiling", "mingling")
	data := w.Contains("data", "param") || w.Has("d", "wd", "dat", "writedat", "par", "para", "pa", "pas", "shuju")
	_, counted := parametersHint(w)
	switch {
	case counted && w.Last() != "p" && w.Last() != "np": // dcs_write_3para
		return startsPacket
	case w.Contains("datacmd"): // beside send_ctrl_cmd, in MediaTek's drivers
		return addsData
	case command && !data:
		return startsPacket
	case data && !command:
		return addsData
	}
	return noRole
}

// kindHint returns the kind of packet that a name states, or "".
func kindHint(w script.Words) panel.CommandKind {
	switch dcs, generic := w.Contains("dcs"), w.Contains("generic") || w.Has("gen"); {
	case dcs && !generic:
		return panel.DCSWrite
	case generic && !dcs:
		return panel.GenericWrite
	}
	return ""
}

// parametersHint returns the number of parameters that a name ends in: 3 for Write_3P, and 0 for Write_NP.
func parametersHint(w script.Words) (int, bool) {
	if w.Last() == "np" && w.Contains("short") {
		return 0, true
	}
	if len(w) < 2 || !slices.Contains([]string{"p", "para", "paras", "param", "params"}, w.Last()) {
		return 0, false
	}
	n, err := strconv.Atoi(w[len(w)-2])
	return n, err == nil
}

// timeUnit returns the microseconds of the unit that a delay's name states, as in udelay,
// Delay_ms or DelayX10ms. It returns 0 if the name states none.
func timeUnit(w script.Words) int64 {
	for i, word := range w {
		unit := map[string]int64{
			"us": 1, "usec": 1, "udelay": 1, "usleep": 1, "delayus": 1, "waitus": 1, "microseconds": 1,
			"ms": 1000, "msec": 1000, "mdelay": 1000, "msleep": 1000, "delayms": 1000, "waitms": 1000, "dlyms": 1000, "milliseconds": 1000,
			"s": 1_000_000, "ssleep": 1_000_000, "sec": 1_000_000, "seconds": 1_000_000,
		}[word]
		if unit == 0 || word == "s" && (i == 0 || w[i-1] == "m" || w[i-1] == "u") {
			continue
		}
		if factor, err := strconv.Atoi(w[max(0, i-1)]); err == nil && slices.Contains([]int{5, 10, 20, 50, 100, 500, 1000}, factor) {
			return unit * int64(factor)
		}
		return unit
	}
	switch {
	case w.Contains("udelay", "delayus"):
		return 1
	case w.Contains("mdelay", "delayms"):
		return 1000
	case w.Contains("timesleep"): // Python
		return 1_000_000
	}
	return 0
}

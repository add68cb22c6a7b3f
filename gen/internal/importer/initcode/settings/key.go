package settings

import (
	"slices"
	"strings"
	"unicode"

	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
)

// key is a value that a seller's file may state. Its text is for messages.
type key string

const (
	width       key = "width"
	hFrontPorch key = "horizontal front porch"
	hSync       key = "horizontal sync"
	hBackPorch  key = "horizontal back porch"
	height      key = "height"
	vFrontPorch key = "vertical front porch"
	vSync       key = "vertical sync"
	vBackPorch  key = "vertical back porch"
	pixelClock  key = "pixel clock"
	refresh     key = "refresh rate"
	lanes       key = "number of lanes"
	// linkClock is the clock or the bit rate of a DSI lane. Sellers use one name for both.
	linkClock key = "DSI clock"
	widthMM   key = "physical width"
	heightMM  key = "physical height"
	// letterH is the width beside V:480, and the height beside W:480.
	letterH key = "H"
	letterV key = "V"
	letterW key = "W"
)

// spellings holds the names of each key: whole words, and parts of a name without its separators.
// The first match counts, so "hsync width" is no width.
var spellings = []struct {
	key          key
	words, parts string
}{
	{hFrontPorch, "hfp hfpd thfp", "hfront horizontalfront hsyncfront rightmargin"},
	{hBackPorch, "hbp hbpd thbp", "hback horizontalback hsyncback leftmargin"},
	{vFrontPorch, "vfp vfpd tvfp", "vfront verticalfront vsyncfront lowermargin"},
	{vBackPorch, "vbp vbpd tvbp", "vback verticalback vsyncback uppermargin"},
	{hSync, "hs hsa hsw hspw hpw hlw hsl thpw", "hsync horizontalsync hpulse horizontalpulse"},
	{vSync, "vs vsa vsw vspw vpw vlw vsl tvpw", "vsync verticalsync vpulse verticalpulse"},
	{widthMM, "", "physicalwidth widthmm"},
	{heightMM, "", "physicalheight heightmm"},
	{width, "width rsox xline hact hac hdp hadr lcdh", "hactive hres xres hdisplay horizontalactive xsize hsize hpixel"},
	{height, "height hight rsoy yline vact vac vdp vadr lcdv", "vactive vres yres vdisplay verticalactive ysize vsize vpixel"},
	{pixelClock, "pclk dclk", "dotclk dotclock pixelclock pixelclk pixclk clockfrequency dpiclock"},
	{linkClock, "hsclk mbps", "pllclock mipiclk mipiclock dsiclk dsiclock bitrate lanerate lanespeed datarate"},
	{refresh, "fps", "framerate refreshrate"},
	{lanes, "lane lanes dsilane", "lanenum"},
}

// keyOf returns the key that a name stands for, or "".
func keyOf(name string) key {
	words := script.WordsOf(name)
	if namesSomethingElse(words) {
		return ""
	}
	if letter := key(strings.ToUpper(words.Last())); slices.Contains([]key{letterH, letterV, letterW}, letter) && (name == string(letter) || len(words) == 2 && words[0] == "lcd") {
		return letter
	}
	for _, s := range spellings {
		if words.Has(strings.Fields(s.words)...) || containsFromWordStart(words, strings.Fields(s.parts)) {
			return s.key
		}
	}
	return ""
}

// withLeadingWords returns a word with those before it that belong to one name, as in "H sync width".
func withLeadingWords(tokens []csource.Token, i int) csource.Token {
	const longest = 4
	leading := []string{"h", "v", "horizontal", "vertical", "hsync", "vsync", "sync", "pulse", "front", "back", "pixel", "dot", "frame", "refresh"}
	name := tokens[i]
	for j := i - 1; j >= 0 && i-j < longest && !name.StartsLine; j-- {
		if tokens[j].Text == "-" && !tokens[j].AfterSpace && !tokens[j].StartsLine {
			continue
		}
		if !slices.Contains(leading, strings.ToLower(tokens[j].Text)) {
			break
		}
		text := tokens[j].Text + "_" + name.Text
		name = tokens[j]
		name.Text = text
	}
	return name
}

// namesSomethingElse reports whether a name is that of a polarity, a pin, a limit, a register or
// a write, although it may have a key's word too.
func namesSomethingElse(w script.Words) bool {
	switch {
	case w.Has("inv", "pol", "polarity", "idle", "edge", "phase"), w.Has("active") && w.Has("high", "low", "neg"):
		return true
	case w.Has("pin", "gpio", "io", "max", "min", "mode", "en", "enable", "div", "offset", "total", "swap", "word", "um"):
		return true
	case w.Has("bus", "font", "img", "image", "reg", "cmd", "write", "send", "wr"):
		return true
	case w.Contains("lane"):
		return w.Has("0", "1", "2", "3", "4") // one of several choices, as in DSI_2_LANE
	}
	isRate := w.Contains("bitrate", "datarate")
	return w.Has("num", "bit", "bits", "data") && !isRate || w.Has("hs") && w.Last() != "hs" // HS also means high speed
}

// containsFromWordStart finds "hres" in LCD_H_RES, and not in touch_reset.
func containsFromWordStart(words script.Words, parts []string) bool {
	for i := range words {
		rest := strings.Join(words[i:], "")
		if slices.ContainsFunc(parts, func(part string) bool { return strings.HasPrefix(rest, part) && !strings.HasPrefix(rest, part+"et") }) {
			return true
		}
	}
	return false
}

// IsSetting reports whether a statement has the form of one that states a value of the timing, the
// size or the link.
func IsSetting(s script.Statement) bool {
	k := keyOf(s.Name)
	isLetter := len(k) == 1
	return k != "" && len(s.Args) > 0 && (!s.HasBytes() || len(s.Args) == 1 && !isLetter) && (!isLetter || s.Kind != script.Call)
}

// ownerOf returns the struct of a member: slot for slot.width, or else the variable that is being initialized.
func ownerOf(tokens []csource.Token, i int, variable string) string {
	switch {
	case i < 2 || tokens[i-1].Text != "." && tokens[i-1].Text != "->":
		return ""
	case tokens[i-2].Kind == csource.Identifier:
		return tokens[i-2].Text
	}
	return variable
}

// isOfDisplay reports whether a name with the word width or height is that of the picture, and not of
// a buffer or an SD slot. It is if the word stands alone, or with a word for a display or a chip's number.
func isOfDisplay(name, owner string) bool {
	w := script.WordsOf(name)
	if !w.Has("width", "height") || !slices.Contains([]key{width, height}, keyOf(name)) {
		return true
	}
	w = append(w, script.WordsOf(owner)...)
	return len(w) == 1 || w.Contains("lcd", "lcm", "tft", "oled", "panel", "disp", "screen", "frame", "active", "param", "self", "load", "set") && !w.Contains("buf") ||
		slices.ContainsFunc(w, func(word string) bool { return len(word) > 2 && unicode.IsDigit(rune(word[0])) })
}

package initcode

import (
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/ceval"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/internal/lazy"
)

// This file finds the timing, the size and the link that a source states: in the members that its code sets, and in forms
// such as `#define HBP 140`, `HBP:140` and `HBP(140)`.

// key is a value that a source may state. Its text is for messages.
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
	offsetX   key = "column offset"
	offsetY   key = "row offset"
	depth     key = "bits per pixel"
	dataLines key = "number of data lines"
	// These are 1 for active high, and for a panel that samples on the falling edge.
	hSyncHigh key = "hsync polarity"
	vSyncHigh key = "vsync polarity"
	deHigh    key = "DE polarity"
	falling   key = "clock edge"
	idleHigh  key = "clock's idle level"
	inverted  key = "colour inversion"
	rgbOrder  key = "colour order"
	// videoMode is 0 for command mode, 1 for sync pulses, 2 for sync events and 3 for bursts.
	videoMode key = "video mode"
	// unread is for a setting of the link that has no rule.
	unread key = "setting"
)

// spellings holds the names of each key. The first match counts, so "hsync width" is no width. Some state the opposite of their key.
var spellings = []struct {
	key
	pattern    rule
	isOpposite bool
}{
	{hSyncHigh, lazy.Pattern(`_hsync_idle_low_$`), false}, {vSyncHigh, lazy.Pattern(`_vsync_idle_low_$`), false},
	// The polarities of LovyanGFX and Arduino_GFX are the idle levels.
	{hSyncHigh, lazy.Pattern(`^_hsync_polarity_$`), true}, {vSyncHigh, lazy.Pattern(`^_vsync_polarity_$`), true}, {deHigh, lazy.Pattern(`_de_idle_high_$`), true},
	{inverted, lazy.Pattern(`^_invert_$`), false}, {rgbOrder, lazy.Pattern(`^_rgb_order_$`), false},
	{idleHigh, lazy.Pattern(`^_pclk_idle_high_$`), false},
	{falling, lazy.Pattern(`_pclk_active_neg_$`), false},
	{offsetX, lazy.Pattern(`_(offset_x|x_offset|x_gap|col_?start|col_offset(_1)?|left_offset)_$`), false}, {offsetY, lazy.Pattern(`_(offset_y|y_offset|y_gap|row_?start|row_offset(_1)?|top_offset)_$`), false},
	{unread, lazy.Pattern(`_(inv|invert)_(vsync|hsync|dclk|de)_|(sync|clk|_de)_(pol|edge)|_(out_format|swap_rgb|load_lanes|offset_rotation|dsc_enable|cont_clock)_`), false},
	{"", lazy.Pattern(`_(pin|gpio|io|max|min|mode|en|enable|div|offset|swap|word|um|font|img|image|reg|cmd|write|send|wr|pol|polarity|idle|buf|buffer|bounce|memory|ram|src|mask|shift|bit|dummy|touch)_|_lanes?_\d|_\d_lanes?_`), false},
	{depth, lazy.Pattern(`^_bits_per_pixel_$`), false}, {dataLines, lazy.Pattern(`^_(data|bus)_width_$`), false},
	{hFrontPorch, lazy.Pattern(`_t?hfpd?_|_(h|hsync|h_sync|horizontal)_?front|_right_margin_`), false}, {hBackPorch, lazy.Pattern(`_t?hbpd?_|_(h|hsync|h_sync|horizontal)_?back|_left_margin_`), false},
	{vFrontPorch, lazy.Pattern(`_t?vfpd?_|_(v|vsync|v_sync|vertical)_?front|_lower_margin_`), false}, {vBackPorch, lazy.Pattern(`_t?vbpd?_|_(v|vsync|v_sync|vertical)_?back|_upper_margin_`), false},
	{hSync, lazy.Pattern(`_(hs_$|hsa_|hsw_|hspw_|t?hpw_|hlw_|hsl_)|_(h|horizontal)_?(sync|pulse)_((pulse|width|len|active)_)*$`), false},
	{vSync, lazy.Pattern(`_(vs_$|vsa_|vsw_|vspw_|t?vpw_|vlw_|vsl_)|_(v|vertical)_?(sync|pulse)_((pulse|width|len|active)_)*$`), false},
	{widthMM, lazy.Pattern(`_physical_width_|_width_mm_`), false}, {heightMM, lazy.Pattern(`_physical_height_|_height_mm_`), false},
	{width, lazy.Pattern(`_(rsox|xline|hact|hac|hdp|hadr|lcd_w)_|_(h|x|hor|horizontal)_?(active|res|resolution|display|size|pixels?)_|_hline_pixels_|` + ofDisplay + `width_(set_)?$`), false},
	{height, lazy.Pattern(`_(rsoy|yline|vact|vac|vdp|vadr|lcd_h)_|_(v|y|ver|vertical)_?(active|res|resolution|display|size|pixels?)_|_active_lines_|` + ofDisplay + `he?ight_(set_)?$`), false},
	{pixelClock, lazy.Pattern(`_(pclk|dclk)_((hz|khz|mhz|set|freq|frequency)_)*$|_(dot|pix|pixel)_?(clk|clock)_|_dpi_clock_|_clock_(frequency|hz)_$|^_frequency_$|^_freq_write_$`), false},
	{linkClock, lazy.Pattern(`_(hsclk|mbps)_|_(pll|mipi|dsi)_(clk|clock)_|_(lane|data)_(rate|speed)_`), false},
	{refresh, lazy.Pattern(`_fps_$|_(frame|refresh)_?rate_$`), false},
	{lanes, lazy.Pattern(`_(lanes?|dsilane)_((num|count)_)?$`), false},
}

// ofDisplay is what may stand before "width", if that is the picture's and not a buffer's or an SD slot's.
const ofDisplay = `(^_|(lcd|lcm|tft|oled|panel|disp|display|screen|frame|active|params?|self|load|[a-z]_\d{3,}(_[a-z]+)?|\d_[a-z])_(.*_)?(tft)?)`

func keyOf(w words) key {
	k, _ := spellingOf(w)
	return k
}

func spellingOf(w words) (k key, isOpposite bool) {
	if !w.match(mayBeSetting) {
		return "", false
	}
	if w.text == "_freq_write_" {
		return pixelClock, false
	}
	for _, s := range spellings {
		if w.match(s.pattern) {
			return s.key, s.isOpposite
		}
	}
	return "", false
}

// mayBeSetting spares most names the long list of patterns.
var mayBeSetting = lazy.Pattern(`_t?[hvxy]|width|eight|hight|cl(oc)?k|lane|margin|rso|fps|rate|offset|start|freq|pixel|idle|inv|mbps|active|format|swap|dsc|pol|order`)

// setting is one stated value.
type setting struct {
	amount float64
	// unit is in lower case, and may be empty.
	name, unit string
	at         csource.Token
	// other is a place at which the source states another value.
	other *setting
}

type settings map[key]setting

// add notes a value. One that contradicts an earlier one spoils both.
func (s settings) add(k key, one setting) {
	if before, stated := s[k]; !stated {
		s[k] = one
	} else if before.amount != one.amount && before.other == nil {
		before.other = &one
		s[k] = before
	}
}

// note adds the value of a name, if the name is that of a key.
func (s settings) note(w words, one setting) {
	k, isOpposite := spellingOf(w)
	if isOpposite {
		one.amount = 1 - one.amount
	}
	for _, unit := range []string{"hz", "khz", "mhz"} {
		if one.unit == "" && strings.Contains(w.text, "_"+unit+"_") {
			one.unit = unit
		}
	}
	// A pin is set to 0 or 1, as in `HSYNC = 0`, and a variable starts at 0.
	if k != "" && (one.amount > 0 || k == unread && !w.match(zeroIsUsual) || slices.Contains([]key{hSyncHigh, vSyncHigh, deHigh, falling, idleHigh, inverted, rgbOrder, offsetX, offsetY}, k)) {
		s.add(k, one)
	}
}

var zeroIsUsual = lazy.Pattern(`_offset_rotation_|_swap_rgb_|_dsc_enable_`)

// noteMember notes a member that the running code sets. Its last value counts.
func (r *run) noteMember(o *ceval.Object, v ceval.Value) {
	w := r.words(o.Name)
	if w.text == "_width_" || w.text == "_height_" {
		w = r.words(o.Parent.TypeName() + " " + o.Parent.Name + " " + o.Name)
	}
	amount, _ := v.Number()
	if r.noteConstant(r.itemOf(v, 0).text, r.at(), r.settings) || keyOf(w) == "" || r.m.Doubt() != nil {
		return
	}
	delete(r.settings, keyOf(w))
	r.settings.note(w, setting{amount: amount, name: o.Name, at: r.at()})
}

// constants holds the names that state a setting by themselves, as the value of any member.
var constants = []struct {
	pattern rule
	key
	amount float64
}{
	{lazy.Pattern(`_hspolarity_al_|_hsync_polarity_(active_)?low_`), hSyncHigh, 0}, {lazy.Pattern(`_hspolarity_ah_|_hsync_polarity_(active_)?high_`), hSyncHigh, 1},
	{lazy.Pattern(`_vspolarity_al_|_vsync_polarity_(active_)?low_`), vSyncHigh, 0}, {lazy.Pattern(`_vspolarity_ah_|_vsync_polarity_(active_)?high_`), vSyncHigh, 1},
	// The LTDC's own DE is high while it is "active low".
	{lazy.Pattern(`_depolarity_al_|_de_polarity_(active_)?high_`), deHigh, 1}, {lazy.Pattern(`_depolarity_ah_|_de_polarity_(active_)?low_`), deHigh, 0},
	{lazy.Pattern(`_pcpolarity_ipc_`), falling, 1}, {lazy.Pattern(`_pcpolarity_iipc_`), falling, 0},
	{lazy.Pattern(`_one_lane_`), lanes, 1}, {lazy.Pattern(`_two_lane_`), lanes, 2}, {lazy.Pattern(`_three_lane_`), lanes, 3}, {lazy.Pattern(`_four_lane_`), lanes, 4},
	{lazy.Pattern(`^_cmd_mode_$`), videoMode, 0}, {lazy.Pattern(`_sync_pulses?_(vdo_mode_)?$`), videoMode, 1}, {lazy.Pattern(`_sync_events?_(vdo_mode_)?$`), videoMode, 2},
	{lazy.Pattern(`^_burst_(vdo_)?mode_$|_video_burst_$`), videoMode, 3},
	{lazy.Pattern(`(dsi|out|color|pixel)_(format|fmt)_rgb_(888|24_bit)_$`), depth, 24}, {lazy.Pattern(`(dsi|out)_(format|fmt)_rgb_(565|16_bit)_$`), depth, 16},
	{lazy.Pattern(`(dsi|out)_(format|fmt)_rgb_(666|18_bit)_$`), depth, 18},
}

var mayBeConstant = lazy.Pattern(`polarity|lane|mode|sync|burst|rgb`)

// noteConstant notes a value such as LCM_TWO_LANE, and reports whether it is one.
func (r *run) noteConstant(name string, at csource.Token, to settings) bool {
	if w := r.words(name); w.match(mayBeConstant) {
		for _, c := range constants {
			if w.match(c.pattern) {
				to.add(c.key, setting{amount: c.amount, name: name, at: at})
				return true
			}
		}
	}
	return false
}

var (
	quantity   = lazy.Pattern(`(?i)^(\d+(?:\.\d+)?) ?([km]?hz|m|mm|mbps)?\b ?($|[,;)}a-z0-9\x{80}-\x{10ffff}])`)
	resolution = lazy.Pattern(`(?i)(?:^|[^\w=*(] ?|[a-z] )(\d{2,4}) ?(?:\(?rgb\)?)? ?[x*×] ?(\d{2,4})\b|\bH ?[:=] ?(\d+)\W+V ?[:=] ?(\d+)|\bW ?[:=] ?(\d+)\W+H ?[:=] ?(\d+)`)
	lanePhrase = lazy.Pattern(`(?i)\b([1-4]) ?lanes?\b`)
	polarity   = lazy.Pattern(`(?i)\b(hsync|vsync|de) polarity\W+(active )?(high|low)`)
)

// scan notes the settings in some tokens. An expression's value comes from the machine.
func (r *run) scan(tokens []csource.Token, to settings, isProse bool) {
	owner := ""
	for i, t := range tokens {
		if t.Text == "{" && i > 2 && tokens[i-1].Text == "=" && tokens[i-3].Text != "." {
			owner = tokens[i-3].Text + " " + tokens[i-2].Text
		}
		if t.StartsLine || i == 0 {
			r.scanPhrases(tokens[i:], to)
		}
		if t.Kind == csource.String && r.python { // a dictionary's key
			t.Kind, t.Text = csource.Identifier, t.Unquote()
		}
		if t.Kind != csource.Identifier || i+1 == len(tokens) {
			continue
		}
		if i > 0 && tokens[i-1].Text == "=" {
			r.noteConstant(t.Text, t, to)
		}
		if list, _ := csource.Arguments(tokens[min(i+2, len(tokens)):min(i+20, len(tokens))]); t.Text == "lane_id" && len(list) > 0 { // Sophgo lists the clock lane too.
			to.add(lanes, setting{amount: float64(len(slices.DeleteFunc(list, func(lane []csource.Token) bool { return len(lane) != 1 })) - 1), name: t.Text, at: t})
		}
		name := t.Text
		for j := i - 1; j >= 0 && j > i-5 && !tokens[j+1].StartsLine && (tokens[j].Text == "-" || r.words(tokens[j].Text).match(leadingWord)); j-- {
			name = tokens[j].Text + " " + name
		}
		if i > 1 && (tokens[i-1].Text == "." || tokens[i-1].Text == "->") && (name == "width" || name == "height") {
			if name = owner + " " + t.Text; tokens[i-2].Kind == csource.Identifier {
				name = tokens[i-2].Text + " " + t.Text
			}
		}
		rest := tokens[i+1 : min(len(tokens), i+32)]
		if separator := rest[0].Text; separator == "=" || separator == ":" || separator == "(" && (len(rest) < 3 || rest[2].Text != ",") {
			rest = rest[1:]
		} else if rest[0].Kind != csource.Number || rest[0].StartsLine {
			continue
		}
		r.noteValue(name, t, rest, to, isProse)
	}
}

var leadingWord = lazy.Pattern(`^_(h|v|horizontal|vertical|[hv]?sync|pulse|front|back|pixel|dot|frame|refresh)_$`)

// noteValue notes the value that tokens start with: a number with its unit, or an expression.
func (r *run) noteValue(name string, at csource.Token, tokens []csource.Token, to settings, isProse bool) {
	w := r.words(name)
	if keyOf(w) == "" && !w.match(accumulated) || len(tokens) == 0 {
		return
	}
	if end := slices.IndexFunc(tokens[1:], func(t csource.Token) bool { return t.StartsLine }); end >= 0 {
		tokens = tokens[:end+1]
	}
	one := setting{name: name, at: at}
	if m := quantity().FindStringSubmatch(csource.Join(tokens)); m != nil && !strings.HasPrefix(strings.ToLower(tokens[0].Text), "0x") {
		one.amount, _ = strconv.ParseFloat(m[1], 64)
		one.unit = strings.ToLower(m[2])
	} else {
		known := false
		if expanded, _ := r.Source.Expand(tokens); isProse || r.m.Try(func() { v, _ := r.m.EvalTokens(expanded); one.amount, known = v.Number() }) != nil || !known {
			return
		}
	}
	if w.match(accumulated) {
		to.add(key(w.text), one)
	} else {
		to.note(w, one)
	}
}

// accumulated matches the members of the LTDC's timing, each of which is a sum less one.
var accumulated = lazy.Pattern(`^_(accumulated_(hbp|vbp|active_[wh])|total_(width|heigh))_$`)

// scanPhrases notes phrases such as "480x800" and "2 lanes" in the line that tokens start with.
func (r *run) scanPhrases(tokens []csource.Token, to settings) {
	end := 1
	for end < min(len(tokens), 60) && !tokens[end].StartsLine {
		end++
	}
	if last := tokens[end-1].Text; last == ";" || last == "," || last == "{" {
		return
	}
	text, at := csource.Join(tokens[:end]), tokens[0]
	amount := func(digits string) setting {
		n, _ := strconv.Atoi(digits)
		return setting{amount: float64(n), name: digits, at: at}
	}
	if m := resolution().FindStringSubmatch(text); m != nil {
		if w, h := amount(m[1]+m[3]+m[5]), amount(m[2]+m[4]+m[6]); min(w.amount, h.amount) >= 64 && max(w.amount, h.amount) <= 4096 {
			to.add(width, w)
			to.add(height, h)
		}
	}
	if m := lanePhrase().FindStringSubmatch(text); m != nil {
		to.add(lanes, amount(m[1]))
	}
	for _, phrase := range polarity().FindAllString(text, -1) {
		r.noteConstant(phrase, at, to)
	}
}

// writtenSettings returns the settings in the text of the source, and those in its headers and comments, which count for less.
func (s *source) writtenSettings() (code, hints settings) {
	if s.code != nil {
		return s.code, s.hints
	}
	r := s.start(nil)
	s.code, s.hints = settings{}, settings{}
	for _, m := range s.Source.Macros {
		if to := map[bool]settings{true: s.code, false: s.hints}[s.Source.InMain(m.Name.Line)]; !m.Function && s.isSource(m.Name) && len(m.Body) < 32 {
			body := slices.Clone(m.Body)
			for i := range body {
				body[i].Line = 1 << 30
			}
			r.noteValue(m.Name.Text, m.Name, body, to, false)
		}
	}
	tokens := s.Source.Tokens
	if s.python {
		tokens = s.Tokens
	}
	r.scan(slices.DeleteFunc(slices.Clone(tokens), func(t csource.Token) bool { return !s.Source.InMain(t.Line) }), s.code, false)
	for _, c := range s.Source.Comments {
		// A comment after a write describes a register, as in "// VBP = 8".
		if c.StartsLine && s.Source.InMain(c.Line) && strings.ContainsAny(c.Text, "123456789") && len(c.Text) < 2000 {
			tokens := csource.Read("", strings.ReplaceAll(c.Text, "#", " "), csource.Options{}).Tokens
			for i := range tokens {
				tokens[i].Line, tokens[i].Column = tokens[i].Line+c.Line-1, c.Column
			}
			r.scan(tokens, s.hints, true)
		}
	}
	return s.code, s.hints
}

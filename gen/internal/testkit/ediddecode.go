package testkit

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/panelgen/panelgen/gen/panel"
)

var firstTimingLines = regexp.MustCompile(`DTD +1: +(\d+)x(\d+) .* ([\d.]+) MHz.*
 +Hfront +(\d+) Hsync +(\d+) Hback +(-?\d+) Hpol (\w)(?: Hborder (\d+))?
 +Vfront +(\d+) Vsync +(\d+) Vback +(-?\d+)(?: Vpol (\w))?(?: Vborder (\d+))?
`)

// FirstTiming returns the first detailed timing in a report of edid-decode, and
// whether it is a valid progressive mode. Borders count as back porch.
func FirstTiming(report string) (panel.Mode, bool) {
	m := firstTimingLines.FindStringSubmatch(report)
	if m == nil {
		return panel.Mode{}, false
	}
	number := func(i int) (n int) {
		_, _ = fmt.Sscanf(strings.Replace(m[i], ".", "", 1), "%d", &n) // an absent value is 0
		return n
	}
	axis := func(active, front int) panel.Axis {
		return panel.Axis{
			Active: number(active), FrontPorch: number(front), Sync: number(front + 1), BackPorch: number(front+2) + 2*number(front+4),
			Polarity: map[bool]panel.Polarity{true: panel.High, false: panel.Low}[m[front+3] == "P"],
		}
	}
	h, v := axis(1, 4), axis(2, 9)
	return panel.Mode{Clock: panel.Hertz(number(3)), Horizontal: h, Vertical: v},
		min(h.Active, v.Active, h.Sync, v.Sync) >= 1 && min(h.BackPorch, v.BackPorch) >= 0
}

// ConfirmedKind looks in a report of `edid-decode --check` for the failure that matches
// one of panelgen's messages about a breach of the standards. It returns a number for
// that kind of breach, or -1 if the report does not confirm it.
func ConfirmedKind(breach, report string) int {
	_, failures, _ := strings.Cut(report, "\nFailures:")
	return slices.IndexFunc(breachWordings(), func(pair [2]*regexp.Regexp) bool {
		return pair[0].MatchString(breach) && pair[1].MatchString(failures)
	})
}

// breachWordings pairs panelgen's wording of each kind of breach with edid-decode's.
var breachWordings = sync.OnceValue(func() (pairs [][2]*regexp.Regexp) {
	for _, p := range [][2]string{
		{`must be 1\.x`, `Unknown EDID major version`},
		{`is not three letters`, `contains garbage`},
		{`^week`, `support week|Invalid week`},
		{`input byte`, `set to reserved value`},
		{`^the sRGB feature`, `sRGB is signaled, but the chrom`},
		{`that of sRGB, but`, `sRGB is not signaled`},
		{`must mark its first`, `requires that the first detailed`},
		{`must be the preferred timing`, `Missing preferred timing`},
		{`^standard timing`, `invalid Standard Timings code`},
		{`no product name`, `Missing Display Product Name`},
		{`no range limits`, `Missing Display Range Limits`},
		{`timings come first`, `descriptor ordering`},
		{`reserved bytes`, `has byte [24] nonzero`},
		{`EDID 1\.0 has no`, `other than detailed timings`},
		{`is all zeros`, `instead of all zeroes`},
		{`dummy descriptor that`, `filled with garbage`},
		{`reserved tag`, `Unknown Type`},
		{`not printable`, `Non-printable`},
		{`is empty`, `Empty string`},
		{`ends in a space`, `trailing spaces`},
		{`not padded with spaces`, `Non-space after newline`},
		{`has a clock of`, `Pixelclock < 10 MHz`},
		{`must be at least 1`, `0 values in|0 or negative`},
		{`has no image size`, `image size is not set`},
		{`but the screen size is`, `Mismatch of image size`},
		{`screen has no size`, `not specified anywhere`},
		{`reserved formula`, `Unknown range class`},
		{`which needs EDID 1\.4`, `is not allowed for EDID < 1\.4`},
		{`continuous-frequency feature`, `non-continuous frequencies`},
		{`minimum above`, `Min \w+ \w+ > max`},
		{`no maximum clock`, `does not set max dotclock`},
		{`do not end in a line feed`, `Byte 11 is|Bytes 12-17`},
		{`outside the range limits`, `out of range of the Monitor Ranges`},
		{`extension tag`, `Unknown Extension Block|Deprecated extension block`},
		{`needs a block map`, `requires a Block Map`},
		{`is not to be used`, `Extension revision [02]`},
		{`revision 1 has no`, `Non-zero byte 3`},
		{`padding of the`, `padding contains non-zero`},
		{`past the offset of the descriptors`, `Offset is \d+, but should be`},
		{`past the end of the DisplayID`, `exceeds the number of bytes remaining`},
		{`no video capability`, `Missing VCDB`},
		{`requires 640x480`, `Required 640x480p60`},
		{`basic-audio`, `no Basic Audio support`},
		{`md0 to md3`, `MD0-MD3`},
		{`VIC \d+ is unknown`, `Unknown VIC`},
		{`listed twice`, `Duplicate VIC`},
		{`HDMI requires`, `requires EDID 1\.3`},
		{`TMDS clock`, `Max TMDS rate is > 340`},
		{`TMDS rate`, `Max TMDS rate is > 0`},
		{`directly follow`, `did not immediately follow`},
		{`does not let a source`, `Block: Set Selectable RGB`},
		{`IT formats always`, `IT video formats are always`},
		{`native timings have`, `mix of several resolutions`},
		{`has no product type`, `has no product type`},
		{`only the first DisplayID`, `should be 0 in extension block`},
		{`checksum of the DisplayID`, `Invalid checksum`},
		{`further ones`, `Expected \d+ DisplayID Extension`},
		{`no product identification`, `Missing DisplayID Product`},
		{`no display parameters`, `Missing DisplayID Display Parameters`},
		{`no display interface`, `Missing DisplayID Display Interface`},
		{`has no preferred timing`, `at least one preferred timing`},
	} {
		pairs = append(pairs, [2]*regexp.Regexp{regexp.MustCompile(p[0]), regexp.MustCompile(p[1])})
	}
	return pairs
})

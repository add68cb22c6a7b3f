package modeline

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/found"
)

// readModetest reads a line if it is one of these, from libdrm's modetest:
//
//	35	34	connected	LVDS-1	304x228	1	34
//	  #0 1024x768 60.00 1024 1048 1184 1344 768 771 777 806 65000 flags: nhsync, nvsync; type: preferred, driver
//
// Older versions print no index, and a whole refresh rate. The oldest print no clock either.
func (r *listReader) readModetest(line int, words []string) {
	switch {
	case len(words) == 1 && slices.Contains([]string{"CRTCs:", "Planes:", "Encoders:"}, words[0]):
		r.current = nil
	case len(words) > 4 && leadingNumbers(words) == 2 && slices.Contains([]string{"connected", "disconnected", "unknown"}, words[2]):
		r.current = r.newConnector(line, words[3]) // The oldest versions print only the type, so two may share a name.
		var width, height int
		_, _ = fmt.Sscanf(words[4], "%dx%d", &width, &height) // A failure leaves a 0.
		r.current.size = found.SizeInMM(width, height)
	case len(words) > 1 && words[0][0] == '#' && len(words[0]) > 1 && isNumber(words[0][1:]):
		r.addModetestMode(line, words[1:])
	default:
		r.addModetestMode(line, words)
	}
}

// addModetestMode adds the mode on a line, if the words are those of one.
func (r *listReader) addModetestMode(line int, words []string) {
	if leadingNumbers(words[1:]) < 6 {
		return
	}
	// A mail may have wrapped the line.
	for _, next := range r.Lines[line+1 : min(line+4, len(r.Lines))] {
		more := wordsOf(next)
		if at := slices.Index(words, "type:"); at >= 0 && at < len(words)-1 && !strings.HasSuffix(words[len(words)-1], ",") ||
			len(more) > 0 && (more[0][0] == '#' || strings.Contains(more[0], "x")) {
			break
		}
		words = append(words, more...)
	}
	before, after, isMode := strings.Cut(strings.Join(words, " "), " flags:")
	if !isMode {
		return
	}
	flags, kinds, isWhole := strings.Cut(strings.ReplaceAll(after, ",", " "), "; type:")
	words = strings.Fields(before)
	d, name, numbers := r.display(), words[0], words[1:]
	if isNumber(name) && len(words) <= 10 { // A mode may have no name.
		name, numbers = "", words
	}
	if !isWhole || leadingNumbers(numbers) != len(numbers) || len(numbers) != 9 && len(numbers) != 10 {
		d.leaveOut(line, name, "its line is not as modetest prints it")
		return
	}
	if numbers[4] == "0" && numbers[8] == "0" {
		return // the mode of a CRTC that is off
	}
	khz := modetestClock(numbers, strings.Contains(flags, "interlace"))
	if len(numbers) == 9 {
		d.remark(line, found.Lostf("this version of modetest prints no clock, so each clock is computed from a rounded refresh rate, and may be 1 %% off").
			WithHelp("take the clock from the datasheet, the kernel's log or a newer modetest"))
	}
	d.addListed(line, slices.Concat([]string{`"` + name + `"`, megahertz(khz)}, numbers[1:9], strings.Fields(flags)), strings.Contains(kinds, "preferred"))
}

// modetestClock returns a mode's clock in kHz, or 0 if the numbers give none. They are the refresh
// rate, eight positions, and perhaps the clock. The rate of an interlaced mode counts fields.
func modetestClock(numbers []string, interlaced bool) int64 {
	value := func(i, bits int) int64 {
		n, err := strconv.ParseUint(numbers[i], 10, bits)
		if err != nil {
			return 0
		}
		return int64(n)
	}
	if len(numbers) > 9 {
		return value(9, 32)
	}
	hz := value(0, 16) * value(4, 16) * value(8, 16)
	if interlaced {
		hz /= 2
	}
	return (hz + 500) / 1000
}

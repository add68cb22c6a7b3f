package edid

import (
	"fmt"
	"math"
)

// A Format is the size and the rates of a timing, without its porches.
type Format struct {
	Width, Height  int
	Interlaced     bool
	RefreshMilliHz int64 // fields a second, when interlaced
	LineHz         int64
	ClockHz        int64
}

func (f Format) String() string {
	scan := ""
	if f.Interlaced {
		scan = "i"
	}
	return fmt.Sprintf("%dx%d%s at %s", f.Width, f.Height, scan, fraction(100, " Hz")((f.RefreshMilliHz+5)/10))
}

// Formats returns the format of each of [EDID.Offers].
func (e *EDID) Formats() []Format {
	var formats []Format
	for _, o := range e.Offers() {
		formats = append(formats, o.Format)
	}
	return formats
}

// vicFormat returns the format of a CTA-861 video code, or zero if the code is not assigned.
func vicFormat(vic int) Format { return lookUp(vicFormats[:], vic) }

// gtfFormat computes a format by the Generalized Timing Formula 1.1 with its default curve.
func gtfFormat(width, height, refreshHz int) Format {
	const (
		syncAndBackPorch = 550e-6 // seconds
		cell             = 8      // pixels
	)
	rate := float64(refreshHz)
	estimate := (1/rate - syncAndBackPorch) / float64(height+1)
	lineHz := rate * (float64(height+1) + math.Round(syncAndBackPorch/estimate))
	duty := 30 - 300e3/lineHz // of the blanking, in percent
	blanking := math.Round(float64(width)*duty/(100-duty)/(2*cell)) * 2 * cell
	return Format{
		Width: width, Height: height, RefreshMilliHz: int64(refreshHz) * 1000,
		LineHz: int64(lineHz), ClockHz: int64(lineHz * (float64(width) + blanking)),
	}
}

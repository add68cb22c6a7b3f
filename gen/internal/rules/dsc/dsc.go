// Package dsc knows VESA Display Stream Compression. A link's settings and the size of its picture
// go in, and the picture parameter set comes out, which tells the panel's decoder how the host encodes.
//
// It describes RGB at a constant rate, with the rate control that DSC 1.1 recommends. Linux's msm
// DSI host encodes so for both versions of the standard, and sends the same bytes.
package dsc

import (
	"encoding/binary"
	"fmt"
	"maps"
	"slices"

	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

const (
	parameterSetSize = 128
	// modelSize is the size of rate control's buffer, in bits.
	modelSize = 8192
	// fraction is the scale of the offsets that have 11 fractional bits.
	fraction = 1 << 11
)

// ParameterSet returns the 128 bytes of the picture parameter set for a mode. It fails if the
// standard has no rate control for the settings, or if the slices give a value that does not fit.
func ParameterSet(d panel.DSC, mode panel.Mode) ([]byte, error) {
	r := rates[d.BitsPerPixel]
	qp, known := r.quantization[d.BitsPerColor]
	if !known {
		return nil, fmt.Errorf("DSC has no standard parameters for %d bits a pixel from %d bits a colour (only for %s)",
			d.BitsPerPixel, d.BitsPerColor, english.Alternatives(standardRates(d.BitsPerColor)))
	}
	s := newSlice(d, r)
	var flags int
	if d.BlockPrediction {
		flags = 1 << 13
	}
	const convertRGB = 1 << 12
	pps := []byte{byte(0x10 | d.MinorVersion), 0, 0, byte(d.BitsPerColor<<4 | (d.BitsPerColor + 1))} // a line buffer has one more bit
	// The names are the standard's. Each field has two bytes, of which it may use fewer bits.
	for _, field := range []struct {
		name        string
		value, bits int
	}{
		{"bits_per_pixel", flags | convertRGB | d.BitsPerPixel<<4, 14},
		{"pic_height", mode.Vertical.Active, 16},
		{"pic_width", mode.Horizontal.Active, 16},
		{"slice_height", d.SliceHeight, 16},
		{"slice_width", d.SliceWidth, 16},
		{"chunk_size", s.chunkSize, 16},
		{"initial_xmit_delay", s.transmitDelay, 10},
		{"initial_dec_delay", s.decodeDelay, 16},
		{"initial_scale_value", s.initialScale, 6},
		{"scale_increment_interval", s.incrementInterval, 16},
		{"scale_decrement_interval", s.decrementInterval, 12},
		{"first_line_bpg_offset", r.firstLineOffset, 5},
		{"nfl_bpg_offset", s.otherLinesOffset, 16},
		{"slice_bpg_offset", s.sliceOffset, 16},
		{"initial_offset", r.initialOffset, 16},
		{"final_offset", s.finalOffset, 16},
	} {
		if field.value >= 1<<field.bits {
			return nil, fmt.Errorf("slices of %d × %d give DSC's %s a value of %d, which does not fit its %d bits",
				d.SliceWidth, d.SliceHeight, field.name, field.value, field.bits)
		}
		pps = binary.BigEndian.AppendUint16(pps, uint16(field.value))
	}
	const edgeFactor, targetOffsets = 6, 0x33
	deeper := byte(2 * (d.BitsPerColor - 8))
	pps = append(pps, 3+deeper, byte(r.maxFlatnessQP)+deeper, modelSize>>8, modelSize&0xff, edgeFactor, 11+deeper, 11+deeper, targetOffsets)
	pps = append(pps, thresholds(d.BitsPerPixel)...)
	for i, offset := range r.groupOffsets {
		pps = binary.BigEndian.AppendUint16(pps, uint16(qp.least[i]<<11|qp.most[i]<<6|offset&0x3f))
	}
	return append(pps, make([]byte, parameterSetSize-len(pps))...), nil
}

// standardRates returns the bits a pixel that have standard parameters at a colour depth.
func standardRates(bitsPerColor int) (names []string) {
	for _, bits := range slices.Sorted(maps.Keys(rates)) {
		if _, known := rates[bits].quantization[bitsPerColor]; known {
			names = append(names, fmt.Sprint(bits))
		}
	}
	return names
}

// slice holds the parameters that follow from the size of a slice.
type slice struct {
	// chunkSize is the bytes of one line of a slice.
	chunkSize int
	// These delays are in pixels.
	transmitDelay, decodeDelay int
	// The scale of rate control's buffer is in eighths. It falls to 1 at the start of a slice, and
	// rises at its end, by an eighth in each interval of groups.
	initialScale, decrementInterval, incrementInterval int
	// otherLinesOffset and sliceOffset are the bits that each group gives up, to pay for the
	// first line and for the initial offset.
	otherLinesOffset, sliceOffset int
	finalOffset                   int
}

func newSlice(d panel.DSC, r rate) (s slice) {
	groups := divideUp(d.SliceWidth, 3)
	s.chunkSize = divideUp(d.SliceWidth*d.BitsPerPixel, 8)

	// Sending starts when the buffer is half full.
	s.transmitDelay = (modelSize + d.BitsPerPixel) / (2 * d.BitsPerPixel)
	sentEarly := s.transmitDelay * d.BitsPerPixel
	s.decodeDelay = divideUp(modelSize-r.initialOffset+sentEarly+groups*r.firstLineOffset, d.BitsPerPixel) - s.transmitDelay

	// Each colour's stream is sent in whole words, so a slice needs some bits for padding.
	word := 48
	if d.BitsPerColor > 10 {
		word = 64
	}
	padding := 3 * (word + 4*d.BitsPerColor + 2)
	padding -= ((padding-8*s.chunkSize*d.SliceHeight)%word + word) % word
	s.finalOffset = modelSize - sentEarly + padding

	if d.SliceHeight > 1 {
		s.otherLinesOffset = divideUp(r.firstLineOffset*fraction, d.SliceHeight-1)
	}
	s.sliceOffset = divideUp((modelSize-r.initialOffset+padding)*fraction, groups*d.SliceHeight)

	s.initialScale = min(8*modelSize/(modelSize-r.initialOffset), 8+groups)
	s.decrementInterval = groups / (s.initialScale - 8)
	finalScale := 8 * modelSize / (modelSize - s.finalOffset)
	s.incrementInterval = s.finalOffset * fraction / ((s.otherLinesOffset + s.sliceOffset) * (finalScale - 9))
	return s
}

func divideUp(n, d int) int { return (n + d - 1) / d }

package dcs

import "github.com/panelgen/panelgen/gen/panel"

// formatBits holds the bits a pixel that each digit of set_pixel_format's parameter selects.
var formatBits = [8]int{1: 3, 2: 8, 3: 12, 5: 16, 6: 18, 7: 24}

// SignificantBits returns how many bits of a pixel the controller uses. That is 18 for rgb666,
// even on a link that sends three whole bytes.
func SignificantBits(link panel.Interface) int { return min(link.BitsPerPixel(), 3*link.BitsPerColor) }

// PixelFormatCode returns the parameter of set_pixel_format for a link, such as 0x55 for rgb565.
// It returns zero if the standard has no code for the link's format.
func PixelFormatCode(link panel.Interface) byte {
	for digit, bits := range formatBits {
		if bits == SignificantBits(link) {
			return byte(digit<<4 | digit)
		}
	}
	return 0
}

// SelectedBits returns the bits a pixel that a parameter of set_pixel_format selects, or zero.
//
// The parameter's high digit is for pixels that come as video, and its low digit for pixels
// that are written to memory. Many controllers read only one of the two, so a digit of zero
// stands for the other one.
func SelectedBits(parameter byte, link panel.Interface) int {
	digit, other := parameter>>4&7, parameter&7
	if link.HasFrameMemory() {
		digit, other = other, digit
	}
	if digit == 0 {
		digit = other
	}
	return formatBits[digit]
}

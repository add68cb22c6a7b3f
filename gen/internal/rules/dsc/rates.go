package dsc

// ranges holds a value for each of the 15 ranges into which rate control divides its buffer.
type ranges [15]int

// rate holds the rate-control values that the DSC 1.1 standard recommends for one compressed rate.
type rate struct {
	firstLineOffset, initialOffset int
	// maxFlatnessQP is for 8 bits a colour. Each further bit adds two.
	maxFlatnessQP int
	// groupOffsets are the extra bits for a group of three pixels.
	groupOffsets ranges
	// quantization is by the bits of a colour.
	quantization map[int]limits
}

// limits bounds the quantization parameter, or QP.
type limits struct{ least, most ranges }

// rates is by the bits of a compressed pixel.
var rates = map[int]rate{
	6: {15, 6144, 13, ranges{0, -2, -2, -4, -6, -6, -6, -8, -8, -10, -10, -12, -12, -12, -12}, map[int]limits{
		8: {ranges{0, 1, 3, 4, 5, 5, 6, 6, 7, 8, 9, 10, 10, 12, 15}, ranges{2, 4, 6, 6, 7, 7, 7, 8, 9, 10, 11, 12, 13, 14, 15}},
	}},
	8: {12, 6144, 12, ranges{2, 0, 0, -2, -4, -6, -8, -8, -8, -10, -10, -12, -12, -12, -12}, map[int]limits{
		8:  {ranges{0, 0, 1, 1, 3, 3, 3, 3, 3, 3, 5, 5, 5, 7, 13}, ranges{4, 4, 5, 6, 7, 7, 7, 8, 9, 10, 11, 12, 13, 13, 15}},
		10: {ranges{0, 4, 5, 5, 7, 7, 7, 7, 7, 7, 9, 9, 9, 11, 17}, ranges{4, 8, 9, 10, 11, 11, 11, 12, 13, 14, 15, 16, 17, 17, 19}},
		12: {ranges{0, 4, 9, 9, 11, 11, 11, 11, 11, 11, 13, 13, 13, 15, 21}, ranges{12, 12, 13, 14, 15, 15, 15, 16, 17, 18, 19, 20, 21, 21, 23}},
	}},
	10: {12, 5632, 12, ranges{2, 0, 0, -2, -4, -6, -8, -8, -8, -10, -10, -10, -12, -12, -12}, map[int]limits{
		8:  {ranges{0, 0, 1, 2, 3, 3, 3, 3, 3, 3, 5, 5, 5, 7, 13}, ranges{3, 4, 5, 6, 7, 7, 7, 8, 9, 9, 10, 11, 12, 13, 15}},
		10: {ranges{0, 4, 5, 6, 7, 7, 7, 7, 7, 7, 9, 9, 9, 11, 17}, ranges{7, 8, 9, 10, 11, 11, 11, 12, 13, 13, 14, 15, 16, 17, 19}},
		12: {ranges{0, 4, 9, 10, 11, 11, 11, 11, 11, 11, 13, 13, 13, 15, 21}, ranges{11, 12, 13, 14, 15, 15, 15, 16, 17, 17, 18, 19, 20, 21, 23}},
	}},
	12: {15, 2048, 12, ranges{2, 0, 0, -2, -4, -6, -8, -8, -8, -10, -10, -12, -12, -12, -12}, map[int]limits{
		8:  {ranges{0, 0, 1, 1, 3, 3, 3, 3, 3, 3, 5, 5, 5, 7, 13}, ranges{2, 4, 5, 6, 7, 7, 7, 8, 9, 10, 11, 12, 13, 13, 15}},
		10: {ranges{0, 2, 3, 4, 6, 7, 7, 7, 7, 7, 9, 9, 9, 11, 17}, ranges{2, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 17, 19}},
		12: {ranges{0, 4, 7, 8, 10, 11, 11, 11, 11, 11, 13, 13, 13, 15, 21}, ranges{6, 9, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 21, 23}},
	}},
	15: {15, 2048, 12, ranges{10, 8, 6, 4, 2, 0, -2, -4, -6, -8, -10, -10, -12, -12, -12}, map[int]limits{
		8:  {ranges{0, 0, 0, 0, 1, 1, 1, 2, 3, 3, 4, 5, 5, 7, 13}, ranges{0, 1, 1, 2, 2, 3, 4, 4, 4, 5, 6, 7, 8, 13, 15}},
		10: {ranges{0, 2, 3, 4, 5, 5, 5, 6, 7, 7, 8, 9, 9, 11, 17}, ranges{2, 5, 5, 6, 6, 7, 8, 8, 8, 9, 10, 11, 12, 17, 19}},
		12: {ranges{0, 2, 4, 6, 9, 9, 9, 10, 11, 11, 12, 13, 13, 15, 21}, ranges{4, 7, 9, 11, 11, 11, 12, 12, 12, 13, 14, 15, 16, 21, 23}},
	}},
}

// thresholds returns the borders between the ranges, in units of 64 bits.
func thresholds(bitsPerPixel int) []byte {
	borders := []byte{14, 28, 42, 56, 70, 84, 98, 105, 112, 119, 121, 123, 125, 126}
	if bitsPerPixel == 6 {
		borders[12], borders[13] = 124, 125
	}
	return borders
}

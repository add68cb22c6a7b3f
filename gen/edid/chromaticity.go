package edid

import "fmt"

// A Point is a CIE 1931 coordinate: in 1/1024 in the base block, in 1/4096 in DisplayID.
type Point struct{ X, Y int }

// Chromaticity is the primaries and the white point (section 3.7).
type Chromaticity struct{ Red, Green, Blue, White Point }

// SRGBChromaticity returns the base block's codes for the sRGB colour space.
func SRGBChromaticity() Chromaticity {
	return Chromaticity{Red: Point{655, 338}, Green: Point{307, 614}, Blue: Point{154, 61}, White: Point{320, 337}}
}

var pointNames = [4]string{"red", "green", "blue", "white"}

var pointFields = [4]struct{ x, y FieldID }{
	{FieldRedX, FieldRedY}, {FieldGreenX, FieldGreenY}, {FieldBlueX, FieldBlueY}, {FieldWhiteX, FieldWhiteY},
}

func (ch *Chromaticity) points() [4]*Point {
	return [4]*Point{&ch.Red, &ch.Green, &ch.Blue, &ch.White}
}

func coordinateScale(one float64) scale {
	return scale{0, 1, func(v int64) string { return fmt.Sprintf("%.4f", float64(v)/one) }}
}

// baseLayout covers the base block's form: first the two low bits of all eight coordinates, then their
// high bytes.
func (ch *Chromaticity) baseLayout(c *coder) {
	c.field(0x19, 10, "chromaticity")
	s := coordinateScale(1024)
	for i, p := range ch.points() {
		low, top := 0x19+i/2, 7-4*(i%2)
		number(c.about(pointFields[i].x), pointNames[i]+" x", &p.X, s, span{low, top, top - 1}, wholeByte(0x1b+2*i))
		number(c.about(pointFields[i].y), pointNames[i]+" y", &p.Y, s, span{low, top - 2, top - 3}, wholeByte(0x1c+2*i))
	}
}

// displayIDLayout covers DisplayID's form, which packs each point in three bytes.
func (ch *Chromaticity) displayIDLayout(c *coder, offset int) {
	c.field(offset, 12, "chromaticity")
	s := coordinateScale(4096)
	for i, p := range ch.points() {
		at := offset + 3*i
		number(c.about(pointFields[i].x), pointNames[i]+" x", &p.X, s, wholeByte(at), span{at + 1, 3, 0})
		number(c.about(pointFields[i].y), pointNames[i]+" y", &p.Y, s, span{at + 1, 7, 4}, wholeByte(at+2))
	}
}

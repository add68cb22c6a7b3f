package displaytest

// Module is a glass on a chip.
type Module struct {
	Chip Chip
	// Width and Height are the glass's pixels along the memory's columns and rows, and X and Y its
	// first column and row.
	Width, Height, X, Y int
	// MirrorX and MirrorY say that the first column is on the right, or the first row at the bottom.
	MirrorX, MirrorY bool
	// BGR says that the glass needs the bit 08 of `36`, and Inverted that it needs `21`.
	BGR, Inverted bool
}

// Library holds the modules of panelgen's library, by their names there.
var Library = map[string]Module{}

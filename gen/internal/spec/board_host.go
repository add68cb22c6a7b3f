package spec

// boardState is what a spec knows of its board, beyond the model.
type boardState struct {
	// files are those of the spec's chain. The path of a tree starts from the one that has the key.
	files []file
}

// host reads what makes the panel's clock.
func (r *resolver) host(b *board) {
	r.Panel.FPGA = b.fpgaModel()
}

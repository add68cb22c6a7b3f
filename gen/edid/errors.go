package edid

import (
	"errors"
	"fmt"
)

// ErrHeader reports bytes that do not start as an EDID does.
var ErrHeader = errors.New("block 0 does not start with the EDID header 00 ff ff ff ff ff ff 00")

// A TruncatedError reports a dump that ends before its last declared block does.
type TruncatedError struct {
	Block  int // the first block that is not whole
	Blocks int // how many the EDID declares, the base block included
	Length int // of the dump, in bytes
}

func (e *TruncatedError) Error() string {
	state := "is missing"
	if have := e.Length - e.Block*BlockSize; have > 0 {
		state = fmt.Sprintf("is cut short after %d of its %d bytes", have, BlockSize)
	}
	if e.Block == 0 {
		return "the dump is truncated: block 0 " + state
	}
	return fmt.Sprintf("the dump is truncated: block %d %s; the EDID declares %d blocks (%d bytes) and the dump has %d bytes",
		e.Block, state, e.Blocks, e.Blocks*BlockSize, e.Length)
}

// A ChecksumError reports a block whose bytes do not sum to zero.
type ChecksumError struct {
	Block     int
	Got, Want byte // the block's last byte, and the value that would be right
}

func (e *ChecksumError) Error() string {
	return fmt.Sprintf("block %d has a wrong checksum: it is 0x%02x and the block's bytes call for 0x%02x", e.Block, e.Got, e.Want)
}

// A FieldError reports a value that its field cannot hold.
type FieldError struct {
	Block int
	// Part is the descriptor, data block, timing or extension that has the
	// field. It is nil for the fixed fields of the base block.
	Part  Part
	Kind  string // what holds the field: "detailed timing"
	Field string // "vertical front porch"
	Value string // "140"
	Limit string // "at most 63"
	// Location identifies the field for a program. From [Marshal], it has only Entry and Field.
	Location Location
}

func (e *FieldError) Error() string {
	return fmt.Sprintf("block %d: %s", e.Block, e.Reason())
}

// Reason is the message without the block's number.
func (e *FieldError) Reason() string {
	return fmt.Sprintf("%s %s does not fit an EDID %s (%s)", e.Field, e.Value, e.Kind, e.Limit)
}

// FieldErrors is every value that an encoding could not hold. It is never empty.
type FieldErrors []*FieldError

func (e FieldErrors) Error() string { return errors.Join(e.Unwrap()...).Error() }

// Unwrap lets [errors.As] find the first [FieldError].
func (e FieldErrors) Unwrap() []error {
	errs := make([]error, len(e))
	for i, err := range e {
		errs[i] = err
	}
	return errs
}

// Package edidfile prepares the edid target: it splits a panel's EDID into the rows
// of a hex dump and the records of an Intel HEX file.
package edidfile

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/target"
)

// Target declares the target.
var Target = target.Target{
	Name:    "edid",
	Summary: "the EDID as binary, Intel HEX and plain hex text",
	EDID:    target.NeedsEDID,
	Prepare: prepare,
}

type view struct {
	Binary []byte
	// Rows has sixteen bytes each.
	Rows [][]byte
	// Records are Intel HEX records, from byte count to checksum.
	Records [][]byte
}

// Intel HEX record types. An EDID has at most 32 KiB, so 16-bit addresses are enough.
const (
	hexData      = 0
	hexEndOfFile = 1
)

// prepare returns what the templates need for one panel.
func prepare(in *target.Job) target.Output {
	v := view{Binary: in.Panel.EDID}
	for row := range slices.Chunk(v.Binary, 16) {
		v.Records = append(v.Records, hexRecord(16*len(v.Rows), hexData, row))
		v.Rows = append(v.Rows, row)
	}
	v.Records = append(v.Records, hexRecord(0, hexEndOfFile, nil))
	return target.Output{View: v}
}

// hexRecord returns the bytes of one Intel HEX record: count, address, type, data and checksum.
func hexRecord(address int, kind byte, data []byte) []byte {
	record := append([]byte{byte(len(data)), byte(address >> 8), byte(address), kind}, data...)
	var sum byte
	for _, b := range record {
		sum += b
	}
	return append(record, -sum)
}

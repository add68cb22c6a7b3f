// Package edid turns the bytes of an EDID into structures and back.
//
// It covers the base block of EDID 1.0 to 1.4, the CTA-861 extension and the
// timings of DisplayID 1.x and 2.0. What has no structured form is kept as raw
// bytes at the smallest level that holds it (a field, a descriptor or data
// block, a whole block), so [Decode] followed by [EDID.Encode] returns the
// bytes of any well-formed EDID.
//
// The encoder computes checksums, lengths and offsets. It never rounds or
// clamps: a value that its field cannot hold exactly is a [FieldError].
//
// Decoding accepts an EDID that breaks the standards. [EDID.Check] lists the ways
// in which it does, and [Explain] names every byte.
package edid

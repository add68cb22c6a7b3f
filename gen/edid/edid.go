package edid

import (
	"bytes"
	"fmt"
)

const (
	// BlockSize is the length of the base block and of each extension.
	BlockSize = 128
	// MaxExtensions is the most extension blocks that an EDID can declare.
	MaxExtensions = 255

	extensionCountOffset = 126
	checksumOffset       = 127
)

const header = "\x00\xff\xff\xff\xff\xff\xff\x00"

// An EDID is a base block (E-EDID 1.4, section 3) and its extensions.
type EDID struct {
	Manufacturer Manufacturer
	Product      int
	Serial       uint32
	Week         int // of manufacture: 1 to 54, 0 for unknown, or ModelYear
	Year         int // 1990 to 2245
	Version      Version

	Input Input
	// WidthCM and HeightCM are the screen's size. Both are 0 when it is unknown. From EDID 1.4 on,
	// if only one of them is 0, the other is an aspect ratio, stored as 100 × long side ÷ short
	// side − 99. For example, 16:9 is a WidthCM of 79.
	WidthCM, HeightCM int
	Gamma             int // in hundredths, from 100, or GammaInExtension
	Features          Features
	ColorType         ColorType
	Chromaticity      Chromaticity // in 1/1024

	Established EstablishedTimings
	Standard    [8]StandardTiming
	Descriptors [4]Descriptor
	Extensions  []Extension

	// OverriddenCount is byte 126 of an EDID whose block 1 overrides the count.
	// Zero stands for 1, the value that HDMI prescribes.
	OverriddenCount int
}

// Length returns the length in bytes that the EDID at the start of dump
// declares: by its extension count, or by the HDMI Forum's override of it. The
// error is [ErrHeader], a [*TruncatedError] or a [*ChecksumError].
func Length(dump []byte) (int, error) {
	if n := min(len(dump), len(header)); string(dump[:n]) != header[:n] {
		return 0, ErrHeader
	}
	blocks := 1
	for i := 0; i < blocks; i++ {
		if len(dump) < (i+1)*BlockSize {
			return 0, &TruncatedError{Block: i, Blocks: blocks, Length: len(dump)}
		}
		block := blockAt(dump, i)
		if want := checksum(block[:checksumOffset]); block[checksumOffset] != want {
			return 0, &ChecksumError{Block: i, Got: block[checksumOffset], Want: want}
		}
		if i == 0 {
			blocks += int(block[extensionCountOffset])
		} else if count := overriddenCount(block); i == 1 && count > 0 {
			blocks = 1 + count
		}
	}
	return blocks * BlockSize, nil
}

// Decode reads the EDID at the start of dump, and ignores what follows its
// declared [Length]. It fails only where Length does. The result shares no
// memory with dump.
func Decode(dump []byte) (*EDID, error) {
	length, err := Length(dump)
	if err != nil {
		return nil, err
	}
	return decodeBlocks(dump[:length]), nil
}

// decodeBlocks decodes whole blocks without checking their header, count or checksums.
func decodeBlocks(data []byte) *EDID {
	e := new(EDID)
	e.baseLayout(&coder{decoding: true, buf: blockAt(data, 0)})
	for i := 1; i < len(data)/BlockSize; i++ {
		e.Extensions = append(e.Extensions, decodeExtension(data, i))
	}
	if count := int(data[extensionCountOffset]); count > 1 && overriddenCount(blockAt(data, 1)) > 0 {
		e.OverriddenCount = count
	}
	return e
}

// Encode returns the EDID's bytes. The error is [FieldErrors].
func (e *EDID) Encode() ([]byte, error) {
	return e.encode(false).result()
}

// encode encodes every block, and returns the coder with the bytes and the errors. If explaining is
// set, the coder also has the explained fields.
func (e *EDID) encode(explaining bool) *coder {
	c := &coder{kind: "base block", explaining: explaining, extensions: e.Extensions}
	e.baseLayout(c)
	for i, x := range e.Extensions {
		block := i + 1
		c.at = Location{Block: block}
		c.embed(block*BlockSize, c.at, fmt.Sprintf("Block %d", block), x)
	}
	c.grow((1 + len(e.Extensions)) * BlockSize)
	c.at, c.group = Location{}, "Base block"

	count := len(e.Extensions)
	c.field(extensionCountOffset, 1, "extension count")
	c.about(FieldExtensionCount)
	if override := overriddenCount(blockAt(c.buf, 1)); override > 0 {
		if override != count {
			c.fail("", decimal(int64(count)), fmt.Sprintf("the override in block 1 says %d", override))
		}
		count = max(e.OverriddenCount, 1)
	} else if e.OverriddenCount != 0 {
		c.fail("", decimal(int64(e.OverriddenCount)), "it is computed unless block 1 overrides it")
	}
	number(c, "", &count, plain, wholeByte(extensionCountOffset))
	c.closeBlock()
	return c
}

// closeBlock writes the checksum of the block at the start of the buffer.
func (c *coder) closeBlock() {
	c.field(checksumOffset, 1, "checksum")
	c.buf[checksumOffset] = checksum(c.buf[:checksumOffset])
}

// checksum returns the byte that brings the sum of data to zero.
func checksum(data []byte) byte {
	var sum byte
	for _, b := range data {
		sum -= b
	}
	return sum
}

// blockAt returns block i, or nil when data ends before it does.
func blockAt(data []byte, i int) []byte {
	if len(data) < (i+1)*BlockSize {
		return nil
	}
	return data[i*BlockSize : (i+1)*BlockSize]
}

func allZero(data []byte) bool { return bytes.Count(data, []byte{0}) == len(data) }

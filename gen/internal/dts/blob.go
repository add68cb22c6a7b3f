package dts

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
)

// This file reads the flattened form, as chapter 5 of the Devicetree Specification defines it.
// It does not use u-root's pkg/dt, which allocates whatever size a damaged field asks for.

// BlobMagic starts a blob.
const BlobMagic = "\xd0\x0d\xfe\xed"

// header starts a blob. Offsets count from the start of the header.
type header struct {
	Magic, TotalSize, StructOffset, StringsOffset, ReserveOffset uint32
	Version, LastCompatibleVersion, BootCPU, StringsSize         uint32
}

// The tokens of the structure block.
const (
	beginNode = 1
	endNode   = 2
	property  = 3
	nop       = 4
	end       = 9
)

// readBlobs returns a tree for each blob in data. Blobs may follow one another or a kernel, as
// in Android's images, or be inside another, as in U-Boot's FIT images.
func readBlobs(name string, data []byte) []*Tree {
	var trees []*Tree
	budget := 3 * len(data) // blobs that overlap must not cost quadratic time
	for start := 0; budget > 0; start += len(BlobMagic) {
		skip := bytes.Index(data[start:], []byte(BlobMagic))
		if skip < 0 {
			break
		}
		start += skip
		var h header
		_, err := binary.Decode(data[start:], binary.BigEndian, &h)
		if start > 0 && (err != nil || h.Version < 16 || h.LastCompatibleVersion > 17 || h.StructOffset >= h.TotalSize) {
			continue // code that compares with the magic number holds it too
		}
		t := newTree(name)
		t.Certain = true
		if err := t.readBlob(h, data[start:]); err != nil {
			t.report(place{}, diag.Errorf("", "import", "the device-tree blob at byte %d cannot be read: %v", start, err).
				WithHelp("copy the file again, as binary data; a running system has its tree in /sys/firmware/fdt"))
		}
		trees = append(trees, t)
		budget -= int(min(uint64(h.TotalSize), uint64(len(data)-start)))
	}
	return trees
}

func (t *Tree) readBlob(h header, data []byte) error {
	switch {
	case h.Magic == 0:
		return errors.New("the file ends inside its header")
	case h.Version < 16 || h.LastCompatibleVersion > 17:
		return fmt.Errorf("its version is %d, and not 16 or 17", h.Version)
	case uint64(h.TotalSize) > uint64(len(data)):
		return fmt.Errorf("its header gives a size of %d bytes, and the file has only %d", h.TotalSize, len(data))
	case h.StructOffset > h.TotalSize || uint64(h.StringsOffset)+uint64(h.StringsSize) > uint64(h.TotalSize):
		return fmt.Errorf("its header puts a block outside its %d bytes", h.TotalSize)
	}
	// In real trees, a node takes some 150 bytes and a property 30. Maps that grow take half the time of reading.
	t.children, t.properties = make(map[member]*Node, h.TotalSize/150), make(map[member]*Property, h.TotalSize/30)
	b := blob{tree: t, rest: data[h.StructOffset:h.TotalSize], names: string(data[h.StringsOffset:][:h.StringsSize])}
	if err := b.readStructure(); err != nil {
		return fmt.Errorf("%w, near its byte %d", err, int(h.TotalSize)-len(b.rest))
	}
	return nil
}

// blob reads a structure block.
type blob struct {
	tree  *Tree
	rest  []byte
	names string
	// node is the open node, or nil outside the root.
	node *Node
}

// take returns the next bytes, and skips the padding after them.
func (b *blob) take(length uint32) ([]byte, error) {
	padded := (uint64(length) + cellSize - 1) &^ (cellSize - 1)
	if padded > uint64(len(b.rest)) {
		return nil, errors.New("a node or a property runs over its end")
	}
	data := b.rest[:length:length]
	b.rest = b.rest[padded:]
	return data, nil
}

func (b *blob) readStructure() error {
	for {
		word, err := b.take(cellSize)
		if err != nil {
			return err
		}
		switch token := binary.BigEndian.Uint32(word); {
		case token == nop:
		case token == beginNode:
			err = b.beginNode()
		case token == property && b.node != nil:
			err = b.property()
		case token == endNode && b.node != nil:
			b.node = b.node.Parent
		case token == end && b.node == nil:
			return nil
		default:
			err = fmt.Errorf("the token %#x is out of place", token)
		}
		if err != nil {
			return err
		}
	}
}

func (b *blob) beginNode() error {
	length := bytes.IndexByte(b.rest, 0)
	if length < 0 || length > maxName {
		return fmt.Errorf("a node's name has more than %d characters", maxName)
	}
	name, err := b.take(uint32(length) + 1)
	switch {
	case err != nil:
		return err
	case b.node == nil:
		b.node = b.tree.Root
	case b.node.depth == maxDepth:
		return fmt.Errorf("its nodes are nested more than %d deep", maxDepth)
	default:
		b.node = b.node.open(string(name[:length]), place{})
	}
	return nil
}

func (b *blob) property() error {
	words, err := b.take(2 * cellSize)
	if err != nil {
		return err
	}
	value, err := b.take(binary.BigEndian.Uint32(words))
	if err != nil {
		return err
	}
	name := b.names[min(uint64(binary.BigEndian.Uint32(words[cellSize:])), uint64(len(b.names))):]
	name, _, ended := strings.Cut(name[:min(len(name), maxName+1)], "\x00")
	if !ended {
		return errors.New("a property's name is not in the strings block")
	}
	b.node.set(&Property{Name: name, data: value})
	return nil
}

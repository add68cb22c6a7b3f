package edid

import "bytes"

// A Descriptor is one of the 18-byte structures of section 3.10: a
// [*DetailedTiming], [*TextDescriptor], [*RangeLimits], [*DummyDescriptor],
// [*VendorDescriptor] or [*RawDescriptor].
type Descriptor interface {
	Part
	isDescriptor()
}

const (
	descriptorSize = 18
	descriptorData = 5 // where the data of a display descriptor starts

	tagLastVendor  = 0x0f
	tagDummy       = 0x10
	tagRangeLimits = 0xfd
)

// descriptorOffset returns where descriptor i of the base block starts.
func descriptorOffset(i int) int { return 0x36 + i*descriptorSize }

// decodeDescriptor decodes one 18-byte descriptor. It returns the first structured type that
// encodes to the same bytes again, or a raw descriptor if none does.
func decodeDescriptor(data []byte) Descriptor {
	var candidates []Descriptor
	switch tag := data[3]; {
	case data[0] != 0 || data[1] != 0:
		candidates = []Descriptor{new(DetailedTiming)}
	case tag <= tagLastVendor:
		candidates = []Descriptor{new(VendorDescriptor)}
	case tag == tagDummy:
		candidates = []Descriptor{new(DummyDescriptor)}
	case tag == tagRangeLimits:
		candidates = []Descriptor{new(RangeLimits), &RangeLimits{Raw: []byte{}}}
	default:
		candidates = []Descriptor{&TextDescriptor{Kind: TextKind(tag)}}
	}
	return firstExact[Descriptor](data, candidates, &RawDescriptor{Data: bytes.Clone(data)})
}

// displayDescriptor writes the five bytes that start every descriptor that is not a timing.
func (c *coder) displayDescriptor(kind string, tag byte) {
	c.kind = kind
	c.bytes(0, "tag", []byte{0, 0, 0, tag, 0})
}

// A DummyDescriptor fills an unused slot (section 3.10.3.11).
type DummyDescriptor struct {
	Raw []byte // what a faulty one holds in place of zeros, up to 13 bytes
}

func (*DummyDescriptor) isDescriptor() {}

func (d *DummyDescriptor) layout(c *coder) {
	c.displayDescriptor("dummy descriptor", tagDummy)
	c.about(FieldRaw).tail(descriptorData, descriptorSize, "padding", &d.Raw, 0)
}

// A VendorDescriptor holds data that its manufacturer defines (section 3.10.3.12).
type VendorDescriptor struct {
	Tag  int    // 0 to 15
	Data []byte // up to 13 bytes; zeros follow
}

func (*VendorDescriptor) isDescriptor() {}

func (d *VendorDescriptor) layout(c *coder) {
	c.kind = "vendor descriptor"
	c.field(0, descriptorData, "tag")
	number(c, "", &d.Tag, hexadecimal, span{3, 3, 0})
	c.about(FieldRaw).tail(descriptorData, descriptorSize, "data", &d.Data, 0)
}

// A RawDescriptor is a descriptor that has no structured form.
type RawDescriptor struct {
	Data []byte // all 18 bytes
}

func (*RawDescriptor) isDescriptor() {}

func (d *RawDescriptor) layout(c *coder) {
	c.kind = "descriptor"
	if len(d.Data) != descriptorSize {
		c.about(FieldRaw).fail("data", countBytes(len(d.Data)), "exactly "+countBytes(descriptorSize))
		c.grow(descriptorSize)
		return
	}
	c.bytes(0, "data", d.Data)
}

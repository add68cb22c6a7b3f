package edid

// Input is the video input definition (section 3.6.1). With Analog and Raw
// both nil, the input is digital.
type Input struct {
	// BitsPerColor and Interface came with EDID 1.4, but panels that say 1.3
	// use them too, so they are coded alike in every version. Before 1.4 the
	// only valid bit is that of InterfaceDVI, which meant DFP 1.x.
	BitsPerColor int // 6, 8 and so on to 16, or 0 for undefined
	Interface    Interface

	Analog *AnalogInput
	Raw    []byte // the byte of a digital input that uses a reserved code
}

// Interface is the standard of a digital input.
type Interface uint8

// The digital interfaces.
const (
	InterfaceUndefined Interface = iota
	InterfaceDVI
	InterfaceHDMIA
	InterfaceHDMIB
	InterfaceMDDI
	InterfaceDisplayPort
)

// Names implements [Enum].
func (Interface) Names() []string {
	return []string{"undefined", "dvi", "hdmi-a", "hdmi-b", "mddi", "displayport"}
}

// An AnalogInput describes the signal that an analog display takes.
type AnalogInput struct {
	Level    SignalLevel
	Features AnalogFeatures
}

// SignalLevel is the video level above blank and the sync level below it.
type SignalLevel uint8

// The signal levels, in millivolts.
const (
	Level700And300 SignalLevel = iota
	Level714And286
	Level1000And400
	Level700And0
)

// Names implements [Enum].
func (SignalLevel) Names() []string {
	return []string{"0.7/0.3", "0.714/0.286", "1.0/0.4", "0.7/0.0"}
}

// AnalogFeatures are the kinds of sync that an analog input takes, and its setup.
type AnalogFeatures uint32

// The features of an analog input.
const (
	AnalogSerration AnalogFeatures = 1 << iota
	AnalogSyncOnGreen
	AnalogComposite
	AnalogSeparate
	AnalogPedestal // blank-to-black setup
)

// Names implements [Set].
func (AnalogFeatures) Names() []string {
	return []string{"serration", "sync-on-green", "composite-sync", "separate-sync", "pedestal"}
}

const inputOffset = 0x14

func (in *Input) baseLayout(c *coder, v Version) {
	depth, standard := span{inputOffset, 6, 4}, span{inputOffset, 3, 0}
	if c.decoding {
		switch {
		case c.get(bit(inputOffset, 7)) == 0:
			in.Analog = new(AnalogInput)
		case c.get(depth) == 7 || c.get(standard) > int64(InterfaceDisplayPort):
			in.Raw = []byte{c.buf[inputOffset]}
		}
	}
	c.field(inputOffset, 1, "input")
	c.about(FieldInput)
	switch {
	case in.Raw != nil:
		if len(in.Raw) != 1 {
			c.fail("", countBytes(len(in.Raw)), "exactly 1 byte")
			return
		}
		c.put(int64(in.Raw[0]), wholeByte(inputOffset))
	case in.Analog != nil:
		c.explain("", "analog")
		enum(c, "level", &in.Analog.Level, span{inputOffset, 6, 5})
		set(c, "features", &in.Analog.Features, span{inputOffset, 4, 0})
	default:
		c.put(1, bit(inputOffset, 7))
		c.explain("", "digital")
		in.depthLayout(c, depth)
		enum(c, "interface", &in.Interface, standard)
		if v.Minor < 4 && in.Interface == InterfaceDVI {
			c.explain("", "DFP 1.x")
		}
	}
}

func (in *Input) depthLayout(c *coder, s span) {
	const name = "bits per color"
	switch {
	case c.decoding && c.get(s) == 0, !c.decoding && in.BitsPerColor == 0:
		c.explain(name, "undefined")
	case !c.decoding && (in.BitsPerColor < 6 || in.BitsPerColor > 16):
		c.fail(name, decimal(int64(in.BitsPerColor)), "from 6 to 16")
	default:
		number(c, name, &in.BitsPerColor, scale{4, 2, decimal}, s)
	}
}

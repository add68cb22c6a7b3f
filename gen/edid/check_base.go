package edid

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
)

func (k *checker) checkBase() {
	if !k.Manufacturer.hasLetters() {
		k.report(FieldManufacturer, "the manufacturer %s is not three letters", k.Manufacturer)
	}
	switch {
	case k.Week > 54 && k.Week != ModelYear:
		k.report(FieldWeek, "week %d does not exist", k.Week)
	case k.Week >= 54 && k.Version.Minor < 4:
		k.report(FieldWeek, "week 54 and model years need EDID 1.4, and this is %s", k.Version)
	}
	k.checkInput()
	k.checkFeatures()
	for i, t := range k.Standard {
		if len(t.Raw) == 2 && t.Raw[0] <= 1 && !bytes.Equal(t.Raw, []byte{1, 1}) {
			k.reportAt(Location{List: InStandardTimings, Index: i}, "standard timing %d is % x; an unused one must be 01 01", i+1, t.Raw)
		}
	}
	k.checkDescriptors(k.Descriptors[:])
	k.checkRequiredDescriptors()
}

func (k *checker) checkInput() {
	c := new(coder)
	k.Input.baseLayout(c, k.Version)
	code := c.buf[inputOffset]
	switch {
	case code&0x80 == 0:
	case k.Version.Minor >= 4:
		if code&0x70 == 0x70 || Interface(code&0x0f) > InterfaceDisplayPort {
			k.report(FieldInput, "the input byte %#02x has a reserved colour depth or interface", code)
		}
	case code&0x7e != 0, code&1 != 0 && k.Version.Minor < 2: // bit 0 means DFP 1.x from EDID 1.2 on
		k.report(FieldInput, "the input byte %#02x gives a colour depth or interface in the layout of EDID 1.4, but this is %s, where those bits are reserved", code, k.Version)
	}
}

func (k *checker) checkFeatures() {
	switch signalled, matches := k.Features&SRGB != 0, k.Chromaticity == SRGBChromaticity(); {
	case signalled && !matches:
		k.report(FieldSRGB, "the sRGB feature is set, but the chromaticity is not that of sRGB")
	case matches && !signalled:
		k.report(FieldSRGB, "the chromaticity is that of sRGB, but the sRGB feature is not set")
	}
	preferred := k.Features&PreferredIsNative != 0
	if k.Version.Minor == 3 && !preferred {
		k.report(FieldPreferredIsNative, "EDID 1.3 must mark its first detailed timing as preferred")
	}
	if (preferred || k.Version.Minor >= 4) && !bytesOf(k.Descriptors[0]).isTiming() {
		k.report(FieldDescriptors, "descriptor 1 must be the preferred timing")
	}
}

// descriptorBytes are the 18 bytes of a descriptor. A rule reads them to treat raw and structured
// descriptors alike.
type descriptorBytes []byte

func bytesOf(d Descriptor) descriptorBytes {
	c := new(coder)
	c.embed(0, Location{}, "", d)
	c.grow(descriptorSize)
	return c.buf
}

func (d descriptorBytes) isTiming() bool       { return !allZero(d[:2]) }
func (d descriptorBytes) hasTag(tag byte) bool { return !d.isTiming() && d[3] == tag }

func (k *checker) hasDescriptor(tag byte) bool {
	return slices.ContainsFunc(k.Descriptors[:], func(d Descriptor) bool { return bytesOf(d).hasTag(tag) })
}

func (k *checker) checkRequiredDescriptors() {
	if k.Version.Minor < 3 {
		return
	}
	if !k.hasDescriptor(byte(ProductName)) {
		k.report(FieldDescriptors, "there is no product name descriptor")
	}
	if (k.Version.Minor == 3 || k.Features&ContinuousFrequency != 0) && !k.hasDescriptor(tagRangeLimits) {
		k.report(FieldRangeLimits, "there is no range limits descriptor, which EDID 1.3 and continuous-frequency displays need")
	}
}

// isSPWG reports whether the EDID is that of a notebook panel that keeps binary data in two text
// descriptors (SPWG 3.8, section 5.7). The second of them then holds a channel count.
func (k *checker) isSPWG() bool {
	d, last := k.Descriptors, bytesOf(k.Descriptors[3])
	return bytesOf(d[0]).isTiming() && bytesOf(d[1]).isTiming() && bytesOf(d[2]).hasTag(byte(PlainText)) &&
		last.hasTag(byte(PlainText)) && (last[13] == 1 || last[13] == 2) && last[14] <= 1
}

func (k *checker) checkDescriptors(descriptors []Descriptor) {
	defer k.enter(InBlock, 0)
	timingsOver := false
	for i, d := range descriptors {
		k.enter(InDescriptors, i)
		where := fmt.Sprintf("descriptor %d", i+1)
		data := bytesOf(d)
		if !data.isTiming() {
			timingsOver = true
			k.checkDisplayDescriptor(where, data)
			continue
		}
		if timingsOver {
			k.report(NoField, "%s is a detailed timing after a descriptor that is not; timings come first", where)
		}
		t := new(DetailedTiming)
		t.layout(&coder{decoding: true, buf: data})
		k.checkDetailedTiming(where, t)
	}
}

func (k *checker) checkDisplayDescriptor(where string, data []byte) {
	const lowestDefinedTag = 0xf7
	tag := data[3]
	if data[2] != 0 || data[4] != 0 && (tag != tagRangeLimits || k.Version.Minor < 4) {
		k.report(NoField, "%s has reserved bytes that are not zero: it starts % x", where, data[:descriptorData])
	}
	if k.Version.Minor == 0 {
		k.report(NoField, "%s is not a detailed timing, and EDID 1.0 has no other descriptors", where)
	}
	switch {
	case allZero(data):
		k.report(NoField, "%s is all zeros; an unused one must be a dummy descriptor", where)
	case tag == tagDummy && !allZero(data[descriptorData:]):
		k.report(NoField, "%s is a dummy descriptor that holds data", where)
	case tag > tagDummy && tag < lowestDefinedTag:
		k.report(NoField, "%s has the reserved tag %#02x", where, tag)
	case tag == tagRangeLimits:
		k.checkRangeLimits(where, data)
	case tag == byte(PlainText) && k.at.Block == 0 && k.isSPWG():
	case textKinds[TextKind(tag)] != "":
		k.checkText(fmt.Sprintf("the %s in %s", textKinds[TextKind(tag)], where), string(data[descriptorData:]))
	}
}

func (k *checker) checkText(what, data string) {
	text, padding, _ := strings.Cut(data, "\n")
	switch {
	case strings.ContainsFunc(text, isUnprintable):
		k.report(FieldText, "%s has a character that is not printable ASCII", what)
		return
	case text == "":
		k.report(FieldText, "%s is empty", what)
	case strings.HasSuffix(text, " "):
		k.report(FieldText, "%s, %q, ends in a space", what, text)
	}
	if strings.ContainsFunc(padding, isUnprintable) {
		k.report(FieldRaw, "%s is not padded with spaces after its line feed", what)
	}
}

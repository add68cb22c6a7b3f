package edidspec

import (
	"errors"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/edid"
)

type videoCode edid.VideoCode

const nativeSuffix = " native"

func (v *videoCode) UnmarshalText(text []byte) error {
	number, native := strings.CutSuffix(normalized(text), nativeSuffix)
	vic, err := strconv.ParseUint(strings.TrimSpace(number), 10, 8)
	if err != nil {
		return errors.New("a video code is a number up to 255; write it as in 4, or 16 native")
	}
	*v = videoCode{VIC: int(vic), Native: native}
	return nil
}

func (v videoCode) MarshalText() ([]byte, error) {
	text := strconv.Itoa(v.VIC)
	if v.Native {
		text += nativeSuffix
	}
	return []byte(text), nil
}

func videoBlock(codes []videoCode, ycbcr420Only bool) *edid.VideoBlock {
	return &edid.VideoBlock{Codes: mapList(codes, func(v videoCode) edid.VideoCode { return edid.VideoCode(v) }), YCbCr420Only: ycbcr420Only}
}

type ycbcr420Map struct {
	// The places of the formats in the list under video, from 1.
	Positions []int `yaml:"positions" spec:"min=1,max=240"`
	// The number of bytes after the block's header, if it is to end in zeros. Default: as few as hold the positions.
	Length int `yaml:"length" spec:"max=31"`
}

type videoCapability struct {
	// A source may choose between full and limited range for RGB.
	SelectableRGB bool `yaml:"selectable-rgb"`
	// A source may choose between full and limited range for YCbCr.
	SelectableYCC bool `yaml:"selectable-ycc"`
	// How the preferred format is scanned. Default: none, which means like the other formats of its kind.
	Preferred word[edid.Scan] `yaml:"preferred-scan"`
	// How computer formats are scanned. Default: none, for not supported.
	IT word[edid.Scan] `yaml:"it-scan"`
	// How television formats are scanned. Default: none, for not supported.
	CE word[edid.Scan] `yaml:"ce-scan"`
}

func (s *videoCapability) build() *edid.VideoCapabilityBlock {
	return &edid.VideoCapabilityBlock{
		SelectableRGB: s.SelectableRGB, SelectableYCC: s.SelectableYCC, Preferred: code(s.Preferred), IT: code(s.IT), CE: code(s.CE),
	}
}

func describeVideoCapability(b *edid.VideoCapabilityBlock) *videoCapability {
	return &videoCapability{
		SelectableRGB: b.SelectableRGB, SelectableYCC: b.SelectableYCC,
		Preferred: wordUnlessFirst(b.Preferred), IT: wordUnlessFirst(b.IT), CE: wordUnlessFirst(b.CE),
	}
}

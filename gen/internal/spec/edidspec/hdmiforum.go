package edidspec

import (
	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

type hdmiForum struct {
	// Write the block with an extended tag (HF-SCDB), and not as a vendor's (HF-VSDB).
	SinkCapability bool `yaml:"sink-capability"`
	// The version of the block. Default: 1.
	Version *int `yaml:"version" spec:"max=255"`
	// The highest TMDS character rate if it is above 340 MHz, in steps of 5 MHz.
	MaxTMDSRate panel.Hertz `yaml:"max-tmds-rate" spec:"min=0"`
	// The flags, by HDMI's names.
	Features words[edid.ForumFeatures] `yaml:"features"`
	// The fastest fixed rate link, as lanes and Gbit/s. Default: none.
	MaxFRL word[edid.FRLRate] `yaml:"max-frl"`
	// The lowest variable refresh rate, in whole hertz.
	MinVRR panel.Hertz `yaml:"min-vrr" spec:"min=0"`
	// The highest variable refresh rate, in whole hertz.
	MaxVRR panel.Hertz `yaml:"max-vrr" spec:"min=0"`
	// The flags of display stream compression and of quick media switching.
	DSC words[edid.DSCFeatures] `yaml:"dsc-features"`
	// The fastest link with compression. Default: none.
	DSCMaxFRL word[edid.FRLRate] `yaml:"dsc-max-frl"`
	// The most slices of a line, and the clock of each. Default: none.
	DSCMaxSlices word[edid.DSCSlices] `yaml:"dsc-max-slices"`
	// The most KiB of chunks in a line. Default: 1.
	DSCChunkKiB int `yaml:"dsc-chunk-kib" spec:"min=1,max=64"`
	ending
}

const defaultForumVersion = 1

// SlowestFRL returns the slowest fixed rate link of HDMI 2.1 that carries a format, and whether there
// is one. If there is none, it returns the fastest.
//
// The link compresses the blanking, so only the active pixels of each line count, and it sends 18 bits
// for every 16. For example, 3840 pixels at 270 kHz and 24 bits need 28.0 Gbit/s, and so 4 lanes of 8.
func SlowestFRL(f edid.Format, bitsPerPixel int) (edid.FRLRate, bool) {
	needed := int64(f.Width) * f.LineHz * int64(bitsPerPixel) * 18 / 16
	for i, gigabits := range [...]int64{3 * 3, 3 * 6, 4 * 6, 4 * 8, 4 * 10, 4 * 12} {
		if needed <= gigabits*1e9 {
			return edid.FRL3x3 + edid.FRLRate(i), true
		}
	}
	return edid.FRL4x12, false
}

func (s *hdmiForum) build() *edid.HDMIForumBlock {
	return &edid.HDMIForumBlock{
		SinkCapability: s.SinkCapability, Version: optional.Or(s.Version, defaultForumVersion), MaxTMDSRateHz: int64(s.MaxTMDSRate),
		Features: s.Features.bits(), MaxFRL: code(s.MaxFRL), MinVRRHz: int64(s.MinVRR), MaxVRRHz: int64(s.MaxVRR),
		DSC: s.DSC.bits(), DSCMaxFRL: code(s.DSCMaxFRL), DSCMaxSlices: code(s.DSCMaxSlices), DSCChunkCode: max(s.DSCChunkKiB-1, 0),
		Ending: s.ending.build(),
	}
}

func describeHDMIForum(b *edid.HDMIForumBlock) *hdmiForum {
	s := &hdmiForum{
		SinkCapability: b.SinkCapability, Version: unless(b.Version, defaultForumVersion), MaxTMDSRate: panel.Hertz(b.MaxTMDSRateHz),
		Features: wordsOf(b.Features), MaxFRL: wordUnlessFirst(b.MaxFRL), MinVRR: panel.Hertz(b.MinVRRHz), MaxVRR: panel.Hertz(b.MaxVRRHz),
		DSC: wordsOf(b.DSC), DSCMaxFRL: wordUnlessFirst(b.DSCMaxFRL), DSCMaxSlices: wordUnlessFirst(b.DSCMaxSlices),
		ending: describeEnding(b.Ending),
	}
	if b.DSCChunkCode != 0 {
		s.DSCChunkKiB = b.DSCChunkCode + 1
	}
	return s
}

package edidspec

import (
	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

type audioFormat struct {
	// How the audio is coded.
	Coding word[edid.AudioCoding] `yaml:"coding" spec:"required"`
	// The most channels.
	Channels int `yaml:"channels" spec:"required,min=1,max=8"`
	// The sample rates.
	Rates words[edid.SampleRates] `yaml:"rates"`
	// For lpcm: the sample sizes.
	Depths words[edid.SampleDepths] `yaml:"depths"`
	// For ac3, mpeg1, mp3, mpeg2, aac-lc, dts and atrac: the highest bit rate, in steps of 8 kbps.
	MaxBitRate panel.BitRate `yaml:"max-bit-rate" spec:"min=0"`
	// For the other codings: the value that CTA-861 leaves to the coding.
	Detail int `yaml:"detail" spec:"max=255"`
}

func (b *builder) audioBlock(formats []audioFormat, at diag.Path) *edid.AudioBlock {
	block := new(edid.AudioBlock)
	for i, s := range formats {
		f := edid.AudioFormat{
			Coding: code(s.Coding), Channels: s.Channels, Rates: s.Rates.bits(),
			Depths: s.Depths.bits(), MaxBitRate: int64(s.MaxBitRate), Detail: s.Detail,
		}
		reason := string(s.Coding) + " has none"
		b.refuseIf(f.Depths != 0 && f.Coding != edid.AudioLPCM, at.To(i, "depths"), reason)
		b.refuseIf(f.MaxBitRate != 0 && !f.Coding.HasBitRate(), at.To(i, "max-bit-rate"), reason)
		b.refuseIf(f.Detail != 0 && f.Coding <= edid.AudioATRAC, at.To(i, "detail"), reason)
		block.Formats = append(block.Formats, f)
	}
	return block
}

func describeAudioFormat(f edid.AudioFormat) audioFormat {
	return audioFormat{
		Coding: wordOf(f.Coding), Channels: f.Channels, Rates: wordsOf(f.Rates),
		Depths: wordsOf(f.Depths), MaxBitRate: panel.BitRate(f.MaxBitRate), Detail: f.Detail,
	}
}

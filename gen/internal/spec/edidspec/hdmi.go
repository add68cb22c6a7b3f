package edidspec

import (
	"errors"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

type hdmi struct {
	// The source's place in the CEC tree. Default: 1.0.0.0.
	Address *physicalAddress `yaml:"physical-address"`
	// Deep colour and the other flags.
	Features words[edid.HDMIFeatures] `yaml:"features"`
	// The highest TMDS clock, in steps of 5 MHz. Default: not stated.
	MaxTMDSClock panel.Hertz `yaml:"max-tmds-clock" spec:"min=0"`
	// The kinds of content that have a picture mode.
	Content words[edid.ContentTypes] `yaml:"content-types"`
	// The delay of progressive formats.
	Latency *latency `yaml:"latency"`
	// The delay of interlaced formats, if it differs.
	InterlacedLatency *latency `yaml:"interlaced-latency"`
	// The 4K and 3D formats of HDMI 1.4.
	Video *hdmiVideo `yaml:"video"`
	ending
}

type latency struct {
	// The delay of the picture, in steps of 2 ms. Default: unknown.
	Video *panel.Microseconds `yaml:"video"`
	// The delay of the sound, in steps of 2 ms. Default: unknown.
	Audio *panel.Microseconds `yaml:"audio"`
	// There is no picture.
	NoVideo bool `yaml:"no-video"`
	// There is no sound.
	NoAudio bool `yaml:"no-audio"`
}

type hdmiVideo struct {
	// How to read the screen size. Default: unqualified.
	ImageSize word[edid.ImageSizeMeaning] `yaml:"image-size"`
	// The 4K formats by HDMI's own codes, 1 to 4.
	VICs []int `yaml:"vics" spec:"items=7,max=255"`
	// The display takes the mandatory 3D formats.
	Has3D bool `yaml:"has-3d"`
	// The 3D structures that the first 16 formats under video share.
	All3D *commonStereo `yaml:"common-3d"`
	// The 3D structures of single formats.
	Each3D []formatStereo `yaml:"formats-3d" spec:"items=31"`
}

type commonStereo struct {
	// The ways to send two views.
	Structures words[edid.Structures3D] `yaml:"structures"`
	// The places of the formats that have them, from 1. Default: all.
	Positions []int `yaml:"positions" spec:"items=16,min=1,max=16"`
}

type formatStereo struct {
	// The format's place in the list under video, from 1.
	Position int `yaml:"position" spec:"required,min=1,max=16"`
	// The way to send two views.
	Structure word[edid.Structure3D] `yaml:"structure" spec:"required"`
	// For side-by-side-half: HDMI's code for the subsampling.
	Detail int `yaml:"detail" spec:"max=15"`
}

type physicalAddress edid.PhysicalAddress

const defaultAddress physicalAddress = 0x1000

func (a *physicalAddress) UnmarshalText(text []byte) error {
	n, ok := parseNumbers(normalized(text), ".", 4, 16, 4)
	if !ok {
		return errors.New("a physical address is four hex digits; write it as in 1.0.0.0")
	}
	*a = physicalAddress(n[0]<<12 | n[1]<<8 | n[2]<<4 | n[3])
	return nil
}

func (a physicalAddress) MarshalText() ([]byte, error) {
	return []byte(edid.PhysicalAddress(a).String()), nil
}

func (b *builder) hdmi(s *hdmi, at diag.Path) *edid.HDMIBlock {
	block := &edid.HDMIBlock{
		Address: edid.PhysicalAddress(optional.Or(s.Address, defaultAddress)), Features: s.Features.bits(),
		MaxTMDSClockHz: int64(s.MaxTMDSClock), Content: s.Content.bits(), Ending: s.build(),
		Latency: b.latency(s.Latency, at.To("latency")), InterlacedLatency: b.latency(s.InterlacedLatency, at.To("interlaced-latency")),
	}
	if v := s.Video; v != nil {
		block.Video = &edid.HDMIVideo{ImageSize: code(v.ImageSize), VICs: v.VICs, Has3D: v.Has3D}
		if all := v.All3D; all != nil {
			block.Video.All3D = &edid.Common3D{Structures: all.Structures.bits(), Masked: all.Positions != nil, Positions: all.Positions}
		}
		for i, f := range v.Each3D {
			b.refuseIf(f.Detail != 0 && code(f.Structure) != edid.SideBySideHalf, at.To("video", "formats-3d", i, "detail"), string(f.Structure)+" has none")
			block.Video.Each3D = append(block.Video.Each3D, edid.Format3D{Position: f.Position, Structure: code(f.Structure), Detail: f.Detail})
		}
	}
	return block
}

func describeHDMI(b *edid.HDMIBlock) *hdmi {
	s := &hdmi{
		Address: unless(physicalAddress(b.Address), defaultAddress), Features: wordsOf(b.Features),
		MaxTMDSClock: panel.Hertz(b.MaxTMDSClockHz), Content: wordsOf(b.Content), ending: describeEnding(b.Ending),
		Latency: describeLatency(b.Latency), InterlacedLatency: describeLatency(b.InterlacedLatency),
	}
	if v := b.Video; v != nil {
		s.Video = &hdmiVideo{ImageSize: wordUnlessFirst(v.ImageSize), VICs: v.VICs, Has3D: v.Has3D}
		if all := v.All3D; all != nil {
			s.Video.All3D = &commonStereo{Structures: wordsOf(all.Structures)}
			if all.Masked {
				s.Video.All3D.Positions = given(all.Positions)
			}
		}
		s.Video.Each3D = mapList(v.Each3D, func(f edid.Format3D) formatStereo {
			return formatStereo{Position: f.Position, Structure: wordOf(f.Structure), Detail: f.Detail}
		})
	}
	return s
}

const latencyStep panel.Microseconds = 2000

// noOutput is the latency code of a display that has no picture, or no sound.
const noOutput = 255

func (b *builder) latency(s *latency, at diag.Path) *edid.Latency {
	if s == nil {
		return nil
	}
	encode := func(key string, delay *panel.Microseconds, none bool) int {
		switch {
		case none:
			b.refuseIf(delay != nil, at.To(key), "no-"+key+" is set")
			return noOutput
		case delay != nil:
			return 1 + exactSteps(b, at.To(key), *delay, latencyStep, (noOutput-2)*latencyStep)
		}
		return 0
	}
	return &edid.Latency{Video: encode("video", s.Video, s.NoVideo), Audio: encode("audio", s.Audio, s.NoAudio)}
}

func describeLatency(l *edid.Latency) *latency {
	if l == nil {
		return nil
	}
	delay := func(code int) *panel.Microseconds {
		if code == 0 || code == noOutput {
			return nil
		}
		return new(panel.Microseconds(code-1) * latencyStep)
	}
	return &latency{Video: delay(l.Video), Audio: delay(l.Audio), NoVideo: l.Video == noOutput, NoAudio: l.Audio == noOutput}
}

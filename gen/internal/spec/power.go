package spec

import "github.com/panelgen/panelgen/gen/panel"

type power struct {
	// The logic supplies. The sequence switches them as one.
	Rails []rail `yaml:"rails" spec:"items=16"`
	// The power sequence, keyed by meaning, since datasheets number their T figures differently. The numbers given
	// here are the eDP standard's.
	Sequence sequence `yaml:"sequence"`
}

type rail struct {
	// The supply's name in the datasheet, such as VDD.
	Name string `yaml:"name"`
	// The voltage.
	Voltage span[panel.Millivolts] `yaml:"voltage"`
	// The current drawn.
	Current span[panel.Microamps] `yaml:"current"`
	// The current at power-on.
	Inrush span[panel.Microamps] `yaml:"inrush"`
	// The power drawn.
	Power span[panel.Milliwatts] `yaml:"power"`
	// The ripple allowed, peak to peak.
	Ripple span[panel.Millivolts] `yaml:"ripple"`
}

type sequence struct {
	// The supply's ramp from 10 % to 90 % (T1).
	Rise span[panel.Microseconds] `yaml:"rise"`
	// How long after power the panel shows black by itself (T2).
	PowerToBlackVideo span[panel.Microseconds] `yaml:"power-to-black-video"`
	// How long after power the panel raises HPD (T3).
	PowerToHPD span[panel.Microseconds] `yaml:"power-to-hpd"`
	// From a stable supply to the start of video.
	PowerToVideo span[panel.Microseconds] `yaml:"power-to-video"`
	// How long after valid video the panel shows it (T7).
	VideoToDisplay span[panel.Microseconds] `yaml:"video-to-display"`
	// From valid video to backlight on (T8).
	VideoToBacklight span[panel.Microseconds] `yaml:"video-to-backlight"`
	// From backlight off to the end of video (T9).
	BacklightOffToVideoOff span[panel.Microseconds] `yaml:"backlight-off-to-video-off"`
	// From the end of video to supply off (T10).
	VideoOffToPowerOff span[panel.Microseconds] `yaml:"video-off-to-power-off"`
	// The supply's ramp from 90 % to 10 % (T11).
	Fall span[panel.Microseconds] `yaml:"fall"`
	// How long the supply stays off before the next power-on (T12).
	OffTime span[panel.Microseconds] `yaml:"off-time"`
}

func (p power) model() panel.Power {
	s := p.Sequence
	out := panel.Power{Sequence: panel.Sequence{
		Rise: s.Rise.model(), PowerToBlackVideo: s.PowerToBlackVideo.model(), PowerToHPD: s.PowerToHPD.model(),
		PowerToVideo: s.PowerToVideo.model(), VideoToDisplay: s.VideoToDisplay.model(), VideoToBacklight: s.VideoToBacklight.model(),
		BacklightOffToVideoOff: s.BacklightOffToVideoOff.model(), VideoOffToPowerOff: s.VideoOffToPowerOff.model(),
		Fall: s.Fall.model(), OffTime: s.OffTime.model(),
	}}
	for _, r := range p.Rails {
		out.Rails = append(out.Rails, r.model())
	}
	return out
}

func (r rail) model() panel.Rail {
	return panel.Rail{
		Name: r.Name, Voltage: r.Voltage.model(), Current: r.Current.model(),
		Inrush: r.Inrush.model(), Power: r.Power.model(), Ripple: r.Ripple.model(),
	}
}

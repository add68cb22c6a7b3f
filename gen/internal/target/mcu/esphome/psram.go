package esphome

import (
	"github.com/panelgen/panelgen/gen/internal/chip/host"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// psram is a memory from which an ESP32-S3 feeds a parallel bus. The picture drifts if it is too
// slow, so the package stops such a build.
type psram struct {
	host string
	// Keys selects it in ESPHome, and Rate is its megahertz times 1 for quad and 2 for octal.
	Keys string
	Rate int
}

// Nearly every board with an RGB panel has the usual PSRAM.
var (
	usualPSRAM = psram{"esp32-s3-octal-psram", "{mode: octal, speed: 80MHz}", 160}
	psrams     = []psram{{"esp32-s3-quad-psram", "{speed: 80MHz}", 80}, usualPSRAM, {"esp32-s3-octal-psram-120", "{mode: octal, speed: 120MHz}", 240}}
)

func (p psram) maxClock() panel.Hertz {
	clock, _ := host.Named(p.host)
	return clock.Max
}

// psramFor returns the slowest PSRAM that feeds a clock, or nil.
func psramFor(clock panel.Hertz) *psram {
	for _, p := range psrams {
		if clock <= p.maxClock() {
			return &p
		}
	}
	return nil
}

// fitPSRAM returns the panel's mode. If the spec names no host, that is slowed down for the usual PSRAM, as far as the panel allows.
func fitPSRAM(j *target.Job) panel.Mode {
	wanted, most := j.Panel.Preferred(), usualPSRAM.maxClock()
	if j.Host != "" || wanted.Clock <= most {
		return wanted
	}
	m, unfit := timing.Fit(j.Panel, wanted, timing.Source{Max: most})
	if unfit != nil {
		j.Note(target.ClockPath, "psram", "state under `limits` how slowly the panel may run, or use an ESP32-P4",
			"an ESP32-S3's octal PSRAM at 80 MHz feeds at most %v, and at %v the picture would drift, so the package stops such a build", most, wanted.Clock)
		return wanted
	}
	j.Note(target.ClockPath, "psram", "if your board has another PSRAM, name it under `board.host`",
		"the entry runs the panel at %v, since an ESP32-S3's octal PSRAM cannot feed %v", m.Clock, wanted.Clock)
	return m
}

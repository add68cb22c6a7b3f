package panel

import "slices"

// Assumption names a value that the spec's source does not give, so that the spec holds a
// default or a likely value in its place.
type Assumption string

// The values that a spec can mark as assumed. Most have the name of their key.
const (
	AssumedType           Assumption = "type"
	AssumedBitsPerColor   Assumption = "bits-per-color"
	AssumedLanes          Assumption = "lanes"
	AssumedChannels       Assumption = "channels"
	AssumedBusFormat      Assumption = "bus-format"
	AssumedDEPolarity     Assumption = "de-polarity"
	AssumedSyncSampleEdge Assumption = "sync-sample-edge"
	AssumedHSyncPolarity  Assumption = "hsync-polarity"
	AssumedVSyncPolarity  Assumption = "vsync-polarity"
	AssumedPowerToHPD     Assumption = "power-to-hpd"
	// AssumedDelays stands for the whole of power.sequence.
	AssumedDelays Assumption = "delays"
	AssumedSize   Assumption = "size"
	// AssumedSyncWidth stands for a sync of 1 where the source has 0.
	AssumedSyncWidth Assumption = "sync-width"
	// AssumedPowerSteps stands for the steps of power.up and power.down that are only the usual ones.
	AssumedPowerSteps Assumption = "power-steps"
	// AssumedPinPolarity stands for the active levels of power.controls.
	AssumedPinPolarity Assumption = "pin-polarity"
)

// Words returns the entries that a spec's list `assumed` can have.
func (Assumption) Words() (words []string) {
	for _, a := range []Assumption{
		AssumedType, AssumedBitsPerColor, AssumedLanes, AssumedChannels, AssumedBusFormat, AssumedDEPolarity, AssumedSyncSampleEdge,
		AssumedHSyncPolarity, AssumedVSyncPolarity, AssumedPowerToHPD, AssumedDelays, AssumedSize, AssumedSyncWidth, AssumedPowerSteps,
		AssumedPinPolarity,
	} {
		words = append(words, string(a))
	}
	return words
}

// Assume marks a value as assumed, unless it is already.
func (p *Panel) Assume(a Assumption) {
	if !p.Assumes(a) {
		p.Assumed = append(p.Assumed, a)
	}
}

// Assumes reports whether the spec marks a value as assumed. An output that can leave the
// value open, as the kernel's flags can, should do so.
func (p *Panel) Assumes(a Assumption) bool { return slices.Contains(p.Assumed, a) }

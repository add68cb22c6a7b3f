package found

import "github.com/panelgen/panelgen/gen/panel"

// Level returns the polarity for a source that gives it as a flag.
func Level(isHigh bool) panel.Polarity {
	if isHigh {
		return panel.High
	}
	return panel.Low
}

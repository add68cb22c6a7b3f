// Package esp32 knows what the display hardware of the ESP32 family can do under
// ESP-IDF's drivers. A panel goes in, and either the settings of its bus or the reasons
// for a refusal come out. The targets esp-idf and esphome share it.
//
// The limits are those of the ESP32-S3 and the ESP32-P4 in ESP-IDF 5.4 to 6.0.
package esp32

import (
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

const megahertz panel.Hertz = 1_000_000

// requireCount refuses a count of a mode that is outside the range of its register.
func requireCount(j *target.Job, at diag.Path, what string, value, least, most int) {
	const help = "change the value within the datasheet's limits; if they do not allow that, an ESP32 cannot drive this panel"
	target.Limit[int]{At: at, What: what, Value: value, Min: least, Max: most, Help: help}.Require(j)
}

package esp32

import (
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// CheckI80 returns the write clock for an 8080 panel, and refuses one that ESP-IDF's driver cannot drive.
func CheckI80(j *target.Job) panel.Hertz {
	const mostDivider, parameterBytes = 64, 32
	link := j.Panel.Interface
	target.Limit[panel.Hertz]{
		At: "interface.write-clock", What: "the write clock", Value: min(link.WriteClock, spiSource), Min: spiSource / mostDivider, Max: spiSource,
		Help: "raise it within the datasheet's limits",
	}.Require(j)
	// The driver copies a command's parameters into a small buffer, one to each word of the bus.
	for _, list := range target.SentLists(j.Plan) {
		for i, c := range list.Commands {
			target.Limit[int]{
				At: j.CommandPath(list.Name, i), What: "the number of parameters", Value: max(0, len(c.Data)-1), Max: parameterBytes * 8 / link.DataLines,
				Help: "use the target c, with a driver of your own for the bus",
			}.Require(j)
		}
	}
	return SPIClock(link)
}

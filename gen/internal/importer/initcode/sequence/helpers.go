package sequence

import (
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
)

// ReportOwnWaits is for a function that the code calls and whose body is not read, such as the one
// that sends a table. It reports the first wait that makes the panel's times other than they seem:
//
//	MDELAY(row->count * 10);        vTaskDelay(row->delay);        if (cmd == 0x11) mdelay(120);
func ReportOwnWaits(f *script.File, b *script.Block) {
	// A shorter wait only paces the bits or the packets on the bus.
	const shortestMS = 5
	isDelay := saysWait(script.WordsOf(b.Name))
	for _, s := range b.Statements {
		words := script.WordsOf(s.Name)
		if s.Kind != script.Call || len(s.Args) != 1 || !saysWait(words) || timeUnit(words) == 1 {
			continue
		}
		time := s.Args[0]
		text := withoutSpaces(time.Tokens)
		inTicks, isScaled := countsTicks(s.Name) && !convertsToTicks(text), !time.Known() && strings.ContainsAny(text, "*<")
		if inTicks || !isDelay && (isScaled || time.Known() && time.Number >= shortestMS) {
			f.Lostf(s.At, "check the spec's waits against it", "%s waits by a rule of its own, %s(%v), which the spec does not follow", script.Short(b.Name), script.Short(s.Name), time)
			return
		}
	}
}

// withoutSpaces returns the text of tokens in one spelling, as in "n>>8".
func withoutSpaces(tokens []csource.Token) string {
	return strings.ReplaceAll(csource.Join(tokens), " ", "")
}

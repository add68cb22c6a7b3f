package sequence

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/panel"
)

// fit is the evidence that a group's packets have a header.
type fit struct {
	header header
	// matches counts the packets that suit the header, and known those that are then well-known commands.
	matches, known int
	// convincing says that the matches cannot be chance.
	convincing bool
}

// chooseHeader returns the header of a group's packets, which is nil if they have none. If the
// evidence is not clear, it also returns another header that fits.
func chooseHeader(g *group, packets []*event, isMain bool) (h, rival header, certain bool) {
	plain := measure(nil, packets)
	var fits []fit
	for _, h := range headers {
		f := measure(h, packets)
		announced := g.role == announcesType && h[0] == dataType || g.role == announcesCount && h.countIndex() == 0
		if announced && (len(h) == 1 || f.convincing) || !g.role.announces() && f.isPlausible(plain, packets, isMain) {
			fits = append(fits, f)
		}
	}
	slices.SortStableFunc(fits, func(a, b fit) int { return cmp.Or(b.known-a.known, b.strength()-a.strength(), b.matches-a.matches) })
	if h := almostCounted(packets); h != nil && len(fits) == 0 && plain.known == 0 {
		return nil, h, false
	}
	if len(fits) == 0 || !g.role.announces() && fits[0].known < plain.known {
		// Code that was pasted together from two sources has a mode in only some calls.
		withMode := count(packets, func(e *event) bool { return len(e.values) > 2 && e.values[0].Number == 0x01 })
		takesPackets := g.first.Kind == script.Call && !g.takesCommand
		return nil, header{mode}, !takesPackets || withMode < 2 || rarely(withMode, len(packets))
	}
	best := fits[0]
	if !g.role.announces() && best.known == plain.known && !best.convincing {
		return best.header, nil, false
	}
	for _, other := range fits[1:] {
		if other.known == best.known && other.strength() >= min(best.strength(), len(best.header)) && other.matches >= best.matches && differ(best.header, other.header, packets) {
			return best.header, other.header, false
		}
	}
	return best.header, nil, true
}

// almostCounted returns a header whose count is right or off by one in each packet, or nil. In a
// short file, a few wrong counts leave no other sign that they are counts.
func almostCounted(packets []*event) header {
	for _, h := range []header{{byteCount}, {command, parameterCount}} {
		lengths, largest := map[int]bool{}, int64(0)
		near := count(packets, func(e *event) bool {
			if len(e.values) < 2 {
				return false
			}
			stated := e.values[h.countIndex()].Number
			lengths[len(e.values)], largest = true, max(largest, stated)
			off := stated - int64(len(e.values)-len(h))
			return -1 <= off && off <= 1
		})
		if near == len(packets) && len(lengths) > 1 && largest >= 3 {
			return h
		}
	}
	return nil
}

// strength is the number of fields that a fit confirms.
func (f fit) strength() int {
	if !f.convincing {
		return 0
	}
	return len(f.header)
}

func differ(a, b header, packets []*event) bool {
	return slices.ContainsFunc(packets, func(e *event) bool {
		return !slices.Equal(numbersOf(a.payload(e.values)), numbersOf(b.payload(e.values)))
	})
}

// measure collects the evidence for a header.
func measure(h header, packets []*event) fit {
	f := fit{header: h}
	count := h.countIndex()
	counts, decimalCounts, zeros, long := map[int64]bool{}, 0, 0, 0
	for _, e := range packets {
		if len(e.values) == 0 || len(packets[0].values) == 0 || h.mismatch(e.values, packets[0].values) >= 0 {
			continue
		}
		f.matches++
		payload := h.payload(e.values)
		if isWellKnown(payload) {
			f.known++
		}
		if len(payload) > 1 {
			long++
		}
		switch {
		case count < 0:
		case e.values[count].Number == 0:
			zeros++
		case e.values[count].Notation == script.Decimal && payload[0].Notation == script.Hex:
			decimalCounts++
		default:
			counts[e.values[count].Number] = true
		}
	}
	// A count of zero shows nothing, because many registers are set to zero.
	informative := f.matches - zeros
	if informative == 0 || zeros > 0 && !mostly(informative, len(packets)-zeros) || slices.Contains(h, mode) && long == 0 && f.known < f.matches {
		return fit{header: h}
	}
	switch f.convincing = informative >= enough && mostly(f.matches, len(packets)); {
	case count >= 0:
		varied := len(counts) > 1 && f.matches >= enough || informative >= 2*enough
		f.convincing = (varied || mostly(decimalCounts, informative)) && mostly(f.matches, len(packets))
	case slices.Equal(h, header{mode}):
		f.convincing = f.convincing && isSendMode(packets[0].values[0]) && packets[0].values[0].Number != 0
	}
	return f
}

// isPlausible reports whether a header has to be considered beside the reading without one.
func (f fit) isPlausible(plain fit, packets []*event, isMain bool) bool {
	if f.matches == 0 {
		return false
	}
	n, first := len(packets), packets[0].values[0]
	if f.header[0] == mode && !f.convincing {
		// One function for page selects, or for register 00, repeats its first value too.
		named := isSendMode(first) && first.Number != 0
		return f.matches == n && (named || len(f.header) > 1 || n >= enough && (isMain || f.known > plain.known+1))
	}
	return mostly(f.matches, n) || 2*f.matches >= n && f.known > plain.known
}

// isWellKnown reports whether values are a command that many init sequences have: sleep-out,
// display-on and their opposites, the usual settings, or a long page select.
func isWellKnown(values []script.Value) bool {
	if len(values) == 0 || len(values) > 6 {
		return false
	}
	data := make([]byte, len(values))
	for i, n := range numbersOf(values) {
		if data[i] = byte(n); n < 0 || n > 0xff {
			return false
		}
	}
	switch data[0] {
	case dcs.ExitSleepMode, dcs.SetDisplayOn, dcs.EnterSleepMode, dcs.SetDisplayOff:
		return len(data) == 1 || len(data) == 2 && data[1] == 0
	case dcs.SetTearOn, dcs.SetAddressMode, dcs.SetPixelFormat:
		return len(data) == 2
	}
	return len(data) > 3 && dcs.Read([]panel.Command{{Kind: panel.DCSWrite, Data: data}})[0].SelectsPage
}

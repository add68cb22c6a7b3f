package catalog

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/panelgen/panelgen/gen/internal/chip/controller"
	"github.com/panelgen/panelgen/gen/internal/library/bundled"
	"github.com/panelgen/panelgen/gen/internal/library/maker"
	"github.com/panelgen/panelgen/gen/panel"
)

// Search returns the entries that match every word. If none of them has a spec, near holds the
// specs whose part number is close to the one asked for.
func Search(words []string) (matches, near []Entry) { return search(entries(), words) }

func search(all []Entry, words []string) (matches, near []Entry) {
	var filters []filter
	var parts []string
	for _, word := range wordsOf(words) {
		if f := filterOf(word, all); f != nil {
			filters = append(filters, f)
		} else if key := bundled.Key(afterDeviceClass(word)); key != "" {
			parts = append(parts, key)
		} else if !isASCII(word) {
			return nil, nil // No panel has such a name. Punctuation alone, as in King & Display, says nothing.
		}
	}
	all = slices.DeleteFunc(all, func(e Entry) bool {
		return slices.ContainsFunc(filters, func(f filter) bool { return !f(e) })
	})
	for _, e := range all {
		if !slices.ContainsFunc(parts, func(part string) bool { return !hasPart(e, part) && !hasID(e, part) }) {
			matches = append(matches, e)
		}
	}
	if slices.ContainsFunc(matches, Entry.HasSpec) {
		return matches, nil
	}
	if matches != nil {
		all = slices.DeleteFunc(all, func(e Entry) bool { return !e.HasSpec() })
	}
	return matches, nearest(all, strings.Join(parts, ""))
}

// wordsOf splits a query at spaces, but keeps a resolution such as 1280 x 800 together, and a size such as 7 inch.
func wordsOf(query []string) []string {
	var words []string
	for _, word := range strings.Fields(strings.Join(query, " ")) {
		if n := len(words); n > 0 && slices.Contains([]string{"inch", "inches"}, strings.ToLower(word)) {
			words[n-1] += word
			continue
		}
		words = append(words, word)
		start := max(0, len(words)-3)
		joined := strings.Join(words[start:], "")
		if _, _, ok := resolutionOf(joined); ok && len(words) >= 3 && len([]rune(words[start+1])) == 1 {
			words = append(words[:start], joined)
		}
	}
	return words
}

func isASCII(word string) bool {
	return !strings.ContainsFunc(word, func(c rune) bool { return c > '~' })
}

// filter reports whether an entry has what a word asks for.
type filter func(Entry) bool

// filterOf returns the filter for a word that names a link, a source, a controller, a size or a maker. It
// returns nil for other words, which are part numbers and EDID ids.
func filterOf(word string, all []Entry) filter {
	key := bundled.Key(word)
	if link, ok := links[key]; ok {
		return func(e Entry) bool { return e.Panel.Interface.Type == link }
	}
	if origin, ok := origins[key]; ok {
		return func(e Entry) bool { return e.Spec.Origin == origin }
	}
	if chip := controller.Named(word); chip != nil {
		return func(e Entry) bool { return e.Panel.Controller == chip.Name }
	}
	if inches, ok := inchesOf(word); ok {
		return func(e Entry) bool { return hasDiagonal(e.Panel.Size, inches) || strings.Contains(e.Panel.Model, word) }
	}
	if width, height, ok := resolutionOf(word); ok {
		return func(e Entry) bool {
			return slices.ContainsFunc(e.Panel.Modes, func(m panel.Mode) bool {
				// Sellers name the sides of a small display in either order, since its controller turns the picture.
				return m.Size() == panel.Extent{Width: width, Height: height} || e.Panel.Controller != "" && m.Size() == panel.Extent{Width: height, Height: width}
			})
		}
	}
	if vendors := vendorsOf(key, all); vendors != nil {
		return func(e Entry) bool { return slices.Contains(vendors, e.Panel.Vendor) }
	}
	return nil
}

// links maps the words that people use for a link to its type.
var links = map[string]panel.InterfaceType{
	"dpi": panel.DPI, "rgb": panel.DPI, "parallel": panel.DPI, "ttl": panel.DPI,
	"dsi": panel.DSI, "mipi": panel.DSI, "mipidsi": panel.DSI,
	"lvds": panel.LVDS, "edp": panel.EDP, "spi": panel.SPI,
	"qspi": panel.QSPI, "i8080": panel.I8080, "8080": panel.I8080, "i80": panel.I8080,
}

// origins maps the words for a spec's source.
var origins = map[string]bundled.Origin{
	"datasheet": bundled.FromDatasheet, "module": bundled.FromLibraries, "linux": bundled.FromKernel, "kernel": bundled.FromKernel,
}

// inchesOf reads a diagonal such as 1.69, 7" or 2.8-inch.
func inchesOf(word string) (inches float64, ok bool) {
	number := strings.TrimRight(strings.ToLower(word), `"″-inches`)
	inches, err := strconv.ParseFloat(number, 64)
	return inches, err == nil && inches < 100 && strings.Trim(number, "0123456789.") == "" && (number != word || strings.Contains(word, "."))
}

// hasDiagonal reports whether a size is sold as some inches, which are rounded. Round glass goes by its width.
func hasDiagonal(size panel.Size, inches float64) bool {
	const inch, tolerance = 25_400, 0.02
	is := func(length float64) bool { return math.Abs(length/inch-inches) <= tolerance*inches }
	return is(math.Hypot(float64(size.Width), float64(size.Height))) || size.Width == size.Height && is(float64(size.Width))
}

// resolutionOf reads a word such as 800x480, 800×480 or 800RGBx480.
func resolutionOf(word string) (width, height int, ok bool) {
	word = strings.NewReplacer("×", "x", "*", "x", "(rgb)", "", "rgb", "").Replace(strings.ToLower(word))
	_, err := fmt.Sscanf(word, "%dx%d", &width, &height)
	return width, height, err == nil && word == fmt.Sprintf("%dx%d", width, height) && min(width, height) >= 32
}

// vendorsOf returns the vendor prefixes of the makers that have key as their prefix, their PNP ID, their
// name or a word of their name.
func vendorsOf(key string, all []Entry) (vendors []string) {
	is := func(name string) bool { return key != "" && bundled.Key(name) == key }
	for _, e := range all {
		if is(e.Panel.Vendor) {
			vendors = append(vendors, e.Panel.Vendor)
		}
	}
	for _, m := range maker.All() {
		if slices.ContainsFunc(slices.Concat([]string{m.Prefix}, m.IDs, m.Names, strings.Fields(strings.Join(m.Names, " "))), is) {
			vendors = append(vendors, m.Prefix)
		}
	}
	return vendors
}

// afterDeviceClass returns the id in one of Windows's device paths, such as MONITOR\AUO405C\…, and
// any other word unchanged.
func afterDeviceClass(word string) string {
	if steps := strings.Split(word, `\`); len(steps) > 1 && slices.Contains([]string{"monitor", "display"}, strings.ToLower(steps[0])) {
		return steps[1]
	}
	return strings.TrimPrefix(word, bundled.Prefix)
}

// hasPart reports whether key is a part of the entry's part number, compatible, controller or name.
func hasPart(e Entry, key string) bool {
	return slices.ContainsFunc([]string{e.Panel.Vendor + e.Panel.Model, e.Panel.Compatible, e.Panel.Controller, strings.TrimPrefix(e.Spec.String(), bundled.Prefix)},
		func(name string) bool { return strings.Contains(bundled.Key(name), key) })
}

// hasID reports whether key spells one of the entry's EDID ids, or its product code. The code may be
// in hex, or in decimal as edid-decode prints it. The kernel also writes the whole id in hex.
func hasID(e Entry, key string) bool {
	return slices.ContainsFunc(e.IDs, func(id bundled.EDIDID) bool {
		code := strings.TrimPrefix(strings.TrimPrefix(key, bundled.Key(id.Manufacturer.String())), "0x")
		return slices.Contains(strings.Fields(fmt.Sprintf("%04[1]x %[1]x %[1]d %04[2]x%04[1]x", id.Product, uint16(id.Manufacturer))), code)
	})
}

// nearest returns the entries whose part number has the longest start in common with key, as another
// revision of a panel has. After them come those that differ from key by a typo.
func nearest(all []Entry, key string) (near []Entry) {
	const shortestStart, mostTypos, mostShown = 6, 2, 10
	if len(key) < shortestStart || len(key) > 64 {
		return nil
	}
	longest := shortestStart
	var mistyped []Entry
	for _, e := range all {
		model, asked := bundled.Key(e.Panel.Model), strings.TrimPrefix(key, bundled.Key(e.Panel.Vendor))
		n := 0
		for n < min(len(model), len(asked)) && model[n] == asked[n] {
			n++
		}
		if n > longest {
			longest, near = n, nil
		}
		if n == longest {
			near = append(near, e)
		} else if levenshtein.ComputeDistance(model, asked) <= mostTypos {
			mistyped = append(mistyped, e)
		}
	}
	near = append(near, mistyped...)
	return near[:min(len(near), mostShown)]
}

package lint

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
)

// checkEDIDModel looks for a text that names another panel, unless one names
// this one. Texts also hold the maker, or a customer's own part number.
func checkEDIDModel(c *checker) {
	model := alphanumeric(c.Model)
	// A display without a name goes by its maker's and its product's codes.
	if model == "" || model == alphanumeric(fmt.Sprintf("%s %04X", c.edid.Manufacturer, c.edid.Product)) {
		return
	}
	var other string
	var at diag.Path
	for location, part := range c.edid.LocatedParts() {
		texts, isName := textsOf(part)
		for _, text := range texts {
			agrees, isPart := compareModel(text, model)
			if agrees {
				return
			}
			if other == "" && (isPart || isName && strings.ContainsFunc(text, unicode.IsDigit)) {
				other, at = strings.TrimSpace(text), c.entryPath(location)
			}
		}
	}
	if other != "" {
		c.warn(at, "the EDID names %q, but the model is %q", other, c.Model).
			help("check that the EDID is this panel's; makers do reuse a sister model's")
	}
}

// textsOf returns the printable runs of a part: some makers put the model
// behind a byte that ends the text.
func textsOf(part edid.Part) (texts []string, isName bool) {
	switch p := part.(type) {
	case *edid.DisplayIDProduct:
		return []string{p.Name}, true
	case *edid.TextDescriptor:
		if p.Kind != edid.SerialNumber {
			return strings.FieldsFunc(p.Text+string(p.Raw), func(r rune) bool { return r < ' ' || r > '~' }), p.Kind == edid.ProductName
		}
	}
	return nil, false
}

// compareModel says whether a text names the model, and whether it names some
// panel. Words before the part number, such as the maker's name, do not count.
func compareModel(text, model string) (agrees, isPart bool) {
	words := strings.Fields(text)
	for i := range words {
		key := alphanumeric(strings.Join(words[i:], ""))
		if strings.Contains(key, model) || strings.ContainsFunc(key, unicode.IsDigit) && shortens(key, model) {
			return true, true
		}
		isPart = isPart || partNumber(key) || strings.ContainsFunc(key, unicode.IsDigit) && levenshtein.ComputeDistance(key, model) <= len(model)/3
	}
	return false, isPart
}

func alphanumeric(text string) string {
	return strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			return -1
		}
		return unicode.ToUpper(r)
	}, text)
}

// shortens reports whether text is the model with characters left out, as in
// B156XW2 for B156XW02V5, and keeps enough of it to tell or is a run of it.
func shortens(text, model string) bool {
	enough := len(text) >= 5 || len(text) >= 3 && strings.Contains(model, text)
	for _, r := range text {
		i := strings.IndexRune(model, r)
		if i < 0 {
			return false
		}
		model = model[i+1:]
	}
	return enough
}

// partNumber reports whether text has the form that panel makers share: up to
// four letters, the diagonal in three digits, and letters for the resolution.
func partNumber(text string) bool {
	prefix := strings.IndexFunc(text, unicode.IsDigit)
	if prefix < 1 || prefix > 4 || len(text) < prefix+5 {
		return false
	}
	rest := []rune(text[prefix:])
	return slices.IndexFunc(rest, unicode.IsLetter) == 3
}

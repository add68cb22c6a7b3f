package lint

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/internal/lazy"
)

// checkEDIDModel warns if a text in the EDID names another panel and no text names this one. Other
// texts are ignored, because they may hold the maker's name or a customer's part number.
func checkEDIDModel(c *checker) {
	model := alphanumeric(c.Model)
	// Import names a display without a name after its manufacturer and product codes.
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

// textsOf returns the runs of printable characters in a part, and whether the part is a product name.
// It looks past the end of the text too, because some makers put the model there.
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

// compareModel reports whether a text names the model, and whether it looks like any panel's part
// number. Words before the part number, such as the maker's name, are skipped.
func compareModel(text, model string) (agrees, isPart bool) {
	words := strings.Fields(text)
	for i := range words {
		key := alphanumeric(strings.Join(words[i:], ""))
		if strings.Contains(key, model) || strings.ContainsFunc(key, unicode.IsDigit) && isAbbreviation(key, model) {
			return true, true
		}
		isPart = isPart || panelPartNumber().MatchString(key) || strings.ContainsFunc(key, unicode.IsDigit) && levenshtein.ComputeDistance(key, model) <= len(model)/3
	}
	return false, isPart
}

// alphanumeric returns the ASCII letters and digits of a text, in capitals.
func alphanumeric(text string) string {
	return strings.ToUpper(notAlphanumeric().ReplaceAllString(text, ""))
}

var notAlphanumeric = lazy.Pattern(`[^A-Za-z0-9]`)

// isAbbreviation reports whether text is the model with characters left out, as B156XW2 is for
// B156XW02V5. The text must have five characters, or three if they are consecutive in the model.
func isAbbreviation(text, model string) bool {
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

// panelPartNumber matches the form that panel makers share, as in LP140WF6: up to four letters, the
// diagonal in three digits, and letters for the resolution.
var panelPartNumber = lazy.Pattern(`^[A-Z]{1,4}[0-9]{3}[A-Z].`)

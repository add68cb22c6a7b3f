package kernel

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/target/escape"
	"github.com/panelgen/panelgen/gen/panel"
)

// Title returns a line that names the panel and is safe in a comment, such as
// "AUO G156HAN02.0 1920x1080 eDP panel".
func Title(p *panel.Panel) string {
	return fmt.Sprintf("%s %s %dx%d %s panel", strings.ToUpper(p.Vendor), ShortComment(p.Model),
		p.Preferred().Horizontal.Active, p.Preferred().Vertical.Active, p.Interface.Bus().Title)
}

// ShortComment returns a spec's free text in a form that is safe in a comment,
// and short enough for checkpatch's limit on the length of a line.
func ShortComment(text string) string {
	const maxLength = 32
	if runes := []rune(text); len(runes) > maxLength {
		text = string(runes[:maxLength-3]) + "..."
	}
	return escape.Comment(text)
}

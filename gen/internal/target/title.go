package target

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/target/escape"
	"github.com/panelgen/panelgen/gen/panel"
)

// Title names a panel for a file's top comment, as in "ACME LCD43 480x272 DPI panel". It is escaped.
func Title(p *panel.Panel) string {
	m := p.Preferred()
	return fmt.Sprintf("%s %s %dx%d %s panel", strings.ToUpper(p.Vendor), escape.ShortComment(p.Model), m.Horizontal.Active, m.Vertical.Active, p.Interface.Bus().Title)
}

package target

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/target/escape"
)

// Title names the panel for a file's top comment, as in "ACME LCD43 480x272 DPI panel". It is escaped.
func (j *Job) Title() string {
	p, m := j.Panel, j.Panel.Preferred()
	return escape.Comment(fmt.Sprintf("%s %s %dx%d %s panel", strings.ToUpper(p.Vendor), p.Model, m.Horizontal.Active, m.Vertical.Active, p.Interface.Bus().Title))
}

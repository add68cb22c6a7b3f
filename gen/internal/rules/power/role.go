package power

import (
	"regexp"
	"sync"

	"github.com/panelgen/panelgen/gen/panel"
)

// roleNames matches the identifiers of the usual names of pins. The first match counts, so
// the reset of a touch controller, such as TP_RST, is not the panel's.
var roleNames = sync.OnceValue(func() []rolePattern {
	pattern := func(role panel.Role, text string) rolePattern { return rolePattern{role, regexp.MustCompile(text)} }
	return []rolePattern{
		pattern(panel.OtherRole, `touch|(^|_)[nx]?(c?tp|tsp?)(_|$|res|rst|en)|(^|_)t_|(^|_)(bl|bridge)(_|$)`),
		pattern(panel.ResetRole, `reset|(^|[^i])rst|(^|_)([nx]?res[xbn]?|grb)[0-9]*($|_)`),
		pattern(panel.StandbyRole, `standby|stby|sleep|shutdown|shdn|pwdn`),
		pattern(panel.EnableRole, `enable|(^|_)(en|disp|on|pwren)[0-9]*($|_)`),
	}
})

type rolePattern struct {
	role panel.Role
	name *regexp.Regexp
}

// RoleOf returns the role of a control pin whose spec states none. For example, RESX, nRST
// and GRB are reset pins, STBYB is a standby pin, and DISP is an enable pin.
func RoleOf(name string) panel.Role {
	for _, p := range roleNames() {
		if p.name.MatchString(Identifier(name)) {
			return p.role
		}
	}
	return panel.OtherRole
}

// WithRole returns the control pins that have a role.
func (p *Plan) WithRole(role panel.Role) (pins []*Signal) {
	for i, s := range p.Signals {
		if s.Kind == Control && s.Role == role {
			pins = append(pins, &p.Signals[i])
		}
	}
	return pins
}

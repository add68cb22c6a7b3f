package found

import (
	"fmt"

	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

// Steps writes down a power-on or a power-off in the order in which a driver acts. Each run of
// commands at one speed becomes a list of the panel, with a step that sends it.
type Steps struct {
	// Written holds the steps, and Before the wait that came before the first.
	Written []panel.WrittenStep
	Before  panel.Microseconds

	panel *panel.Panel
	name  string
	lists int
}

// NewSteps returns steps whose lists are called name, name-2 and so on.
func NewSteps(p *panel.Panel, name string) *Steps { return &Steps{panel: p, name: name} }

// Do adds a step.
func (s *Steps) Do(verb panel.Verb, name string) {
	s.Written = append(s.Written, panel.WrittenStep{Event: panel.Event{Verb: verb, Name: name}})
}

// sending returns the list that the last step sends, or nil.
func (s *Steps) sending() *panel.CommandList {
	if n := len(s.Written); n == 0 || s.Written[n-1].Event.Verb != panel.Send {
		return nil
	}
	return &s.panel.Commands[len(s.panel.Commands)-1]
}

// Wait adds a wait to the last command or step.
func (s *Steps) Wait(t panel.Microseconds) {
	switch list := s.sending(); {
	case t <= 0:
	case list != nil:
		list.Commands[len(list.Commands)-1].Wait += t
	case len(s.Written) == 0:
		s.Before += t
	default:
		last := &s.Written[len(s.Written)-1].Wait
		last.Typ = new(optional.Or(last.Typ, 0) + t)
	}
}

// Send adds a command.
func (s *Steps) Send(c panel.Command, highSpeed bool) {
	if list := s.sending(); list == nil || list.HighSpeed != highSpeed {
		name := s.name
		if s.lists++; s.lists > 1 {
			name = fmt.Sprintf("%s-%d", name, s.lists)
		}
		s.panel.Commands = append(s.panel.Commands, panel.CommandList{Name: name, HighSpeed: highSpeed})
		s.Do(panel.Send, name)
	}
	list := s.sending()
	list.Commands = append(list.Commands, c)
}

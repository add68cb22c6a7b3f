package devicetree

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/devicetree/records"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/panel"
)

// The names of the lists that every vendor's panel can have.
const (
	initList  = "init"
	sleepList = "sleep"
)

// readCommands adds a property's commands to the list with a name. The property may be nil.
// What differs from the source gets a comment.
func (r *reader) readCommands(name string, p *dts.Property, decode func([]byte) (*records.List, *records.Error), highSpeed bool) {
	if p == nil {
		return
	}
	r.used[p] = true
	data, err := p.Bytes()
	if !r.check(err) || len(data) == 0 {
		return
	}
	decoded, problem := decode(data)
	if problem != nil {
		r.report(p.AtByte(problem.Offset), diag.Errorf("", rule, "%s cannot be read: %s", p.Name, problem.Message).WithHelp("%s", problem.Help))
		return
	}
	if r.commandList(name) == nil {
		r.panel.Commands = append(r.panel.Commands, panel.CommandList{Name: name, HighSpeed: highSpeed})
	}
	list, at := r.commandList(name), diag.Path("commands").To(name)
	if len(list.Commands) > 0 {
		r.comment(at.To("list", len(list.Commands)), "From %s:", p.Name)
	} else {
		r.comment(at, "From %s.", p.Name)
	}
	for _, sentence := range decoded.Summary() {
		r.comment(at, "%s", sentence)
	}
	for _, remark := range decoded.Remarks {
		r.comment(at.To("list", len(list.Commands)+remark.Command), "%s", remark.Text)
	}
	r.warnOfLosses(p, decoded.Remarks)
	list.Commands = append(list.Commands, decoded.Commands...)
}

func (r *reader) commandList(name string) *panel.CommandList {
	if i := slices.IndexFunc(r.panel.Commands, func(l panel.CommandList) bool { return l.Name == name }); i >= 0 {
		return &r.panel.Commands[i]
	}
	return nil
}

// warnOfLosses gives one warning for all remarks of a property that say that something is lost.
func (r *reader) warnOfLosses(p *dts.Property, remarks []records.Remark) {
	losses := slices.DeleteFunc(slices.Clone(remarks), func(remark records.Remark) bool { return !remark.Loses })
	if len(losses) == 0 {
		return
	}
	message := fmt.Sprintf("the spec differs from %s. %s", p.Name, strings.TrimSuffix(losses[0].Text, "."))
	if len(losses) > 1 {
		message += fmt.Sprintf("; %d more places differ", len(losses)-1)
	}
	r.report(p.AtByte(losses[0].Offset), found.Lostf("%s", message).
		WithHelp("a comment in the spec marks each place; compare it with the controller's datasheet"))
}

package compare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff/lcs"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
)

// packet is a command, with all the waiting that its list does before the next one.
type packet struct {
	panel.Command
	path diag.Path
}

func (p packet) String() string {
	if p.Kind == panel.DCSWrite {
		return fmt.Sprintf("`% x`", []byte(p.Data))
	}
	return fmt.Sprintf("%s `% x`", p.Kind, []byte(p.Data))
}

// packets returns what the steps send. Without a step that sends, that is the list with the usual name.
func packets(p *panel.Panel, steps []panel.WrittenStep, usual string) (all []packet) {
	steps = slices.DeleteFunc(slices.Clone(steps), func(s panel.WrittenStep) bool { return s.Event.Verb != panel.Send })
	if len(steps) == 0 {
		steps = []panel.WrittenStep{{Event: panel.Event{Name: usual}}}
	}
	const most = 100_000 // A list may be sent many times.
	for _, step := range steps {
		at := slices.IndexFunc(p.Commands, func(l panel.CommandList) bool { return power.Identifier(l.Name) == power.Identifier(step.Event.Name) })
		if at < 0 || len(all) > most {
			continue
		}
		for i, command := range p.Commands[at].Commands {
			if command.Kind != panel.WaitOnly {
				all = append(all, packet{command, diag.Path("commands").To(p.Commands[at].Name, i)})
			} else if all != nil {
				all[len(all)-1].Wait += command.Wait
			}
		}
		if wait := step.Wait.Typical(); wait != nil && all != nil {
			all[len(all)-1].Wait += *wait
		}
	}
	return all
}

func (c comparison) commands() {
	isOwn := func(p packet) bool { return !p.Default }
	theirs, ours := packets(c.Theirs, c.Theirs.Power.Up, "init"), packets(c.Ours, c.Ours.Power.Up, "init")
	if ours != nil && !slices.ContainsFunc(ours, isOwn) {
		c.settings(theirs, ours)
	} else if theirs != nil {
		c.sequence("power-on", theirs, ours)
	}
	theirs, ours = packets(c.Theirs, c.Theirs.Power.Down, "sleep"), packets(c.Ours, c.Ours.Power.Down, "sleep")
	if theirs != nil && slices.ContainsFunc(ours, isOwn) {
		c.sequence("power-off", theirs, ours)
	}
}

// settings is for a spec whose commands all come from its controller. Any seller's code differs from
// those, so this compares only what it leaves in the registers that the spec's keys stand for.
func (c comparison) settings(theirs, ours []packet) {
	last := func(list []packet, codes []byte) (found *packet) {
		var commands []panel.Command
		for _, p := range list {
			commands = append(commands, p.Command)
		}
		for i, m := range dcs.Read(commands) {
			if slices.ContainsFunc(codes, m.Is) {
				found = &list[i]
			}
		}
		return found
	}
	for _, s := range []struct {
		name  string
		path  diag.Path
		codes []byte
		// bits are those of the parameter that change the picture.
		bits byte
	}{
		{"address mode", "interface", []byte{dcs.SetAddressMode}, 0xe8},
		{"pixel format", "interface.format", []byte{dcs.SetPixelFormat}, 0x07},
		{"inversion", "interface.invert-colors", []byte{dcs.ExitInvertMode, dcs.EnterInvertMode}, 0xff},
	} {
		if a, b := last(theirs, s.codes), last(ours, s.codes); a != nil && b != nil {
			c.addNear(s.name, s.path, a, b, (a.Data[len(a.Data)-1]^b.Data[len(b.Data)-1])&s.bits == 0)
		}
	}
}

// sequence lines up two lists, so that one missing command is one difference. The file may lack a
// command that panelgen has added, and may wait longer than the spec.
func (c comparison) sequence(name string, theirs, ours []packet) {
	codes := map[string]rune{}
	encode := func(list []packet) (text []rune) {
		for _, p := range list {
			key := string(p.Kind) + string(p.Data)
			if _, seen := codes[key]; !seen {
				codes[key] = rune(len(codes))
			}
			text = append(text, codes[key])
		}
		return text
	}
	show := func(list []packet) string {
		const most = 4
		var texts []string
		for _, p := range list[:min(len(list), most)] {
			texts = append(texts, fmt.Sprintf("%.200s", p))
		}
		switch {
		case len(list) == 0:
			return absent
		case len(list) > most:
			texts = append(texts, fmt.Sprint(len(list)-most, " more"))
		}
		return strings.Join(texts, ", ")
	}
	i, j := 0, 0
	end := lcs.Diff{Start: len(ours), End: len(ours), ReplStart: len(theirs), ReplEnd: len(theirs)}
	for _, d := range append(lcs.DiffRunes(encode(ours), encode(theirs)), end) {
		for ; i < d.Start; i, j = i+1, j+1 {
			c.addNear("wait after "+show(ours[i:i+1]), ours[i].path, theirs[j].Wait, ours[i].Wait, theirs[j].Wait >= ours[i].Wait || ours[i].Default)
		}
		own := slices.DeleteFunc(slices.Clone(ours[i:d.End]), func(p packet) bool { return p.Default })
		if extra := theirs[j:d.ReplEnd]; len(own)+len(extra) > 0 {
			path := diag.Path("commands")
			if len(ours) > 0 {
				path = ours[min(i, len(ours)-1)].path
			}
			a, b := show(extra), show(own)
			if a == b {
				a += " with other bytes at the end"
			}
			c.add(fmt.Sprintf("command %d of %s", i+1, name), path, a, b)
		}
		i, j = d.End, d.ReplEnd
	}
}

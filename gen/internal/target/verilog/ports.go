package verilog

import (
	"fmt"
	"strings"
)

// port is an output of the sequencer.
type port struct {
	Name string
	// Meaning is the port's comment.
	Meaning string
	// Idle is the level, 0 or 1, at power-up and during reset.
	Idle int
	// RaisedBy and LoweredBy name the steps that set the port to 1 and to 0.
	RaisedBy, LoweredBy []string
}

// Next returns the Verilog expression for the port's next level. The argument names
// the vector that has a bit for each step. For example, Next("step") may return
// "step[VIDEO_ON] || video_en && !step[VIDEO_OFF]".
func (p port) Next(vector string) string {
	var expression strings.Builder
	for _, name := range p.RaisedBy {
		fmt.Fprintf(&expression, "%s[%s] || ", vector, name)
	}
	expression.WriteString(p.Name)
	for _, name := range p.LoweredBy {
		fmt.Fprintf(&expression, " && !%s[%s]", vector, name)
	}
	return expression.String()
}

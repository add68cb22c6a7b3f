package main

import (
	"cmp"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen"
)

// board prints what a tree offers as comments, and then a board section. So all of it can be added to a spec.
func (c *cli) board(args []string) error {
	files, err := parse(newFlags(), args)
	if err != nil {
		return err
	} else if len(files) != 1 {
		return usagef("board takes one .dtb file")
	}
	s, diagnostics, err := gen.SurveyBoard(files[0])
	if err != nil {
		for _, d := range diagnostics {
			c.stderr.printf("%v\n", d)
		}
		return errReported
	}
	c.stdout.printf("# %s\n#\n# Display outputs:\n", cmp.Or(s.Model, files[0]))
	width := 0
	for _, o := range s.Outputs {
		width = max(width, len(o.Name))
	}
	for _, o := range s.Outputs {
		c.stdout.printf("#   %-*s  %-4s  %s, %s\n", width, o.Name, string(o.Type), o.Compatible, outputState(o))
	}
	if len(s.Outputs) == 0 {
		c.stdout.printf("#   none that panelgen recognises\n")
	}
	for _, group := range []struct {
		title  string
		labels []string
	}{
		{"SPI controllers", s.SPIControllers}, {"I2C buses", s.I2CBuses}, {"GPIO controllers", s.GPIOControllers}, {"PWM controllers", s.PWMControllers},
		{"Backlights", s.Backlights}, {"Regulators", s.Regulators}, {"Pin groups for displays", s.PinGroups},
	} {
		start := "# " + group.title + ":"
		for line := range slices.Chunk(group.labels, 8) {
			c.stdout.printf("%s %s\n", start, strings.Join(line, " "))
			start = "#  "
		}
	}
	c.printBoardSection(files[0], s)
	return nil
}

func outputState(o gen.BoardOutput) string {
	state := "free"
	if o.User != "" {
		state = "in use by " + o.User
	}
	if o.LacksPins {
		state += ", needs pinctrl"
	}
	if !o.IsKnown {
		state += ", a host that panelgen does not know"
	}
	return state
}

// printBoardSection starts from the first output that is free. The wiring is only in comments, since the tree does not show it.
func (c *cli) printBoardSection(tree string, s gen.BoardSurvey) {
	first := func(labels []string) string { return cmp.Or(cmp.Or(labels...), "LABEL") }
	o := gen.BoardOutput{Name: first(s.SPIControllers)}
	outputs := slices.DeleteFunc(s.Outputs, func(o gen.BoardOutput) bool { return o.Type == "hdmi" })
	if len(outputs) > 0 {
		o = outputs[max(0, slices.IndexFunc(outputs, func(o gen.BoardOutput) bool { return o.User == "" }))]
	}
	c.stdout.printf("board:\n  tree: %s\n  output: %s\n", strconv.Quote(filepath.ToSlash(tree)), o.Name)
	if o.LacksPins {
		c.stdout.printf("  # pinctrl: [%s]\n", first(s.PinGroups))
	}
	c.stdout.printf("  # supply: LABEL, or {gpio: {controller: %s, line: LINE}}\n", first(s.GPIOControllers))
	c.stdout.printf("  # gpios: {reset: {controller: %s, line: LINE}}\n", first(s.GPIOControllers))
	if len(s.Backlights) > 0 {
		c.stdout.printf("  # backlight: %s\n", s.Backlights[0])
	} else {
		c.stdout.printf("  # backlight: {pwm: {controller: %s, channel: 0}}\n", first(s.PWMControllers))
	}
}

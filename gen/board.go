package gen

import (
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/board"
	"github.com/panelgen/panelgen/internal/textfile"
)

// BoardSurvey is what a board's device tree offers to a panel. Its fields are Model, Outputs, and the
// labels of SPIControllers, I2CBuses, GPIOControllers, PWMControllers, Backlights, Regulators and PinGroups.
type BoardSurvey = board.Survey

// BoardOutput is a display output of a board. Its fields are Name (the value for board.output), Type, Compatible,
// User (the device that it feeds, if any), IsKnown (panelgen knows its driver) and LacksPins.
type BoardOutput = board.Offer

// SurveyBoard reads a device tree that was compiled with `dtc -@`. If it cannot, it returns
// [ErrInput], and the diagnostics say why.
func SurveyBoard(path string) (BoardSurvey, []Diagnostic, error) {
	data, err := textfile.Read(path, board.MaxTreeSize)
	tree, problem := board.Read(path, data)
	if err != nil {
		problem = new(diag.Errorf("", "file", "cannot read the tree: %v", err))
	}
	if problem != nil {
		return BoardSurvey{}, []Diagnostic{problem.At(diag.Position{File: path})}, ErrInput
	}
	return tree.Survey(), nil, nil
}

package controller

import "slices"

// Quantity is something that both a register and a spec state.
type Quantity string

// The quantities.
const (
	Lanes Quantity = "lanes"
	Lines Quantity = "lines"
)

// Register is a vendor's register that holds a quantity.
type Register struct {
	Holds Quantity
	// Page is the vendor's page that has the register, or zero for the standard one.
	Page byte
	// Command is how a write to the register starts. The parameters are what follows.
	Command Bytes
	// Default is the quantity until a command writes the register, or zero if that is not known.
	Default int
	// Values gives the quantities that each value of the first parameter stands for.
	Values map[byte][]int
	// Without Values, the quantity is Base plus the Fields. Up to Slack more may be set in another register.
	Base, Slack int
	Fields      []Field
}

// Field is the bits Mask of a parameter, counted from 0, each step of which adds Times. If When is
// set, the field counts only if the first parameter has that bit.
type Field struct {
	Parameter, Times int
	Mask, When       byte
}

// Allows returns the quantities that agree with a write's parameters, or nil if that is not known.
func (r Register) Allows(parameters []byte) (allowed []int) {
	if len(parameters) == 0 || slices.ContainsFunc(r.Fields, func(f Field) bool { return f.Parameter >= len(parameters) }) {
		return nil
	}
	if r.Values != nil {
		return r.Values[parameters[0]]
	}
	sum := r.Base
	for _, f := range r.Fields {
		if parameters[0]&f.When == f.When {
			lowestBit := f.Mask & -f.Mask
			sum += int(parameters[f.Parameter]&f.Mask/lowestBit) * f.Times
		}
	}
	for more := range r.Slack + 1 {
		allowed = append(allowed, sum+more)
	}
	return allowed
}

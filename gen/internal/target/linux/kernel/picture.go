package kernel

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
)

// Picture says how to draw on an SPI panel.
type Picture struct {
	dcs.Picture
	// Width and Height are the glass's, along the picture's columns and rows.
	Width, Height panel.Micrometers
}

// PictureOf returns the picture that a panel has after power-on.
func PictureOf(p *panel.Panel, plan *power.Plan) Picture { return pictureOf(p, plan.ListsOfPowerOn()) }

func pictureOf(p *panel.Panel, lists []*panel.CommandList) Picture {
	picture, size := dcs.ReadPicture(p, lists), p.Size
	// Without the memory's size, a spec may be written for the exchanged axes. Its proportions then show that.
	isAt00 := p.Interface.Memory != panel.Extent{} || picture.Columns > picture.Rows != (size.Width > size.Height) && picture.Columns != picture.Rows
	if picture.ExchangesAxes() && isAt00 {
		return Picture{picture, size.Height, size.Width}
	}
	return Picture{picture, size.Width, size.Height}
}

// DependsOnRotation reports whether a command is the address mode that panelgen adds for an SPI panel.
// The panel's own driver serves every board, so it leaves that out of its lists, and chooses one from [Pictures].
func DependsOnRotation(link panel.Interface, c panel.Command) bool {
	return !link.Bus().Timed && c.Default && c.Kind == panel.DCSWrite && c.Data[0] == dcs.SetAddressMode
}

// Pictures returns the picture that an SPI panel would have with a rotation of 0, 90, 180 and 270 degrees.
// setsMode says that one of them needs another address mode than the spec's own commands leave.
func Pictures(p *panel.Panel, plan *power.Plan) (pictures []Picture, setsMode bool) {
	dependsOnRotation := func(c panel.Command) bool { return DependsOnRotation(p.Interface, c) }
	var lists []*panel.CommandList
	for _, list := range plan.ListsOfPowerOn() {
		lists = append(lists, &panel.CommandList{Commands: slices.DeleteFunc(slices.Clone(list.Commands), dependsOnRotation)})
	}
	for turned := *p; len(pictures) < 4; {
		turned.Rotation = 90 * len(pictures)
		missing := dcs.MissingCommands(&turned, lists)
		setsMode = setsMode || slices.ContainsFunc(missing, dependsOnRotation)
		pictures = append(pictures, pictureOf(&turned, append(slices.Clip(lists), &panel.CommandList{Commands: missing})))
	}
	return pictures, setsMode
}

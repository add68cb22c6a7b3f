package target

import "github.com/panelgen/panelgen/gen/internal/rules/dcs"

// Picture returns how the commands of power-on leave the picture, and reports what the spec leaves open about that.
func (j *Job) Picture() dcs.Picture {
	pic := dcs.ReadPicture(j.Panel, j.Plan.ListsOfPowerOn())
	if pic.AxesUnknown || pic.OffsetUnknown {
		j.Lose("interface.offset", "offset", "name the `controller`; or after `36`, add the commands `2a` and `2b` for the whole picture",
			"the command `36 %02x` turns or mirrors the controller's memory, so the picture may not be %d × %d pixels from column %d, row %d",
			pic.AddressMode, pic.Columns, pic.Rows, pic.Offset.X, pic.Offset.Y)
	}
	return pic
}

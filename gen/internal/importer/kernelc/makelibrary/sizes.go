package main

import (
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
)

// correctedSizes holds the millimetres of the panels whose entries have a mistake there, or the
// outline. Each follows from square pixels and the diagonal in the kernel's binding or the part number.
// The importer leaves out a size that cannot be right, so a new such entry stops the program.
var correctedSizes = map[string][2]int{
	"ampire,am-480272h3tmqw-t01h":       {95, 54},   // 4.3"
	"auo,b080uan01":                     {108, 172}, // 8.0"
	"auo,t215hvn01":                     {476, 268}, // 21.5"
	"eink,vb3300-kca":                   {209, 157}, // The entry's sides, swapped: its 1405 lines are the short side.
	"frida,frd350h54004":                {71, 53},   // 3.5"
	"lg,lp079qx1-sp0v":                  {120, 161}, // 7.9"
	"lg,lp097qx1-spa1":                  {197, 148}, // 9.7"
	"lg,lp120up1":                       {254, 169}, // 12.0"
	"logicpd,type28":                    {95, 54},   // The entry has the outline of a 4.3" module.
	"mitsubishi,aa084xe01":              {171, 128}, // 8.4"
	"samsung,ltn140at29-301":            {310, 174}, // 14.0"
	"sharp,ld-d5116z01b":                {260, 173}, // 12.3"
	"team-source-display,tst043015cmhx": {95, 54},   // 4.3"
	"vxt,vl050-8048nt-c01":              {108, 65},  // 5.0"
}

func correctSize(d spec.Draft) {
	if mm, ok := correctedSizes[d.Panel.Compatible]; ok {
		d.Panel.Size, d.Comments["size"] = found.SizeInMM(mm[0], mm[1]), "The kernel's size does not suit this panel. This one is an estimate."
		d.Panel.Assume(panel.AssumedSize)
	}
}

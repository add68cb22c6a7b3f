// Package devicetree prepares the target devicetree. A panel goes in, and its
// nodes for the bindings of Linux 6.12 come out. The nodes use no macros, so dtc
// compiles them without the C preprocessor.
package devicetree

import (
	"cmp"
	"fmt"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/internal/target/linux/nodes"
	"github.com/panelgen/panelgen/gen/panel"
)

// The templates.
const (
	nodeFile    = "{id}.dtsi"
	simpleFile  = "{id}-simple.dtsi"
	overlayFile = "{id}.dtso"
	timingsFile = "{id}-timings.dtsi"
)

// Target declares the target.
var Target = target.Target{
	Name:      "devicetree",
	Summary:   "device-tree nodes, and an overlay for a spec with a board",
	Fragments: []string{timingsFile},
	Accepts: &target.Accepts{
		Links: []target.Link{kernel.Links(), {
			Buses:    target.Monitors(),
			Driver:   "a display-timings node",
			Features: []target.Feature{target.SeveralModes, target.Interlaced, target.Rotation},
		}},
		Instead: target.BehindBridge,
	},
	Prepare: prepare,
}

// View holds the source of each file below its header. It is empty for a file that the panel does not have.
type View struct{ Node, Simple, Overlay, Timings string }

// builder makes the files of one panel.
type builder struct {
	*target.Job
	// label is that of the panel's node. The other labels start with it.
	label   string
	symbols []target.Symbol
}

func prepare(j *target.Job) target.Output {
	b := builder{Job: j, label: j.Panel.ID}
	var v View
	if link := j.Panel.Interface; link.Embedded() {
		b.label = chooseLabel(nodes.NewFile(j, j.Panel.ID))
		v = b.nodeFiles()
	} else {
		j.Report(diag.Notef("interface.type", "devicetree", "a display on %s has no panel node, so its device tree is only %s-timings.dtsi", link.Type, j.Panel.ID))
	}
	if j.Panel.Interface.Bus().Timed {
		v.Timings = b.timings()
	}
	return target.Output{View: v, Symbols: b.symbols}
}

// nodeFiles returns the files with the panel's node, and reports what each would lose.
func (b *builder) nodeFiles() (v View) {
	forms, wired := kernel.FormsOf(b.Job), b.Only(nodeFile, simpleFile, overlayFile)
	wired.Lacks(target.UnknownWaits)
	if kernel.LacksBusFormat(b.Panel.Interface) {
		wired.Lose("interface.mapping", "binding", "use a kernel whose lvds-data-mapping.yaml lists it",
			"Linux 6.12 does not know the mapping %s, so the panel will not probe there", b.Panel.Interface.Mapping)
	}
	checkBoard(nodes.NewFile(wired, b.label), forms)

	include := func(file string, form *kernel.Form) string {
		if form == nil {
			return ""
		}
		j := b.Alternative(file)
		if form == forms.Used {
			j = b.Only(file, overlayFile)
		}
		j.Report(form.Findings(b.Job)...)
		if form == forms.Used && forms.IsChosen {
			j = j.Chosen()
		}
		for _, loss := range form.Losses {
			if form != forms.Used {
				loss = loss.WithHelp("use %s", b.fileOf(forms))
			}
			j.Report(loss)
		}
		n := b.node(forms, form)
		return n.Comment() + n.Tree.Include()
	}
	v.Node, v.Simple = include(nodeFile, cmp.Or(forms.Generic, forms.Own)), include(simpleFile, forms.Simple)
	if v.Node == "" {
		kind := "DSI panels, or for LVDS panels without a size"
		switch b.Panel.Interface.Type {
		case panel.EDP:
			kind = "an eDP panel whose host does not read an aux-bus"
		case panel.DPI:
			kind = "a parallel panel whose host needs the format of the bus"
		default:
		}
		b.Report(diag.Notef("interface", "devicetree", "Linux has no generic binding for %s, so there is no %s.dtsi", kind, b.Panel.ID).
			WithHelp("use %s", b.fileOf(forms)))
	}
	if b.Panel.Board != nil {
		v.Overlay = b.node(forms, forms.Used).overlay()
	}
	return v
}

// fileOf names the include file of the form in use.
func (b *builder) fileOf(forms kernel.Forms) string {
	if forms.Used == forms.Simple {
		return fmt.Sprintf("%s-simple.dtsi, with the entry from the linux target", b.Panel.ID)
	}
	return b.Panel.ID + ".dtsi"
}

package devicetree

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/devicetree/records"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
)

// This file follows panel-simple.c of Rockchip's kernels, which takes a whole panel from the tree.

const (
	initSequence = "panel-init-sequence"
	exitSequence = "panel-exit-sequence"
)

// isRockchipPanel does not rely on the compatible, which a fragment often leaves to another file.
func isRockchipPanel(n *dts.Node) bool {
	if n.Property(initSequence) != nil || bridgedPanel(n) != nil {
		return true
	}
	marks := []string{
		exitSequence, "dsi,flags", "dsi,lanes", "prepare-delay-ms", "enable-delay-ms", "disable-delay-ms", "unprepare-delay-ms", "delay,prepare", "delay,enable",
	}
	isMarked := slices.ContainsFunc(marks, func(name string) bool { return n.Property(name) != nil })
	return (isMarked || n.IsCompatible("simple-panel", "simple-panel-dsi")) && hasTiming(n)
}

func readRockchipPanel(r *reader) {
	var bridge *dts.Node
	if n := bridgedPanel(r.node); n != nil {
		bridge, r.node, r.inspected = r.node, n, []*dts.Node{n, n.Parent}
	}
	r.readRockchipIdentity()
	bus := r.rockchipCommandBus()
	if r.refuseLink(r.signOfTwoRockchipLinks(bus), r.node.Property("phy-c-option")); r.failed() {
		return
	}
	r.readSize()
	r.readRotation()
	if bridge != nil {
		r.readBridgeMode(bridge)
	} else {
		r.readModes()
	}

	decode, highSpeed := records.Rockchip, false
	if bus == dsiBus {
		highSpeed = r.readRockchipDSI()
	} else if decode = records.RockchipSPI; bus == mcuBus {
		r.readBusFormat(r.node)
	} else {
		r.readRockchipVideo(bus)
	}
	r.readCommands(initList, r.node.Property(initSequence), decode, highSpeed)
	r.readCommands(sleepList, r.node.Property(exitSequence), decode, highSpeed)
	if bus == mcuBus {
		r.setI8080()
	}
	if r.node.IsCompatible(allwinnerPanel) {
		r.readAllwinner()
	} else {
		r.readRockchipDSC()
		r.readRockchipPower()
	}
	r.checkDSC(r.node.At())
	r.readRockchipLaneRate()
}

// readRockchipIdentity names the panel. Most nodes are called panel@0 and have only the driver's
// compatible, so their place tells them apart, and the file's name stands in for the model.
func (r *reader) readRockchipIdentity() {
	if n := r.node; len(n.Labels) == 0 && n.Parent != nil && n.Parent.Parent != nil {
		r.label = found.Printable(strings.Trim(n.Path(), "/&"))
	}
	if !r.node.IsCompatible(allwinnerPanel) {
		r.readIdentity()
	}
	if r.panel.Model == "" {
		r.panel.Model = fmt.Sprintf("%.60s", r.fileStem())
		if len(r.node.Labels) > 0 && r.label != "panel" {
			r.panel.Model += fmt.Sprintf(" %.30s", r.label)
		}
	}
	r.setShortID()
}

// commandBus is the bus on which a panel takes its commands.
type commandBus string

const (
	noBus  commandBus = ""
	dsiBus commandBus = "dsi"
	spiBus commandBus = "spi"
	mcuBus commandBus = "mcu"
	// spiOrMCUBus is for a fragment that has only the sequence.
	spiOrMCUBus commandBus = "spi or mcu"
)

func (r *reader) rockchipCommandBus() commandBus {
	n := r.node
	bus := r.text(n, "rockchip,cmd-type")
	remote, _ := source(n)
	var data []byte
	if p := cmp.Or(n.Property(initSequence), n.Property(exitSequence)); p != nil {
		data, _ = p.Bytes()
	}
	switch {
	case bus == "spi" || bus == "mcu":
		return commandBus(bus)
	case n.IsCompatible("simple-panel-spi", "panel-simple-spi"):
		return spiBus
	case n.BaseName() == "mcu-panel", deviceOf(remote).Child("mcu-timing") != nil:
		return mcuBus
	case n.IsCompatible("simple-panel-dsi", allwinnerPanel), cmp.Or(n.Property("dsi,lanes"), n.Property("dsi,flags")) != nil:
		return dsiBus
	case len(data) > 0 && data[0] == 0: // DSI has no data type 00.
		return spiOrMCUBus
	case len(data) > 0:
		return dsiBus
	}
	return noBus
}

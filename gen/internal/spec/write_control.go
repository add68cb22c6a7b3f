package spec

import (
	"strconv"

	"github.com/panelgen/panelgen/gen/panel"
)

func describeControl(i panel.Interface) linkControl {
	l := linkControl{
		TearingEffect: i.TearingEffect, Offset: offset(i.Offset),
		Control: controlBus(i.Control), SPIClock: unlessDefault(i.SPIClock, defaultSPIClock), SPIMode: i.SPIMode,
	}
	if i.CommandMode {
		l.Mode = commandMode
	}
	if d := i.DSC; d != nil {
		l.DSC = &dsc{
			Version: "1." + strconv.Itoa(d.MinorVersion), SliceWidth: d.SliceWidth, SliceHeight: d.SliceHeight,
			BitsPerColor: d.BitsPerColor, BitsPerPixel: d.BitsPerPixel,
		}
		if !d.BlockPrediction {
			l.DSC.BlockPrediction = new(false)
		}
	}
	return l
}

func describeDCSBacklight(b panel.DCSBacklight) *dcsBacklight {
	if b.IsZero() {
		return nil
	}
	out := &dcsBacklight{MaxBrightness: b.MaxBrightness}
	if b.LowByteFirst {
		out.ByteOrder = lowFirst
	}
	return out
}

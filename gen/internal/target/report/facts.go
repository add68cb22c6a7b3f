package report

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// fact is a headline value, which the page shows in a box of its own.
type fact struct{ Name, Value, Detail string }

func facts(p *panel.Panel) (list []fact) {
	if m := p.Preferred(); len(p.Modes) > 0 {
		f := fact{Name: "Resolution", Value: resolution(m)}
		if m.Clock > 0 {
			f.Detail = hertz(m.Refresh()) + ", " + m.Clock.String()
		}
		list = append(list, f)
	}
	if s := p.Size; s.Width > 0 {
		detail := fmt.Sprintf("%s × %v", strings.TrimSuffix(s.Width.String(), " mm"), s.Height)
		if p.Rotation != 0 {
			detail += fmt.Sprintf(", rotated %d°", p.Rotation)
		}
		list = append(list, fact{"Active area", join(", ", diagonal(s), density(p)), detail})
	}
	i := p.Interface
	list = append(list, fact{"Interface", linkName(i), linkDetail(i)})
	if i.BitsPerColor > 0 {
		list = append(list, fact{"Colour depth", depth(i), string(i.Layout().Format)})
	}
	if i.Control != "" {
		list = append(list, fact{"Control bus", string(i.Control), fmt.Sprintf("mode %d, up to %v", i.SPIMode, i.SPIClock)})
	}
	if i.Control == "" && i.CommandClock() != 0 {
		list = append(list, fact{"Bus clock", "up to " + i.CommandClock().String(), ""})
	}
	if p.Controller != "" {
		list = append(list, fact{Name: "Controller", Value: strings.ToUpper(p.Controller)})
	}
	if waits := p.Power.UnknownWaits; len(waits) > 0 {
		list = append(list, fact{"Not yet known", english.Count(len(waits), "wait") + " TBD", english.List(waits) + ", shown below as no time"})
	}
	if dsc := i.DSC; dsc != nil {
		detail := fmt.Sprintf("slices of %d × %d, %d bits a colour", dsc.SliceWidth, dsc.SliceHeight, dsc.BitsPerColor)
		if !dsc.BlockPrediction {
			detail += ", no block prediction"
		}
		list = append(list, fact{"Compression", fmt.Sprintf("DSC 1.%d, %d bits a pixel", dsc.MinorVersion, dsc.BitsPerPixel), detail})
	}
	return list
}

func resolution(m panel.Mode) string {
	text := fmt.Sprintf("%d × %d", m.Horizontal.Active, m.Vertical.Active)
	if m.Interlaced {
		text += "i"
	}
	return text
}

const inch = 25400 // µm

// diagonal returns the diagonal of the active area in inches, or nothing if the size is unknown.
func diagonal(s panel.Size) string {
	if s.Width == 0 {
		return ""
	}
	squared := big.NewInt(int64(s.Width*s.Width + s.Height*s.Height))
	return quotient(new(big.Int).Sqrt(squared).Int64(), inch, 2) + "″"
}

// density returns the pixels per inch, or nothing if the mode or the size is unknown.
func density(p *panel.Panel) string {
	if len(p.Modes) == 0 || p.Size.Width == 0 {
		return ""
	}
	return quotient(int64(p.Preferred().Horizontal.Active)*inch, int64(p.Size.Width), 0) + " ppi"
}

func linkName(i panel.Interface) string { return join(" ", i.Bus().Title, i.Version) }

// linkWidth returns the number of lanes or channels, such as "2 lanes", if the link has any.
func linkWidth(i panel.Interface) string {
	switch {
	case i.Channels > 0:
		return english.Count(i.Channels, "channel")
	case i.DataLines > 0:
		return english.Count(i.DataLines, "data line")
	case i.Lanes > 0:
		return english.Count(i.Lanes, "lane")
	}
	return ""
}

// linkDetail returns the link's width and every setting that is not the usual one.
func linkDetail(i panel.Interface) string {
	parts := []string{linkWidth(i)}
	add := func(applies bool, text string) {
		if applies {
			parts = append(parts, text)
		}
	}
	add(i.LinkRate != 0, i.LinkRate.String())
	add(i.Type == panel.EDP && !i.HPD, "no HPD")
	add(i.CommandMode, "command mode")
	add(i.TearingEffect, "tearing effect")
	add(i.Offset != panel.Offset{}, fmt.Sprintf("offset x %d, y %d", i.Offset.X, i.Offset.Y))
	add(i.Mirrored, "mirrored")
	add(i.TimingMode == panel.DEMode, "DE mode")
	add(i.TimingMode == panel.SyncMode, "sync mode")
	add(i.ClocksPerPixel() > 1, english.Count(i.ClocksPerPixel(), "clock")+" a pixel")
	add(i.DEPolarity == panel.Low, "DE active low")
	add(i.SampleEdge != "", "samples on the "+string(i.SampleEdge)+" edge")
	for _, flag := range i.Flags {
		parts = append(parts, string(flag))
	}
	return join(", ", parts...)
}

func depth(i panel.Interface) string {
	switch {
	case i.BitsPerColor == 0:
		return ""
	case i.FRC:
		return english.Count(i.BitsPerColor, "bit") + " + FRC"
	}
	return english.Count(i.BitsPerColor, "bit")
}

package modeline

import (
	"fmt"
	"strings"
	"testing"
)

const numbers = " 146.77 1280 1314 1574 1728 960 961 964 1011 "

// summary reads text as far as the model.
func summary(text string) string {
	monitors, list := ReadX11("in", []byte(text))
	var b strings.Builder
	for _, d := range list {
		fmt.Fprintf(&b, "%d: %s: %s\n", d.Line, d.Severity, d.Message)
	}
	for _, m := range monitors {
		p := m.Draft.Panel
		fmt.Fprintln(&b, p.Vendor, p.Model, p.Size.Width)
		for _, mode := range p.Modes {
			fmt.Fprintln(&b, mode.Name, mode.Clock, mode.Horizontal, mode.Vertical, mode.Interlaced)
		}
	}
	return strings.ReplaceAll(b.String(), " <nil>", "")
}

func TestForms(t *testing.T) {
	const want = "unknown 1280x960 0 mm\nm 146.77 MHz {1280 34 260 154 low} {960 1 3 47 high} false\n"
	for _, text := range []string{
		`Modeline "m"` + numbers + "-hsync +vsync",
		"# Modeline \"old\" 1 2 3\r\n\tMODELINE m" + numbers + "+VSync -HSYNC # remark\r\n",
		`"m"` + numbers + "–hsync +vsync",
		`xrandr --newmode "m"` + numbers + "-hsync +vsync",
		`xrandr --newmode 'm'` + numbers + "-hsync +vsync && xrandr --addmode VGA-1 m",
		`xrandr --newmode m` + numbers + "-hsync +vsync; xrandr",
		"xrandr --newmode m 146.77 \\\n 1280 1314 1574 1728 \\\n 960 961 964 1011 -hsync +vsync",
		`Modeline "m"` + numbers + "\n  -hsync +vsync\n",
		"Mode \"m\"\nDotClock 146.77\nHTimings 1280 1314 1574 1728\nVTimings 960 961 964 1011\nFlags \"+VSync\"\nFlags \"-HSync\"\nEndMode",
		strings.Repeat(`[ 4.2] (II) modeset(0): Modeline "m"x84.0`+numbers+"-hsync +vsync (84.9 kHz eP)\n", 2),
		"Mode \"m\"\nDotClock 146.77\nHTimings 1280 1314 1574 1728\nVTimings 960 961 964 1011\nFlags \"-HSync\" \"+VSync\"\nEndMode",
	} {
		if got := summary(text); got != want {
			t.Errorf("%s\ngave %swant %s", text, got, want)
		}
	}
}

const xorgConf = `Section "Modes"
  Identifier "tv"
  Modeline "1080i" 74.25 1920 2008 2052 2200 1080 1084 1094 1125 Interlace +hsync +vsync
EndSection
Section "Monitor"
  Identifier "HDMI-1"
  VendorName "Big Screens"
  ModelName "TV #1"
  DisplaySize 708.5 398
  Modeline "m"` + numbers + `-hsync -vsync
  UseModes "tv"
  Option "PreferredMode" "1080i"
EndSection
Section "Screen"
  Identifier "screen"
  SubSection "Display"
    Modes "1080i"
  EndSubSection
EndSection
`

func TestXorgConf(t *testing.T) {
	const want = `big-screens TV #1 708.5 mm
1080i 74.25 MHz {1920 88 44 148 high} {1080 4 10 31 high} true
m 146.77 MHz {1280 34 260 154 low} {960 1 3 47 low} false
`
	if got := summary(xorgConf); got != want {
		t.Errorf("got %swant %s", got, want)
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		`Modeline "m" 25 640 656`:                            "1: error: the modeline ends before",
		`Modeline "m" 25,2 640 656 752 800 480 490 492 525`:  `1: error: the modeline's clock "25,2"`,
		`Modeline "m" 25 640 656 752 700 480 490 492 525`:    "1: error: the horizontal numbers [640 656 752 700]",
		`Modeline "m" 25 640 656 752 800 480 490 492 999999`: `"999999" is not a whole number up to 65535`,
		"Mode \"m\"\nDotClock 1\nEndSection":                 `3: error: Mode "m" has not ended`,
		`Modeline "m"` + numbers + "DoubleScan":              "error: a spec's mode cannot express DoubleScan",
		`Modeline "m"` + numbers + "+hsnyc -vsync":           `error: unknown modeline flag "+hsnyc"`,
	} {
		if got := summary(text); !strings.Contains(got, want) {
			t.Errorf("%s\ngave %swant %s", text, got, want)
		}
	}
}

func TestBadSectionDoesNotCostTheOthers(t *testing.T) {
	got := summary(xorgConf + "Section \"Monitor\"\nIdentifier \"bad\"\nUseModes \"tv\"\nModeline \"m\" 25 640\nEndSection\n")
	if want := "23: error: the modeline ends before its ninth number\n" + summary(xorgConf); got != want {
		t.Errorf("got %swant %s", got, want)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(xorgConf)
	f.Add("Mode \"m\"\nDotClock 1\nHTimings 1 2 3 4\nVTimings 1 2 3 4\nHSkew 1\nEndMode\n1 1 2 3 4 1 2 3 4 +hsync")
	f.Fuzz(func(t *testing.T, text string) {
		monitors, _ := ReadX11("in", []byte(text))
		for _, m := range monitors {
			for _, mode := range m.Draft.Panel.Modes {
				if h, v := mode.Horizontal, mode.Vertical; mode.Clock < 1 || min(h.Active, h.Sync, v.Active, v.Sync) < 1 || min(h.FrontPorch, h.BackPorch, v.FrontPorch, v.BackPorch) < 0 {
					t.Errorf("%+v is no mode", mode)
				}
			}
		}
	})
}

func TestNameInAnUnknownCodePage(t *testing.T) {
	for name, warnings := range map[string]int{"B\xa8\xb9ro": 1, "Büro": 0, "Office\" # \xfc": 0} {
		text := "ModelName \"" + name + "\"\nModeline \"m\" 25 640 656 752 800 480 490 492 525 -hsync -vsync\n"
		if monitors, list := ReadX11("in", []byte(text)); len(monitors) != 1 || len(list) != warnings {
			t.Errorf("%q: got %v", name, list)
		}
	}
}

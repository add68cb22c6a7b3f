package importer

import (
	"bytes"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

func modeSamples(tb testing.TB) []string {
	files, _ := filepath.Glob("testdata/modes/*.txt")
	if len(files) == 0 {
		tb.Fatal("the samples are missing")
	}
	return files
}

// transcript returns all that an import gives, as text.
func transcript(name string, data []byte) string {
	specs, list := Import(name, data)
	var b strings.Builder
	for _, d := range list {
		d.Source = ""
		fmt.Fprintln(&b, d)
	}
	for _, s := range specs {
		fmt.Fprintf(&b, "--- %s\n%s", s.Label, s.YAML)
	}
	return b.String()
}

func TestModeSamples(t *testing.T) {
	for _, file := range modeSamples(t) {
		testkit.GoldenFile(t, strings.TrimSuffix(file, ".txt")+".golden", []byte(transcript(filepath.Base(file), testkit.Read(t, file))))
	}
}

func TestModeTextProblems(t *testing.T) {
	const (
		timings = "hdmi_timings=480 0 8 4 43 272 1 5 10 12 0 0 0 60 0 9600000 3\n"
		xrandr  = "  800x600 (0x48) 40.000MHz -HSync +VSync\n h: width 800 start 840 end 968 total 1056 skew 0 clock 37.9KHz\n"
		fb      = "mode \"m\"\ngeometry 800 480 800 480 16\ntimings 30066 88 40 33 10 128 2\n"
	)
	for text, want := range map[string]string{
		strings.Replace(timings, "9600000", "9.6", 1):                    `1:1: error: "9.6" in hdmi_timings is not a whole number`,
		strings.Replace(timings, " 4 ", " ", 1) + "dpi_timings=1 2":      "must be 0 or 1",
		strings.Replace(timings, "0 0 0", "0 0 2", 1):                    "error: a spec's mode cannot express a pixel repetition of 2",
		strings.Replace(timings, "480", "640", 1) + timings:              "1:1: warning: line 2 sets hdmi_timings again",
		"vcgencmd " + strings.Replace(timings, " 60 ", " 59.940000 ", 1): "clock: 9.6 MHz",
		timings + "hdmi_mode=4":                                          "2:1: warning: hdmi_mode is 4 and not 87",
		timings + "dpi_output_format=0x34":                               "no bus format for output format 4 with colour order 3",
		"dtoverlay=mipi-dbi-spi":                                         "has no dc-gpio, so Linux sends 9-bit words",
		"dtoverlay=vc4-kms-dpi-generic,bus-format=0x1011":                "bus-format 0x1011 is not a parallel format",
		"hdmi_cvt=800 480 60 6 1":                                        "error: panelgen computes CVT modes only without margins",
		"dtoverlay=vc4-kms-dpi-generic,clock-frequency=9MHz":             `error: the parameter clock-frequency is "9MHz"`,
		"dtoverlay=vc4-kms-dpi-generic,hfp=010":                          "it is octal for the firmware, and the spec has 8",
		"dtoverlay=vc4-kms-dpi-generic" + strings.Repeat(",hfp=8", 12):   "the firmware reads only 98 characters",
		xrandr + "v: height 600 start 601 end 605 total 62":              "its h: and v: lines are not as xrandr prints them",
		fb:                         "it has no endmode",
		fb + "hsync hihg\nendmode": `"hsync" has the value "hihg"`,
		strings.Replace(fb, " 2\n", "\n", 1) + "endmode":                    "timings has 6 of its 7 numbers",
		`Modeline "m": 60 65000 1024 1048 1184 1344 768 771 777 0x48 0xa 7`: "not followed by ten whole numbers",
	} {
		if got := transcript("in", []byte(text)); !strings.Contains(got, want) {
			t.Errorf("%s\ngave %s\nwant %s", text, got, want)
		}
	}
}

func TestOutputWithoutEDIDBesideOneWithIt(t *testing.T) {
	data := testkit.SampleEDID(t, "auo_g156han02_0")
	for sample, heading := range map[string]string{"xrandr": "VGA-1 unknown", "modetest-new": "37\t0\tdisconnected"} {
		text := string(testkit.Read(t, "testdata/modes/"+sample+".txt"))
		specs, list := Import("in", []byte(strings.Replace(text, heading, fmt.Sprintf("\tEDID:\n\t\t%x\n%s", data, heading), 1)))
		if len(specs) != 2 || !bytes.Contains(specs[0].YAML, []byte("vendor: auo")) || bytes.Contains(specs[1].YAML, []byte("edid")) ||
			specs[1].Label != "VGA-1" && specs[1].Label != "HDMI-A-1" || diag.Failed(list, false) {
			t.Errorf("%s gives %s\n%v", sample, specs, list)
		}
	}
}

// hostileModeTexts returns inputs of about size bytes, each of which repeats what costs a reader most.
func hostileModeTexts(size int) map[string][]byte {
	texts := map[string][]byte{}
	for name, format := range map[string]string{
		"modelines":  "Modeline \"m%d\" 25 640 656 752 800 480 490 492 525\n",
		"sections":   "Section \"Monitor\"\nUseModes \"%d\"\nModeline \"m\" 25 640 656 752 800 480 490 492 525 x\n",
		"kernel":     "[CONNECTOR:1:DP-%[1]d] probed modes\nModeline \"m\": 60 %[1]d 640 656 752 800 480 490 492 525 0x0 0x25\n",
		"modetest":   "#0 m%d 60 640 656 752 800 480 490 492 525 25175 flags: ; type: driver\n",
		"xrandr":     "m%d (0x1) 25.175MHz\n",
		"fb.modes":   "mode \"%d\" geometry 640 480 640 480 8 timings 39722 48 16 33 10 96 2 endmode\n",
		"config.txt": "[pi%d]\nhdmi_cvt=800 480\ndtoverlay=mipi-dbi-spi,width=x\ndtparam=a,b,c\n",
		"dtparam":    "dtparam=a%d\n",
		"base64":     "AP///////w%d=",
		"inf":        "HKR,EDID_OVERRIDE,\"%d\",1,00\\\n",
	} {
		var text []byte
		if name == "dtparam" {
			text = []byte("dtoverlay=mipi-dbi-spi\n")
		}
		for i := 1; len(text) < size; i++ {
			text = fmt.Appendf(text, format, i)
		}
		texts[name] = text
	}
	return texts
}

func TestModeTextGivesFewDiagnostics(t *testing.T) {
	testkit.SkipIfShort(t)
	for name, text := range hostileModeTexts(40 << 10) {
		if specs, list := Import("in", text); len(list) == 0 || len(list) > 100 || len(specs) > 100 {
			t.Errorf("%s gives %d specs and %d diagnostics", name, len(specs), len(list))
		}
	}
}

func BenchmarkModeText(b *testing.B) {
	for _, size := range []int{1 << 20, MaxSize - 100} {
		for name, text := range hostileModeTexts(size) {
			b.Run(fmt.Sprintf("%s/%dKiB", name, size>>10), func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				for b.Loop() {
					Import("in", text)
				}
			})
		}
	}
}

func FuzzModeText(f *testing.F) {
	for _, file := range modeSamples(f) {
		f.Add(testkit.Read(f, file))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		if isPDF(text) {
			return
		}
		specs, list := Import("in", text)
		if specs == nil && !diag.Failed(list, false) {
			t.Errorf("no spec and no error: %v", list)
		}
		for _, s := range specs {
			if loaded, list := spec.Parse("in.yaml", s.YAML); loaded == nil && !spec.IsPartial(testkit.Write(t, t.TempDir(), "in.yaml", s.YAML)) {
				t.Errorf("%v\nin\n%s", list, s.YAML)
			}
		}
	})
}

func TestModetestOfAnSPIDisplay(t *testing.T) {
	specs, list := Import("in", []byte("31\t35\tconnected\tSPI-1\t28x33\t1\t35\n  #0 240x280 0.01 240 240 240 240 280 280 280 280 1 flags: ; type: preferred, driver\n"))
	if len(specs) != 1 || !strings.Contains(string(specs[0].YAML), "type: spi") || !strings.Contains(string(specs[0].YAML), "width: 240\n    height: 280") {
		t.Errorf("got %s and %v", specs, list)
	}
}

package target_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/target"
)

func TestChecklist(t *testing.T) {
	const start = `version: 1
vendor: acme
model: X
size: {width: 60 mm, height: 100 mm}
interface: {type: dpi, bus-format: rgb888}
modes: [{cvt: reduced-v1, width: 800, height: 480, refresh: 60 Hz}]
power: `
	const rails = "rails: [{name: A}, {name: B}], "
	for power, want := range map[string]string{
		"{" + rails + "up: [{enable: A, wait: TBD}, {enable: B, wait: 2 ms}, {enable: video}]}":                              "enable A, wait TBD|enable B, wait 2 ms|enable video|Power-off:|disable video, wait 2 ms|disable B, wait TBD|disable A",
		"{" + rails + "up: [{enable: A}, {enable: B, wait: 2 ms}, {wait: TBD}, {enable: video}]}":                            "enable A|enable B, wait TBD (at least 2 ms)|enable video|",
		"{" + rails + "up: [{enable: A}, {enable: B}], down: [{disable: B, wait: TBD}, {disable: A}]}":                       "enable A|enable B|Power-off:|disable B, wait TBD|",
		"{" + rails + "up: [{enable: A}, {enable: B}], limits: [{from: {enable: A}, to: {enable: B}, min: TBD, max: 9 ms}]}": "enable A, wait TBD|enable B|",
		"{" + rails + "up: [{enable: A, wait: {min: 1 ms, max: 9 ms}}, {enable: B}]}":                                        `Longest times:|9 ms from "enable A" to "enable B"`,
		"{sequence: {power-to-video: TBD}}":         "enable power, wait TBD",
		"{sequence: {power-to-backlight: TBD}}":     "enable video, wait TBD",
		"{sequence: {video-off-to-power-off: TBD}}": "disable video, wait TBD",
	} {
		s, findings := spec.Parse("lcd.yaml", []byte(start+power))
		if s == nil {
			t.Fatal(findings)
		}
		got := strings.ReplaceAll(strings.Join(new(target.Target).NewJob(s).Checklist(), "|"), "|  ", "|")
		if !strings.Contains(got, want) {
			t.Errorf("%s gives\n%s\nwant %s", power, got, want)
		}
	}
}

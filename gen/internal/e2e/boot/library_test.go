package boot

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit/boottest"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/internal/testkit/kerneltest"
)

// checkBoards boots specs that have a board, and compares each run with its spec.
func checkBoards(t *testing.T, specs []string) {
	t.Helper()
	var cases []boottest.Case
	for _, spec := range specs {
		cases = append(cases, generate(t, spec))
	}
	for _, run := range boottest.Boot(t, cases...) {
		t.Run(run.Case.Panel.ID, func(t *testing.T) { report(t, run, run.Check(), brokenLimits(t, run)) })
	}
}

// inBothForms returns a board with the default binding for each panel. If that is a generic one,
// it adds a board with the binding simple.
func inBothForms(t *testing.T, specs []string) (boards []string) {
	t.Helper()
	for _, spec := range specs {
		board := boottest.Wire(t, spec)
		boards = append(boards, board)
		if generate(t, board).IsGeneric(t) {
			boards = append(boards, boottest.Wire(t, spec, "binding: simple"))
		}
	}
	return boards
}

func TestLibrary(t *testing.T) { checkBoards(t, inBothForms(t, specsIn(t, "specs", "examples/specs"))) }

// TestAssumedValues boots specs of the kernel's library, of which each leaves other values open.
func TestAssumedValues(t *testing.T) {
	var specs []string
	for _, name := range []string{"innolux_at043tn24", "auo_b101aw03", "auo_g133han01", "sharp_ls020b1dd01d", "logicpd_type28", "auo_b116xw03", "auo_b080uan01", "arm_rtsm_display", "auo_b101xtn01", "sharp_lq035q7db03"} {
		// With its own maker, Linux's entry would bind in place of the generated one.
		specs = append(specs, gentest.Spec(t, name, fmt.Sprintf("version: 1\nextends: library:linux/%s\nvendor: acme\ncompatible: acme,%s\n", name, strings.ReplaceAll(name, "_", "-"))))
	}
	checkBoards(t, inBothForms(t, specs))
}

// TestLinks tries each word of the links that the library lacks.
func TestLinks(t *testing.T) {
	links := []string{
		"edp, lanes: 4, bits-per-color: 10, hpd: false",
		"lvds, mapping: jeida-24, mirrored: true, de-polarity: low",
		"lvds, mapping: vesa-24, channels: 2",
		"dpi, bus-format: bgr888, de-polarity: low, sample-edge: rising",
		"dsi, lanes: 3, format: rgb565, flags: [sync-pulse, auto-vert, hse, no-hfp, no-hbp, no-hsa, no-eot-packet, lpm]",
		"dsi, lanes: 2, format: rgb666",
		"dsi, lanes: 1, format: rgb666-packed",
	}
	for _, format := range []string{"rgb565", "rgb565-padded", "rgb666", "bgr666", "rgb666-padded", "bgr666-padded", "rbg888", "gbr888", "rgb888-serial", "bgr888-serial", "rgb888-delta", "y8"} {
		links = append(links, "dpi, sample-edge: falling, bus-format: "+format)
	}
	var specs []string
	for i, link := range links {
		id := fmt.Sprint("link", i)
		specs = append(specs, gentest.Spec(t, id, kerneltest.Spec(id, link, "edid: {manufacturer: ACM, product: "+fmt.Sprint(i+1)+"}")))
	}
	checkBoards(t, inBothForms(t, specs))
}

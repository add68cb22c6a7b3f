// Package nodes writes the parts of a device tree that mainline Linux and vendors' kernels have
// in common: the panel's place, GPIOs, modes, the link to a video source, and a backlight.
package nodes

import (
	"fmt"
	"hash/crc32"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

// nameWithID returns a node name that holds a panel's id, such as panel-acme-lcd, so that the nodes of
// several panels stay apart. A name over the 64 characters that the schemas allow is cut, and
// ends in a checksum of the whole.
func nameWithID(kind, id string) string {
	name := kind + "-" + strings.ReplaceAll(id, "_", "-")
	// dt-validate skips a node with "example-" in its name, as it does a schema's example.
	name = strings.ReplaceAll(name, "example-", "example.")
	if len(name) > 64 {
		return fmt.Sprintf("%s-%08x", name[:55], crc32.ChecksumIEEE([]byte(name)))
	}
	return name
}

// SetMilliseconds gives a node a delay, rounded up.
func SetMilliseconds(n *dts.Node, name string, d panel.Delay) {
	if p := n.Set(name, dts.Cells(d.Time.MS())); d.Default {
		p.Remark = "default, in whole or in part"
	}
}

// SetMode gives a timing node the clock and the counts of a mode, below a comment.
func SetMode(n *dts.Node, m panel.Mode, comment string) {
	n.Set("clock-frequency", dts.Cells(m.Clock.Hz())).Comment = []string{comment}
	for i, a := range []panel.Axis{m.Horizontal, m.Vertical} {
		axis := []string{"h", "v"}[i]
		n.Set(axis+"active", dts.Cells(a.Active))
		n.Set(axis+"front-porch", dts.Cells(a.FrontPorch))
		n.Set(axis+"sync-len", dts.Cells(a.Sync))
		n.Set(axis+"back-porch", dts.Cells(a.BackPorch))
	}
}

// CheckRegulators reports each of the board's regulators that is not among the switched ones.
func CheckRegulators(j *target.Job, switched []string) {
	board := kernel.BoardOf(j.Panel)
	at, help := diag.Path("board.supplies"), "switch each rail by name under power.up; or chain the regulators with vin-supply, and name the last as `supply:`"
	if board.Supply != "" {
		at, help = "board.supply", "name each rail's regulator under `supplies:` instead"
	}
	for _, label := range board.Regulators() {
		if !slices.Contains(switched, label) {
			j.Lose(at, "wiring", help, "no step switches the regulator %s, so nothing turns it on", label)
		}
	}
}

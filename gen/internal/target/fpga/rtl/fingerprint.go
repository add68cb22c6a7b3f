package rtl

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

// Fingerprint returns a short hash of everything that a panel's spec says, or "" for a panel
// without board.fpga. Both targets write it into their files. The make rules compare the two,
// and so refuse to build a bitstream from the files of two versions of the spec.
func Fingerprint(p *panel.Panel, rule string) (string, []diag.Finding) {
	if p.FPGA == nil {
		return "", nil
	}
	model, err := json.Marshal(p)
	if err != nil {
		return "", []diag.Finding{diag.Errorf("", rule, "%v", err)}
	}
	return fmt.Sprintf("%.8x", sha256.Sum256(model)), nil
}

package rtl

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"

	"github.com/panelgen/panelgen/gen/internal/target"
)

// Fingerprint returns a short hash of everything that a panel's spec says, or "" for a panel
// without board.fpga. Both targets write it into their files. The make rules compare the two,
// and so refuse to build a bitstream from the files of two versions of the spec.
func Fingerprint(j *target.Job) string {
	if j.Panel.FPGA == nil {
		return ""
	}
	model, err := json.Marshal(j.Panel)
	if err != nil {
		j.Refuse("", "", "%v", err)
	}
	return fmt.Sprintf("%.8x", sha256.Sum256(model))
}

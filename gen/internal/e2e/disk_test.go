package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// TestWriteFails checks that a full disk leaves the output folder as it was. A limit
// on file size takes the place of the full disk, since both stop a write part way.
func TestWriteFails(t *testing.T) {
	needCommand(t)
	testkit.Tool(t, "sh", "dash")
	dir := t.TempDir()
	old := testkit.Write(t, dir, "out/edid/auo_g156han02_0.txt", "old")
	out, err := testkit.Try(t, dir, "sh", "-c", `ulimit -f 4; exec panelgen "$0"`, testkit.Path(t, "specs"))
	if err == nil || !strings.Contains(out, "cannot write out/") || !strings.Contains(out, "file too large") {
		t.Errorf("%v\n%s", err, out)
	}
	folders, _ := os.ReadDir(filepath.Join(dir, "out"))
	files, _ := os.ReadDir(filepath.Dir(old))
	if len(folders) != 1 || len(files) != 1 || string(testkit.Read(t, old)) != "old" {
		t.Errorf("the run left %v and %v", folders, files)
	}
}

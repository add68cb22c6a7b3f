package boottest

import (
	"bufio"
	"bytes"
	"context"
	"encoding/binary"
	"fmt"
	"image"
	"image/png"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/kerneltest"
)

// This file boots Arm's Versatile Express with a Cortex-A9. QEMU has its display controller, a PL111,
// so the board's own tree and the kernel's own driver take part, and no stand-in does.

const (
	qemu32   = "qemu-system-arm"
	prefix32 = "arm-none-eabi-"
	// pl111 is the address of the display controller on the core tile.
	pl111 = 0x10020000
)

// Screen is what the display controller of vexpress-a9 puts out.
type Screen struct {
	Dump image.Image
	// Mode is read from the controller's timing registers. It has no clock.
	Mode Mode
	// Console holds the kernel's messages.
	Console string
	// Tree is the board's tree with the overlay.
	Tree []byte
}

func requireVExpress(tb testing.TB) string {
	tb.Helper()
	testkit.SkipIfShort(tb)
	testkit.Tool(tb, qemu32, "qemu-system-arm")
	testkit.Tool(tb, prefix32+"gcc", "gcc-arm-none-eabi")
	return findKernel(tb, "vexpress")
}

// VExpressTree compiles the board's tree from Linux's source into dir, with its labels, and returns its path.
func VExpressTree(tb testing.TB, dir string) string {
	tb.Helper()
	requireVExpress(tb)
	blob := filepath.Join(dir, "vexpress-v2p-ca9.dtb")
	kerneltest.CompileTree(tb, kerneltest.Board(tb, "vexpress-v2p-ca9"), blob)
	return blob
}

// BootVExpress applies the overlay in an output folder to the board's tree, and boots that. If the
// folder has a whole driver, that is built by its own Makefile, and loaded.
func BootVExpress(tb testing.TB, tree, out string) Screen {
	tb.Helper()
	kernel, work := requireVExpress(tb), tb.TempDir()
	root := filepath.Join(work, "root")
	overlays, _ := filepath.Glob(filepath.Join(out, "devicetree", "*.dtso"))
	testkit.Run(tb, work, "dtc", "-q", "-@", "-I", "dts", "-O", "dtb", "-o", "panel.dtbo", overlays[0])
	testkit.Run(tb, work, "fdtoverlay", "-i", tree, "-o", "board.dtb", "panel.dtbo")

	source := testkit.Write(tb, root, "init.c", guestFile(tb, "vexpress.c"))
	testkit.Run(tb, root, prefix32+"gcc", "-O1", "-Wall", "-Werror", "-march=armv7-a", "-marm", "-nostdlib", "-Wl,-Ttext=0x10000", "-o", "init", source)
	if makefiles, _ := filepath.Glob(filepath.Join(out, "linux", "*", "Makefile")); makefiles != nil {
		folder := filepath.Dir(makefiles[0])
		testkit.Run(tb, folder, "make", "-s", "KERNEL_SRC="+filepath.Join(kernel, "headers"), "ARCH=arm", "CROSS_COMPILE="+prefix32)
		testkit.Write(tb, root, "panel.ko", testkit.Read(tb, filepath.Join(folder, filepath.Base(folder)+".ko")))
	}
	testkit.Run(tb, root, "sh", "-c", "find . | cpio --quiet -o -H newc -O ../initramfs")
	testkit.Write(tb, work, "uImage", withLoadAddress(testkit.Read(tb, filepath.Join(kernel, "Image"))))

	// Standard input and output are the guest's console. Control-A and c turn them into QEMU's monitor.
	ctx, cancel := context.WithTimeout(tb.Context(), 2*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, qemu32, "-M", "vexpress-a9", "-m", "256", "-display", "none", "-serial", "mon:stdio", "-nic", "none",
		"-audiodev", "none,id=silent", "-global", "pl041.audiodev=silent", "-icount", "shift=0,sleep=off", "-no-reboot",
		"-kernel", "uImage", "-dtb", "board.dtb", "-initrd", "initramfs", "-append", "console=ttyAMA0 panic=-1 "+consoleColors)
	var stderr, console strings.Builder
	cmd.Dir, cmd.Stderr = work, &stderr
	stdin, _ := cmd.StdinPipe() // These fail only after the start.
	stdout, _ := cmd.StdoutPipe()
	testkit.Must(tb, cmd.Start())
	for lines := bufio.NewScanner(stdout); lines.Scan(); {
		if fmt.Fprintln(&console, lines.Text()); lines.Text() == "@ ready" {
			_, err := fmt.Fprintf(stdin, "\x01cscreendump screen.png -f png\npmemsave %#x 12 \"registers\"\nquit\n", pl111)
			testkit.Must(tb, err)
		}
	}
	if err := cmd.Wait(); err != nil || !strings.Contains(console.String(), "@ ready") {
		tb.Fatalf("%s: %v\n%s\n%s", qemu32, err, &stderr, &console)
	}
	dump, err := png.Decode(bytes.NewReader(testkit.Read(tb, filepath.Join(work, "screen.png"))))
	testkit.Must(tb, err)
	return Screen{dump, modeInRegisters(testkit.Read(tb, filepath.Join(work, "registers"))), console.String(), testkit.Read(tb, filepath.Join(work, "board.dtb"))}
}

// withLoadAddress puts U-Boot's header before a kernel. One that is not compressed has to
// lie 32 KiB into the memory, and QEMU would put it elsewhere.
func withLoadAddress(kernel []byte) []byte {
	const magic, address, linuxForArm = 0x27051956, 0x60008000, 0x05020200
	header, _ := binary.Append(nil, binary.BigEndian, [16]uint32{0: magic, 3: uint32(len(kernel)), 4: address, 5: address, 7: linuxForArm}) // Numbers cannot fail.
	return append(header, kernel...)
}

// modeInRegisters decodes the PL111's registers LCDTiming0 to 2. Most fields count from one.
func modeInRegisters(r []byte) Mode {
	lines, flags := int(binary.LittleEndian.Uint16(r[4:])), binary.LittleEndian.Uint32(r[8:])
	sign := func(bit int) string { return [...]string{"P", "N"}[flags>>bit&1] }
	return Mode{
		Horizontal: Axis{Active: (int(r[0])>>2 + 1) * 16, Sync: int(r[1]) + 1, FrontPorch: int(r[2]) + 1, BackPorch: int(r[3]) + 1},
		Vertical:   Axis{Active: lines&0x3ff + 1, Sync: lines>>10 + 1, FrontPorch: int(r[6]), BackPorch: int(r[7])},
		Flags:      []string{sign(12) + "HSYNC", sign(11) + "VSYNC"},
	}
}

// ShowsConsole reports whether the pixel at x, y has the colour of the console's background, in five bits.
func (s Screen) ShowsConsole(x, y int) bool {
	r, g, b, _ := s.Dump.At(x, y).RGBA()
	return r>>11 == red>>3 && g>>11 == green>>3 && b>>11 == blue>>3
}

// Package boottest runs generated overlays and drivers in a real Linux 6.12 under QEMU.
//
// [Boot] takes the output folders of many panels and boots once. For each panel, the
// kernel gets a board whose controllers are stand-ins that record every call. It applies
// the generated overlay, binds the driver, and switches the panel on and off. The result
// is a [Run], which [Run.Check] compares with the spec.
//
// The stand-ins are the kernel module in the folder guest. scripts/test-kernel builds the kernel.
package boottest

import (
	"bytes"
	"context"
	"embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/displaytest"
	"github.com/panelgen/panelgen/gen/panel"
)

//go:embed guest
var guest embed.FS

// Case is one panel on one board.
type Case struct {
	// Panel is the spec as it was loaded. It must have a board; [Wire] adds one.
	Panel *panel.Panel
	// Out is the output folder, with the targets devicetree and linux.
	Out string
	// Script is what happens after the driver has bound. Default: [On], [Off], [On], [Off].
	Script []Command
	// HPDAfter is the time that an eDP panel takes from power to HPD.
	HPDAfter time.Duration
	// Module, if set, gets the pins and the bytes of an SPI panel. See [Draw].
	Module *displaytest.Module
	// Lacks has a whole driver use the parts of its compat.h that stand in for these, such as "DSI_MULTI".
	Lacks []string
}

// Command is one entry of a case's script.
type Command string

const (
	// On prepares the panel, starts video and enables the panel. It stops if the panel cannot be prepared.
	On Command = "on"
	// OnIgnoringErrors goes on after a failure, as the kernel's panel bridge does.
	OnIgnoringErrors Command = "on-ignoring-errors"
	// Off undoes what On did. If the driver cuts the power later, Off waits for that.
	Off Command = "off"
	// Draw draws a pattern on an SPI panel, for [Run.CheckPicture].
	Draw Command = "draw"
)

// SetBrightness sets the level of the panel's backlight.
func SetBrightness(level int) Command { return Command(fmt.Sprint("brightness ", level)) }

// FailPacket makes the nth DSI packet or SPI transfer from now on fail. The next one is number 1.
func FailPacket(n int) Command { return Command(fmt.Sprint("fail-packet ", n)) }

// FailSupply makes the next enable of the regulator with that label fail.
func FailSupply(label string) Command { return Command("fail-supply " + label) }

const (
	qemu         = "qemu-system-aarch64"
	crossPrefix  = "aarch64-linux-gnu-"
	commandFile  = "/sys/devices/standin/command"
	firmwarePath = "/sys/module/firmware_class/parameters/path"
)

// The console's background has this colour, so that the pixels on an SPI bus show their format.
const red, green, blue = 0xf8, 0x84, 0x10

var consoleColors = fmt.Sprintf("vt.global_cursor_default=0 vt.default_red=%d vt.default_grn=%d vt.default_blu=%d", red, green, blue)

// Require returns the folder of the test kernel. It skips the test under -short, and is
// [testkit.Missing] without the kernel or a tool.
func Require(tb testing.TB) string {
	tb.Helper()
	testkit.SkipIfShort(tb)
	testkit.Tool(tb, qemu, "qemu-system-arm")
	testkit.Tool(tb, crossPrefix+"gcc", "gcc-aarch64-linux-gnu")
	return findKernel(tb, "virt")
}

// findKernel returns the folder of one of the kernels that scripts/test-kernel builds.
func findKernel(tb testing.TB, name string) string {
	tb.Helper()
	testkit.Tool(tb, "dtc", "device-tree-compiler")
	testkit.Tool(tb, "make", "make")
	testkit.Tool(tb, "cpio", "cpio")
	kernel, err := exec.CommandContext(tb.Context(), testkit.Path(tb, "scripts/test-kernel"), "-find", name).Output()
	if err != nil {
		testkit.Missing(tb, "the test kernel", "linux-source-6.12 and run scripts/test-kernel")
	}
	return strings.TrimSpace(string(kernel))
}

// Boot runs the cases one after another in one kernel, and returns a run for each.
// The cases do not see each other, so they may share ids, labels and compatibles.
func Boot(tb testing.TB, cases ...Case) []*Run {
	tb.Helper()
	kernel := Require(tb)
	return boot(tb, kernel, cases, driverModules(tb, kernel, cases))
}

// boot runs each case with its driver, which is nil if the kernel has it built in.
func boot(tb testing.TB, kernel string, cases []Case, drivers []*module) []*Run {
	tb.Helper()
	work := tb.TempDir()
	root, standIn := filepath.Join(work, "root"), standInModule(tb)
	buildModules(tb, kernel, root, append([]*module{standIn}, drivers...))

	script := []string{"load /" + standIn.name() + ".ko"}
	var runs []*Run
	for i, c := range cases {
		runs = append(runs, &Run{Case: c, IsGeneric: c.IsGeneric(tb), passes: []Pass{{Kind: Bind}}})
		folder := fmt.Sprint("/case", i)
		c.writeFiles(tb, root+folder)
		script = append(script, c.scriptLines(tb, folder, drivers[i])...)
	}
	testkit.Write(tb, root, "script", strings.Join(script, "\n")+"\n")

	console := runQEMU(tb, kernel, work, packInitramfs(tb, work, root))
	stream, _ := os.ReadFile(filepath.Join(work, "stream")) // It exists only after an SPI transfer.
	if err := parseConsole(console, bytes.NewBuffer(stream), runs); err != nil {
		tb.Fatalf("%v; the console ends with:\n%s", err, console[max(0, len(console)-6000):])
	}
	return runs
}

// writeFiles writes what the kernel loads for the case: both overlays, and panel-mipi-dbi's commands.
func (c Case) writeFiles(tb testing.TB, folder string) {
	tb.Helper()
	if c.Panel.Board == nil {
		tb.Fatalf("%s has no board", c.Panel.ID)
	}
	testkit.Write(tb, folder, "edid.bin", []byte(c.Panel.EDID))
	board := testkit.Write(tb, folder, "board.dtso", c.boardOverlay())
	testkit.Run(tb, folder, "dtc", "-q", "-@", "-I", "dts", "-O", "dtb", "-o", "board.dtbo", board)
	testkit.Run(tb, folder, "dtc", "-q", "-@", "-I", "dts", "-O", "dtb", "-o", "panel.dtbo", c.overlayPath())
	if c.genericCompatible(tb) == mipiDBI {
		files, _ := filepath.Glob(filepath.Join(c.Out, "linux", "*.bin"))
		for _, file := range files {
			testkit.Write(tb, folder, filepath.Base(file), testkit.Read(tb, file))
		}
	}
}

// scriptLines returns the case's lines for guest/init.c. driver is nil if the kernel has it built in.
func (c Case) scriptLines(tb testing.TB, folder string, driver *module) []string {
	tb.Helper()
	compatible := c.Panel.Compatible
	if generic := c.genericCompatible(tb); generic == genericEDP || generic == mipiDBI {
		compatible = generic
	}
	commands := c.Script
	if commands == nil {
		commands = []Command{On, Off, On, Off}
	}
	lines := []string{firmwarePath + " " + folder, commandFile + " begin"}
	if driver != nil {
		lines = append(lines, "load /"+driver.name()+".ko")
	}
	lines = append(lines, commandFile+" bind "+compatible)
	for _, command := range commands {
		lines = append(lines, commandFile+" "+string(command))
	}
	lines = append(lines, commandFile+" end")
	if driver != nil {
		lines = append(lines, "unload "+driver.name())
	}
	return lines
}

// packInitramfs adds the init program to root, and returns the path of root's archive.
func packInitramfs(tb testing.TB, work, root string) string {
	tb.Helper()
	source := testkit.Write(tb, work, "init.c", guestFile(tb, "init.c"))
	testkit.Run(tb, root, crossPrefix+"gcc", "-O1", "-Wall", "-Werror", "-static", "-nostdlib", "-ffreestanding", "-o", "init", source)
	testkit.Run(tb, root, "sh", "-c", "mkdir sys && find . | cpio --quiet -o -H newc -O ../initramfs")
	return filepath.Join(work, "initramfs")
}

// runQEMU boots the kernel and returns what it printed.
func runQEMU(tb testing.TB, kernel, work, initramfs string) string {
	tb.Helper()
	machine := []string{"-M", "virt", "-cpu", "cortex-a53", "-m", "512", "-nodefaults", "-display", "none"}

	// An overlay may add labels only to a tree that has a node for them.
	testkit.Run(tb, work, qemu, append(machine, "-M", "dumpdtb=virt.dtb")...)
	testkit.Run(tb, work, "fdtput", "-c", "virt.dtb", "/__symbols__")

	// With -icount, the guest's clock advances by 1 ns for each instruction and jumps over
	// every wait. So the recorded times do not depend on the load of the host.
	// The log level lets through warnings and errors, and fw_devlink=off keeps the endpoints
	// from making the panel and its controller wait for each other.
	ctx, cancel := context.WithTimeout(tb.Context(), 8*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, qemu, append(machine,
		"-icount", "shift=0,sleep=off", "-semihosting", "-no-reboot", "-serial", "file:"+filepath.Join(work, "console"),
		"-kernel", filepath.Join(kernel, "Image"), "-dtb", filepath.Join(work, "virt.dtb"), "-initrd", initramfs,
		"-append", "console=ttyAMA0 loglevel=5 panic=-1 oops=panic fw_devlink=off "+consoleColors)...)
	cmd.Dir = work
	out, err := cmd.CombinedOutput()
	console, _ := os.ReadFile(filepath.Join(work, "console"))
	if err != nil {
		tb.Fatalf("%s: %v\n%s\n%s", qemu, err, out, console[max(0, len(console)-6000):])
	}
	return string(console)
}

func guestFile(tb testing.TB, name string) string {
	tb.Helper()
	text, err := guest.ReadFile("guest/" + name)
	if err != nil {
		tb.Fatal(err)
	}
	return string(text)
}

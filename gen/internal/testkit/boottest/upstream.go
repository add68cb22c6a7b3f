package boottest

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/panel"
)

// Upstream is a compatible of one of Linux's own DSI panel drivers, with that driver's C.
type Upstream struct{ Compatible, Source string }

// adaptations come before a driver's source. Each wait is as short as the driver allows, so that the recorded times
// are those that it asks for, and not what the kernel's timers round them to. The rest stands for a board on which
// pins do not sleep, the boot loader has made them outputs, and regulators have any voltage.
const adaptations = `#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>
#undef udelay
#undef mdelay
#define usleep_range(least, most) usleep_range_state(least, least, TASK_UNINTERRUPTIBLE)
#define udelay(us) usleep_range(us, us)
#define fsleep(us) udelay(us)
#define mdelay(ms) udelay((ms) * 1000UL)
#define msleep(ms) mdelay(ms)
#define gpiod_set_value gpiod_set_value_cansleep
#define GPIOD_ASIS GPIOD_OUT_LOW
#define regulator_set_voltage(...) 0
#define regulator_is_supported_voltage(...) 1
`

// BootUpstream is [Boot] for Linux's own drivers. It uses nothing that panelgen has read or written:
// any short string in a driver may name a supply or a pin, so the board has a supply and a pin for
// each. They go by those names in the actions, a pin with "-pin" after it. A pin is asserted when the driver writes 1 to it.
func BootUpstream(tb testing.TB, panels ...Upstream) []*Run {
	tb.Helper()
	kernel := Require(tb)
	var cases []Case
	var drivers []*module
	for _, u := range panels {
		board := &panel.Board{Parent: "dsi"}
		board.Backlight.Node = "light"
		var names []string
		for _, m := range regexp.MustCompile(`"([a-zA-Z][\w,-]{0,19})"`).FindAllStringSubmatch(u.Source, -1) {
			names = append(names, m[1])
		}
		slices.Sort(names)
		var wires strings.Builder
		for i, name := range slices.Compact(names) {
			board.Supplies = append(board.Supplies, panel.RailSupply{Rail: name, Regulator: fmt.Sprint("vcc", i)})
			board.GPIOs = append(board.GPIOs, panel.ControlGPIO{Control: name + "-pin", GPIO: panel.GPIO{Controller: "gpio1", Line: i, Active: panel.High}})
			fmt.Fprintf(&wires, "%s-supply = <&vcc%d>; %[1]s-gpios = <&gpio1 %[2]d 0>;\n", name, i)
		}
		c := Case{Out: tb.TempDir(), Panel: &panel.Panel{ID: "upstream", Compatible: u.Compatible, Interface: panel.Interface{Type: panel.DSI}, Board: board}}
		testkit.Write(tb, "", c.overlayPath(), fmt.Sprintf(`/dts-v1/; /plugin/;
&dsi { status = "okay"; #address-cells = <1>; #size-cells = <0>; panel@0 { compatible = %q; reg = <0>; backlight = <&light>; %s }; };`, u.Compatible, &wires))
		cases, drivers = append(cases, c), append(drivers, &module{adaptations + u.Source})
	}
	return boot(tb, kernel, cases, drivers)
}

package boottest

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// driversPerModule balances two costs: the compiler parses the kernel's headers once for
// each module, and the kernel loads the whole module for each case.
const driversPerModule = 16

// BootJoined is [Boot] for many panels that each have an id and a compatible of their own.
// It compiles several whole drivers as one file, which is much faster.
// A driver that lacks an #include may therefore pass here.
func BootJoined(tb testing.TB, cases ...Case) []*Run {
	tb.Helper()
	kernel := Require(tb)
	drivers := driverModules(tb, kernel, cases)
	var whole []*module
	for i, c := range cases {
		if _, isDriver := c.source(tb); isDriver {
			whole = append(whole, drivers[i])
		}
	}
	for group := range slices.Chunk(whole, driversPerModule) {
		joined := joinDrivers(group)
		for _, driver := range group {
			driver.source = joined
		}
	}
	return boot(tb, kernel, cases, drivers)
}

// joinDrivers returns the source of one module with the unchanged source of each driver. A module
// has only one entry point, so module_init and module_exit are redefined to give numbered
// functions, and the module's own entry points call those.
func joinDrivers(drivers []*module) string {
	var source, starts, stops strings.Builder
	source.WriteString("#include <linux/module.h>\n")
	for i, driver := range drivers {
		fmt.Fprintf(&source, `#undef module_init
#undef module_exit
#define module_init(function) static int __init start%[1]d(void) { return function(); }
#define module_exit(function) static void __exit stop%[1]d(void) { function(); }
%[2]s`, i, driver.source)
		fmt.Fprintf(&starts, "start%d() ?: ", i)
		fmt.Fprintf(&stops, "stop%d(); ", i)
	}
	fmt.Fprintf(&source, "int __init init_module(void) { return %s0; }\nvoid __exit cleanup_module(void) { %s}\n", &starts, &stops)
	return source.String()
}

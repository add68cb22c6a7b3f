package boottest

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// driversPerModule balances two costs: the compiler parses the kernel's headers once for
// each module, and the kernel loads the whole module for each case.
const driversPerModule = 16

// BootJoined is [Boot] for many panels that each have an id and a compatible of their own, or the very same driver.
// It compiles several whole drivers as one file, which is much faster.
// A driver that lacks an #include may therefore pass here.
func BootJoined(tb testing.TB, cases ...Case) []*Run {
	tb.Helper()
	kernel := Require(tb)
	drivers := driverModules(tb, kernel, cases)
	var whole []*module
	for i, c := range cases {
		if _, isDriver := c.source(tb); !isDriver || c.Lacks != nil {
			continue
		}
		if same := slices.IndexFunc(whole, func(m *module) bool { return *m == *drivers[i] }); same >= 0 {
			drivers[i] = whole[same]
		} else {
			whole = append(whole, drivers[i])
		}
	}
	// Long ids may give two drivers the same C names, so those go into different groups.
	var groups [][]*module
	prefix := regexp.MustCompile(`\w+_OFF_TIME_MS`)
	for _, driver := range whole {
		name := prefix.FindString(driver.source)
		i := slices.IndexFunc(groups, func(group []*module) bool {
			return len(group) < driversPerModule && !slices.ContainsFunc(group, func(m *module) bool { return strings.Contains(m.source, name) })
		})
		if i < 0 {
			i, groups = len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], driver)
	}
	for _, group := range groups {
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

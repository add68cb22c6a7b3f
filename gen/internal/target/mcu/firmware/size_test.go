package firmware_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// link builds a program for a Cortex-M0+, with libgcc's helpers. It has no C library, so it
// fails if the headers need one. The symbols in elsewhere stand for the board's own code.
func link(t *testing.T, dir, source, elsewhere string, flags ...string) {
	t.Helper()
	args := slices.Concat(strictFlags, strings.Fields("-std=c99 -mcpu=cortex-m0plus -mthumb -Os -nostdlib -e display_start"), flags, []string{source, "-lgcc"})
	for symbol := range strings.FieldsSeq(elsewhere) {
		args = append(args, "-Wl,--defsym="+symbol+"=0x9001")
	}
	testkit.Run(t, dir, testkit.Tool(t, "arm-none-eabi-gcc", "gcc-arm-none-eabi"), args...)
}

func TestSizeOnACortexM0(t *testing.T) {
	t.Parallel()
	dir, _ := generate(t, testkit.Path(t, "examples/specs/example_spi.yaml"))
	for flag, elsewhere := range map[string]string{
		"-DCONSTANT_CALLBACKS": "set_vdd set_reset set_backlight send_command wait_us",
		"-UCONSTANT_CALLBACKS": "ops signal_ops",
	} {
		link(t, dir, testkit.Path(t, "gen/internal/target/mcu/firmware/testdata/size.c"), elsewhere, flag)
		_, row, _ := strings.Cut(testkit.Run(t, dir, "arm-none-eabi-size", "a.out"), "\n")
		var code, data, zeroed int
		if _, err := fmt.Sscan(row, &code, &data, &zeroed); err != nil || code+data > 900 {
			t.Errorf("%s: %d bytes of flash, want at most 900: %v", flag, code+data, err)
		}
		t.Logf("%s: %d bytes of flash, and %d of RAM", flag, code+data, data+zeroed)
	}
}

func TestNeedsNoLibraryAndNoFloatingPoint(t *testing.T) {
	t.Parallel()
	dir, _ := generate(t, smallSpec(t, "lvds", "{type: lvds, bits-per-color: 6}", ""), smallSpec(t, "dsi", dsiLink, "commands: {init: [29]}\nbacklight: {dcs: 4095}"))
	testkit.Write(t, dir, "main.c", `#include "panels.h"
uint32_t display_start(const struct panelgen_ops *ops, const struct dsi_signal_ops *own, uint32_t level)
{
	struct panelgen_power power;
	if (own)
		dsi_power_init(&power, ops, own, NULL);
	else
		panelgen_power_init(&power, &lvds, ops, NULL);
	if (panelgen_power_missing_callback(&power) || panelgen_power_on(&power) || panelgen_power_off(&power))
		return 0;
	if (own && (dsi_send_brightness(level, own->send_command, NULL) || panelgen_send_commands(&dsi_commands_init, own->send_command, ops->delay_us, NULL)))
		return 0;
	return panelgen_brightness(&lvds, level, level, 255);
}
`)
	for _, optimization := range []string{"-O0", "-O2", "-Os"} {
		link(t, dir, "main.c", "", optimization)
		if symbols := testkit.Run(t, dir, "arm-none-eabi-nm", "a.out"); strings.Contains(symbols, "__aeabi_f") || strings.Contains(symbols, "__aeabi_d") {
			t.Errorf("floating point was linked in:\n%s", symbols)
		}
	}
}

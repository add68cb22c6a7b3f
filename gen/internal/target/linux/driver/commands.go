package driver

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

// commandList is the C function that sends one list of commands.
type commandList struct {
	Function string
	// SetsLowPower and ClearsLowPower say that the list's speed is not the one in the
	// link's flags, so the function changes MIPI_DSI_MODE_LPM while it runs.
	SetsLowPower, ClearsLowPower bool
	// PacksPPS says that the list sends the DSC parameters of the host's encoder.
	PacksPPS bool
	// Tables holds the payloads that the kernel's helper takes by pointer.
	Tables []table
	// Lines are the statements, with their indentation.
	Lines []string
}

// table is a constant array of bytes.
type table struct {
	Name  string
	Lines []string
}

// commandList returns the function that sends a list. On SPI, a list has only plain writes and waits.
func (b *builder) commandList(list *panel.CommandList) commandList {
	out, isDSI := commandList{Function: b.sendFunction(list)}, b.Interface.Type == panel.DSI
	if lowPower := slices.Contains(b.Interface.Flags, panel.LPM); isDSI {
		out.SetsLowPower, out.ClearsLowPower = !lowPower && !list.HighSpeed, lowPower && list.HighSpeed
	}
	for i, c := range list.Commands {
		switch {
		case c.Kind == panel.WaitOnly, kernel.DependsOnRotation(b.Interface, c):
		case isDSI:
			b.addPacket(&out, c, func() diag.Path { return b.CommandPath(list.Name, i) })
		default:
			out.addCall(b.view.Symbol+"_write_seq", "ctx, &ret", hexBytes(c.Data))
		}
		switch {
		case c.Wait == 0:
		case isDSI:
			function, arguments := b.sleep(c.Wait)
			out.call("mipi_dsi_"+function, arguments)
		default:
			out.Lines = append(out.Lines, "\t"+b.sleepCall(c.Wait)+";")
		}
	}
	return out
}

// sendFunction returns the name of the C function that sends a list. A name too
// long for a line is replaced by the list's number.
func (b *builder) sendFunction(list *panel.CommandList) string {
	const maxName = 16
	name := power.Identifier(list.Name)
	if name == "" || len(name) > maxName {
		name = fmt.Sprint(slices.IndexFunc(b.Commands, func(l panel.CommandList) bool { return l.Name == list.Name }))
	}
	return b.view.Symbol + "_send_" + name
}

// addPacket adds the statement that sends exactly the command's bytes, or reports
// an error if no function of the kernel does.
func (b *builder) addPacket(l *commandList, c panel.Command, at func() diag.Path) {
	const (
		ppsSize = 128
		// In the first byte of a compression-mode packet, bit 0 is the enable flag,
		// bits 1 and 2 are the algorithm, and bits 4 and 5 select the parameter set.
		compressionBits = 0x37
	)
	switch c.Kind {
	case panel.DCSWrite:
		if len(c.Data) == 1 && dcsHelpers[c.Data[0]] != "" {
			l.call(dcsHelpers[c.Data[0]])
		} else {
			l.call("mipi_dsi_dcs_write_seq_multi", hexBytes(c.Data)...)
		}
	case panel.GenericWrite:
		if len(c.Data) == 0 {
			l.call("mipi_dsi_generic_write_multi", "NULL", "0")
		} else {
			l.call("mipi_dsi_generic_write_seq_multi", hexBytes(c.Data)...)
		}
	case panel.TurnOnPeripheral:
		l.call("mipi_dsi_turn_on_peripheral_multi")
	case panel.ShutdownPeripheral:
		l.callUnlessFailed("mipi_dsi_shutdown_peripheral(ctx->dsi)")
	case panel.MaximumReturnSize:
		l.callUnlessFailed(fmt.Sprintf("mipi_dsi_set_maximum_return_packet_size(ctx->dsi, %d)", binary.LittleEndian.Uint16(c.Data)))
	case panel.CompressionMode:
		bits := c.Data[0]
		if bits&^compressionBits != 0 || c.Data[1] != 0 {
			b.Refuse(at(), "check the bytes; `01 00` turns DSC on", "Linux cannot send the compression mode % x, which sets reserved bits", []byte(c.Data))
		}
		l.call("mipi_dsi_compression_mode_ext_multi", fmt.Sprint(bits&1 == 1), fmt.Sprint(bits>>1&3), fmt.Sprint(bits>>4&3))
	case panel.PictureParameterSet:
		if len(c.Data) == 0 {
			l.PacksPPS, b.view.Driver.PacksPPS = true, true
			l.call("mipi_dsi_picture_parameter_set_multi", "&pps")
			return
		}
		t := table{Name: fmt.Sprint("pps", len(l.Tables))}
		for line := range slices.Chunk(hexBytes(c.Data), 8) {
			t.Lines = append(t.Lines, strings.Join(line, ", "))
		}
		l.Tables = append(l.Tables, t)
		if len(c.Data) == ppsSize {
			l.call("mipi_dsi_picture_parameter_set_multi", "(const void *)"+t.Name)
		} else {
			b.view.Driver.WritesOwnPPS = true
			l.call(b.view.Symbol+"_write_pps", t.Name, "sizeof("+t.Name+")")
		}
	default:
		b.Refuse(at(), "use the c target", "the Linux driver cannot send a packet of the kind %s", c.Kind)
	}
}

// dcsHelpers holds the kernel's named functions for DCS writes. Only commands without a parameter
// get one: with a parameter, the same byte is often a vendor's register on another page.
var dcsHelpers = map[byte]string{
	dcs.SoftReset:      "mipi_dsi_dcs_soft_reset_multi",
	dcs.EnterSleepMode: "mipi_dsi_dcs_enter_sleep_mode_multi",
	dcs.ExitSleepMode:  "mipi_dsi_dcs_exit_sleep_mode_multi",
	dcs.SetDisplayOff:  "mipi_dsi_dcs_set_display_off_multi",
	dcs.SetDisplayOn:   "mipi_dsi_dcs_set_display_on_multi",
}

// call adds a call of a function that takes the DSI context and does nothing after
// an earlier error.
func (l *commandList) call(function string, arguments ...string) {
	l.addCall(function, "&dsi_ctx", arguments)
}

// addCall adds a call. Arguments that would pass 80 columns go under the first one.
func (l *commandList) addCall(function, first string, arguments []string) {
	const columns = 80
	line := "\t" + function + "("
	indent := indentTo(width(line))
	line += first
	for _, argument := range arguments {
		if width(line)+len(", "+argument+");") > columns {
			l.Lines = append(l.Lines, line+",")
			line = indent + argument
		} else {
			line += ", " + argument
		}
	}
	l.Lines = append(l.Lines, line+");")
}

// callUnlessFailed adds a call that returns its error, for a packet that has no
// _multi function in Linux 6.12.
func (l *commandList) callUnlessFailed(call string) {
	l.Lines = append(l.Lines, "\tif (!dsi_ctx.accum_err)", "\t\tdsi_ctx.accum_err = "+call+";")
}

func hexBytes(data []byte) []string {
	out := make([]string, len(data))
	for i, c := range data {
		out[i] = fmt.Sprintf("0x%02x", c)
	}
	return out
}

package driver

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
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
	// WritesOwnPPS says that the list has a picture parameter set that the kernel's helper
	// cannot send, because it is not of 128 bytes. Vendors often leave out the reserved ones.
	WritesOwnPPS bool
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

// sentLists returns each list that a step sends, once.
func (b *builder) sentLists() (lists []*panel.CommandList) {
	for i := range b.Commands {
		if slices.ContainsFunc(b.Plan.Steps, func(s power.Step) bool { return s.Commands == &b.Commands[i] }) {
			lists = append(lists, &b.Commands[i])
		}
	}
	return lists
}

// commandLists returns a function for each list that a step sends.
func (b *builder) commandLists() (lists []commandList) {
	lowPower := slices.Contains(b.Interface.Flags, panel.LPM)
	for _, list := range b.sentLists() {
		if !list.HasPackets() {
			continue // Its step only waits.
		}
		if b.Interface.Type != panel.DSI {
			lists = append(lists, b.spiCommandList(list))
			continue
		}
		out := commandList{Function: b.sendFunction(list), SetsLowPower: !lowPower && !list.HighSpeed, ClearsLowPower: lowPower && list.HighSpeed}
		for j, c := range list.Commands {
			b.addPacket(&out, c, func() diag.Path { return b.CommandPath(list.Name, j) })
			if c.Wait > 0 {
				function, arguments := b.sleep(c.Wait)
				out.call("mipi_dsi_"+function, arguments)
			}
		}
		lists = append(lists, out)
	}
	return lists
}

// spiCommandList returns the function for a list that goes over SPI. Such a list has
// only plain writes and waits.
func (b *builder) spiCommandList(list *panel.CommandList) commandList {
	out := commandList{Function: b.sendFunction(list)}
	for _, c := range list.Commands {
		if c.Kind != panel.WaitOnly {
			out.addCall(b.view.Symbol+"_write_seq", "ctx, &ret", hexBytes(c.Data))
		}
		if c.Wait > 0 {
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
	case panel.WaitOnly:
	case panel.DCSWrite:
		if helper := dcsHelper(c.Data); helper != "" {
			l.call(helper)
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
			l.PacksPPS = true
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
			l.WritesOwnPPS = true
			l.call(b.view.Symbol+"_write_pps", t.Name, "sizeof("+t.Name+")")
		}
	default:
		b.Refuse(at(), "use the c target", "the Linux driver cannot send a packet of the kind %s", c.Kind)
	}
}

// dcsHelper returns the kernel's named function for a DCS write, or "". Only
// commands without a parameter get one: with a parameter, the same byte is often
// a vendor's register on another page.
func dcsHelper(data []byte) string {
	if len(data) != 1 {
		return ""
	}
	switch data[0] {
	case dcs.SoftReset:
		return "mipi_dsi_dcs_soft_reset_multi"
	case dcs.EnterSleepMode:
		return "mipi_dsi_dcs_enter_sleep_mode_multi"
	case dcs.ExitSleepMode:
		return "mipi_dsi_dcs_exit_sleep_mode_multi"
	case dcs.SetDisplayOff:
		return "mipi_dsi_dcs_set_display_off_multi"
	case dcs.SetDisplayOn:
		return "mipi_dsi_dcs_set_display_on_multi"
	}
	return ""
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

package initcode

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/panelgen/panelgen/internal/english"
)

// role is what an argument means.
type role string

// The roles. Users write them after -call.
const (
	ignored role = "_"
	// command starts a DCS write, and generic a generic one.
	command role = "command"
	generic role = "generic"
	// parameters takes a list, or all the arguments that the other roles leave. wideParameters has 16 bits in each.
	parameters     role = "data"
	wideParameters role = "data16"
	// count is the number of parameters, and length that of all the packet's bytes.
	count  role = "count"
	length role = "length"
	// dataType is that of a DSI packet, and mode that of sellers' test boxes: 10 and 11 are generic.
	dataType role = "type"
	mode     role = "mode"
	// dc says whether the byte is a command (0) or data (1).
	dc           role = "dc"
	seconds      role = "s"
	milliseconds role = "ms"
	microseconds role = "us"
	reset        role = "reset"
	table        role = "table"
)

// signature holds the roles of a call's arguments, or of a row's items.
type signature []role

func parseSignature(text string) (s signature) {
	s = signature{}
	for word := range strings.FieldsFuncSeq(text, func(c rune) bool { return c == ',' || c == ' ' }) {
		s = append(s, role(word))
	}
	return s
}

func (s signature) String() string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint([]role(s)), "[]"), " ", ",")
}

// CheckCall returns an error if a text is not what the flag -call takes, such as "LCD_Send=_,command,data".
func CheckCall(text string) error {
	roles := parseSignature("command generic data data16 count length type mode dc s ms us reset table _")
	name, list, ok := strings.Cut(text, "=")
	if !ok || name == "" || slices.ContainsFunc(parseSignature(list), func(r role) bool { return !slices.Contains(roles, r) }) {
		return fmt.Errorf("write NAME=ROLE,ROLE with a role for each argument: %s", english.Alternatives(roles))
	}
	return nil
}

// knownCalls holds the functions of SDKs and libraries whose names and arguments would not be understood by the rules.
var knownCalls = sync.OnceValue(func() map[string]signature {
	calls := map[string]signature{}
	for roles, names := range map[string]string{
		"command data count":          "sdk_command",
		"data":                        "sdk_data",
		"type":                        "sdk_type",
		"data16":                      "SPI_WRITE16 write16",
		"command data16":              "writeC8D16 writeC8D16D16",
		"_ command data count":        "esp_lcd_panel_io_tx_param mipi_dsi_dcs_write mipi_dbi_command_buf mipi_dbi_command_stackbuf",
		"_ command data":              "mipi_dbi_command mipi_dsi_dcs_write_seq mipi_dsi_dcs_write_seq_multi",
		"_ generic data":              "mipi_dsi_generic_write_seq mipi_dsi_generic_write_seq_multi",
		"_ length command data":       "write_register",
		"_ command length":            "mipi_dsi_dcs_write_buffer mipi_dsi_dcs_write_buffer_multi",
		"_ generic length":            "mipi_dsi_generic_write mipi_dsi_generic_write_multi",
		"command count data _":        "dsi_set_cmdq_V2",
		"_ _ type command data":       "HAL_DSI_ShortWrite",
		"_ _ type count command data": "HAL_DSI_LongWrite",
		"ms":                          "k_sleep Sleep",
		"table":                       "sdk_table displayInit commonInit commandList command_list batchOperation push_table dsi_set_cmdq_V3",
		"":                            "esp_lcd_panel_io_tx_color esp_lcd_panel_del esp_lcd_panel_io_del mipi_dbi_enable_flush initSPI",
	} {
		for name := range strings.FieldsSeq(names) {
			calls[name] = parseSignature(roles)
		}
	}
	return calls
})

// class is what a function's name says about it.
type class uint8

const (
	unhinted class = iota
	announces
	writes
	registers
	data
	commands
)

func classOf(w words) class {
	switch {
	case w.text == "_":
		return unhinted
	case w.match(countName), w.match(typeName):
		return announces
	case w.match(countedName):
		return writes
	case w.match(dataName):
		return data
	case w.match(commandName):
		return commands
	case w.match(registerName):
		return registers
	case w.match(writeName):
		return writes
	}
	return unhinted
}

// bind returns the arguments of each role, and whether their number and their shapes suit the signature.
func (s signature) bind(args []item) (bound map[role][]item, ok bool) {
	bound, ok = map[role][]item{}, true
	for i, r := range s {
		n := 1
		if r == parameters || r == wideParameters {
			if n = max(0, len(args)-(len(s)-1-i)); len(args) > 0 && args[0].isList {
				n = 1
			}
		}
		if n > len(args) {
			return bound, false
		}
		for _, it := range args[:n] {
			switch {
			case it.isList && n == 1 && (r == parameters || r == wideParameters || r == command || r == generic):
				bound[r] = append(bound[r], it.list...)
			case it.isList && r != ignored:
				ok = false
			default:
				bound[r] = append(bound[r], it)
			}
		}
		args = args[n:]
	}
	return bound, ok && len(args) == 0
}

// shapes holds the forms that the values of one packet have in sellers' code, in the order in which they are tried. Counts and
// types must be right in every call, so those forms come first. A list can stand only where a form has command or data.
var (
	scalarShapes = []string{
		"type ms length command data", "type length command data", "type command count data", "length command data", "command count data",
		"type command data", "dc data", "data dc", "mode command data", "command length data",
	}
	listShapes = []string{
		"command data count ms", "ms type length command", "type command count data", "command count data", "command data count", "command count data _",
		"length command ms", "length command", "command length", "type command length", "command length _", "command data ms", "command data", "command",
	}
)

// memberRoles gives the roles of a row's members and of a function's parameters, by their names.
var memberRoles = []struct {
	role
	names string
}{
	{milliseconds, "delay wait ms"}, {dataType, "type dtype"}, {count, "len length bytes databytes count cnt size num"},
	{parameters, "data para param params payload val value buf args"}, {command, "cmd reg addr command address"},
}

func roleOfMember(name string) role {
	w := wordsOf(name).text
	for _, m := range memberRoles {
		if slices.ContainsFunc(strings.Fields(m.names), func(word string) bool { return strings.Contains(w, "_"+word+"_") }) {
			return m.role
		}
	}
	return ignored
}

// signatureOfMembers returns the signature of a row whose members have names, or nil. Without a member for the command, that is the data's first byte.
func signatureOfMembers(args []item) (s signature) {
	for _, it := range args {
		if s = append(s, roleOfMember(it.member)); s[len(s)-1] == ignored {
			return nil
		}
	}
	if i := slices.Index(s, parameters); i >= 0 && !slices.Contains(s, command) {
		s[i] = command
	}
	i := slices.Index(s, command)
	if i < 0 || slices.Contains(s[i+1:], command) {
		return nil
	}
	if j := slices.Index(s, count); j >= 0 && !slices.Contains(s, parameters) {
		if s[j] = length; !args[i].isList {
			return nil
		}
	}
	return s
}

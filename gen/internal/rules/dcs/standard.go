// Package dcs knows the MIPI Display Command Set. A list of commands goes in, and
// what each of them means comes out: a standard command, a switch to one of a vendor's
// register pages, or a write to a vendor's register.
package dcs

// These are the codes of the standard commands that other packages look for.
const (
	SoftReset            = 0x01
	EnterSleepMode       = 0x10
	ExitSleepMode        = 0x11
	ExitInvertMode       = 0x20
	EnterInvertMode      = 0x21
	SetDisplayOff        = 0x28
	SetDisplayOn         = 0x29
	SetColumnAddress     = 0x2a
	SetPageAddress       = 0x2b
	WriteMemoryStart     = 0x2c
	SetTearOn            = 0x35
	SetAddressMode       = 0x36
	SetPixelFormat       = 0x3a
	WriteMemoryContinue  = 0x3c
	SetDisplayBrightness = 0x51
)

// On QSPI, each transfer starts with four bytes on one line: one of these instructions, 00, the
// command and 00. Parameters follow on that line, and pixels on all four.
const (
	QSPIWriteCommand = 0x02
	QSPIWritePixels  = 0x32
)

// Standard is a write command of the Display Command Set.
type Standard struct {
	Code byte
	// Name is the standard's, such as "exit_sleep_mode". In upper case and after
	// MIPI_DCS_, it is the constant of Linux's <video/mipi_display.h>.
	Name string
	// Fewest and Most bound the number of parameters.
	Fewest, Most int
}

// unlimited is the Most of a command whose length depends on the panel.
const unlimited = 1 << 16

// standards lists the write commands of DCS 1.3. set_tear_on has one parameter, but
// controllers take it without one too, and many vendors send it so.
var standards = [...]Standard{
	{0x00, "nop", 0, 0},
	{SoftReset, "soft_reset", 0, 0},
	{EnterSleepMode, "enter_sleep_mode", 0, 0},
	{ExitSleepMode, "exit_sleep_mode", 0, 0},
	{0x12, "enter_partial_mode", 0, 0},
	{0x13, "enter_normal_mode", 0, 0},
	{ExitInvertMode, "exit_invert_mode", 0, 0},
	{EnterInvertMode, "enter_invert_mode", 0, 0},
	{0x26, "set_gamma_curve", 1, 1},
	{SetDisplayOff, "set_display_off", 0, 0},
	{SetDisplayOn, "set_display_on", 0, 0},
	{SetColumnAddress, "set_column_address", 4, 4},
	{SetPageAddress, "set_page_address", 4, 4},
	{WriteMemoryStart, "write_memory_start", 0, unlimited},
	{0x2d, "write_lut", 1, unlimited},
	{0x30, "set_partial_rows", 4, 4},
	{0x31, "set_partial_columns", 4, 4},
	{0x33, "set_scroll_area", 6, 6},
	{0x34, "set_tear_off", 0, 0},
	{SetTearOn, "set_tear_on", 0, 1},
	{SetAddressMode, "set_address_mode", 1, 1},
	{0x37, "set_scroll_start", 2, 2},
	{0x38, "exit_idle_mode", 0, 0},
	{0x39, "enter_idle_mode", 0, 0},
	{SetPixelFormat, "set_pixel_format", 1, 1},
	{WriteMemoryContinue, "write_memory_continue", 0, unlimited},
	{0x44, "set_tear_scanline", 2, 2},
	{0x51, "set_display_brightness", 1, unlimited},
	{0x53, "write_control_display", 1, 1},
	{0x55, "write_power_save", 1, 1},
	{0x5e, "set_cabc_min_brightness", 1, 2},
}

// StandardFor returns the standard command with this code, or nil.
func StandardFor(code byte) *Standard {
	for i := range standards {
		if standards[i].Code == code {
			return &standards[i]
		}
	}
	return nil
}

// Accepts reports whether parameters suit the command. Vendors often write a command
// without parameters as "11 00", and cut a value of zero short as in "44 00". A
// controller reads both as meant, so one parameter of zero always suits.
func (s *Standard) Accepts(parameters []byte) bool {
	n := len(parameters)
	return n >= s.Fewest && n <= s.Most || n == 1 && parameters[0] == 0 && s.Most <= 2
}

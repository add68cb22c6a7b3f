package boottest

import (
	"errors"
	"fmt"
	"strings"
)

// parseConsole returns a run for each case. In the console's text, a case reaches from the
// record "begin" to the record "end". guest/record.c has the format of a record, and
// every other line is a message from the kernel.
func parseConsole(console string, cases []Case) ([]*Run, error) {
	var runs []*Run
	var current *parser
	for line := range strings.Lines(console) {
		line = strings.TrimRight(line, "\r\n")
		record, isRecord := strings.CutPrefix(line, "@ ")
		switch {
		case record == "0 begin" && len(runs) < len(cases):
			current = &parser{Run: &Run{Case: cases[len(runs)]}}
		case current == nil:
		case isRecord && strings.HasSuffix(record, " end"):
			runs, current = append(runs, current.Run), nil
		case isRecord:
			if err := current.add(record); err != nil {
				return nil, fmt.Errorf("cannot read the record %q: %w", record, err)
			}
		case !isOverlayNoise(line):
			current.Messages = append(current.Messages, line)
		}
	}
	if len(runs) < len(cases) {
		return nil, fmt.Errorf("the kernel stopped in case %d, %s", len(runs), cases[len(runs)].Panel.ID)
	}
	return runs, nil
}

// isOverlayNoise reports whether a message is the one that the kernel prints for every
// label of an overlay that is applied at run time.
func isOverlayNoise(line string) bool {
	return strings.Contains(line, "memory leak will occur if overlay removed")
}

// parser adds records to a run.
type parser struct {
	*Run
	// payload holds the bytes of the next event.
	payload []byte
}

func (p *parser) add(record string) error {
	values := strings.NewReader(record)
	var e Event
	_, err := fmt.Fscan(values, &e.At, &e.Kind)
	scan := func(into ...any) {
		_, scanErr := fmt.Fscan(values, into...)
		err = errors.Join(err, scanErr)
	}

	switch e.Kind {
	case Supply:
		scan(&e.Name, &e.On, &e.Failed)
	case GPIO:
		scan(&e.Name, &e.Line, &e.On)
	case PWM:
		scan(&e.Name, &e.Line, &e.Period, &e.Duty, &e.Inverted)
		e.On = e.Duty > 0
	case Backlight:
		scan(&e.Name, &e.On)
	case Video:
		scan(&e.On)
	case DSIPacket:
		scan(&e.DataType, &e.LowPower, &e.Failed)
	case SPITransfer:
		scan(&e.BitsPerWord, &e.Words, &e.Failed)
	case AUXTransfer:
		scan(&e.DataType, &e.Line)
	case Error:
		scan(&e.Name)
	case HPD, PowerOn, PowerOff, Brightness, Unbind:
	case "bytes":
		var chunk []byte
		_, err = fmt.Fscanf(values, " %x", &chunk)
		p.payload = append(p.payload, chunk...)
		return err
	default:
		if !p.addDescription(string(e.Kind), scan) {
			return errors.New("unknown kind")
		}
		return err
	}
	e.Data, p.payload = p.payload, nil
	p.Events = append(p.Events, e)
	return err
}

// addDescription reads a record of guest/describe.c. It returns false for any other kind.
func (p *parser) addDescription(kind string, scan func(into ...any)) bool {
	addName := func(names *[]string) {
		var name string
		scan(&name)
		*names = append(*names, name)
	}
	c := &p.Connector
	switch kind {
	case "driver":
		scan(&p.Driver)
	case "source":
		var s Source
		scan(&s.Path, &s.Pixels)
		p.Sources = append(p.Sources, s)
	case "connector":
		scan(&c.Type, &c.WidthMM, &c.HeightMM, &c.BitsPerColor, &c.Orientation)
	case "bus-format":
		addName(&c.BusFormats)
	case "bus-flag":
		addName(&c.BusFlags)
	case "mode":
		var m Mode
		scan(&m.ClockKHz)
		for _, axis := range []*Axis{&m.Horizontal, &m.Vertical} {
			var active, syncStart, syncEnd, total int
			scan(&active, &syncStart, &syncEnd, &total)
			*axis = Axis{active, syncStart - active, syncEnd - syncStart, total - syncEnd}
		}
		scan(&m.Preferred)
		c.Modes = append(c.Modes, m)
	case "mode-flag":
		addName(&c.Modes[len(c.Modes)-1].Flags)
	case "dsi-device":
		p.DSI = &DSIDevice{}
		scan(&p.DSI.Lanes, &p.DSI.Format)
	case "dsi-flag":
		addName(&p.DSI.Flags)
	case "dsc":
		d := &p.DSI.DSC
		scan(&d.Major, &d.Minor, &d.SliceWidth, &d.SliceHeight, &d.Slices, &d.BitsPerColor, &d.SixteenthsPerPixel, &d.BlockPrediction)
	case "host-first":
		if p.DSI != nil {
			scan(&p.DSI.HostFirst)
		}
	case "spi-device":
		p.SPI = &SPIDevice{}
		scan(&p.SPI.ChipSelect, &p.SPI.MaxClockHz, &p.SPI.Mode)
	default:
		return false
	}
	return true
}

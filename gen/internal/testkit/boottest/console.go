package boottest

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"time"
)

// parseConsole fills in a run for each case. In the console's text, a case reaches from the
// record "begin" to the record "end". guest/record.c has the format of a record, and
// every other line is a message from the kernel. The stream has the bytes of all SPI transfers.
func parseConsole(console string, stream *bytes.Buffer, runs []*Run) error {
	done := 0
	var current *parser
	for line := range strings.Lines(console) {
		line = strings.TrimRight(line, "\r\n")
		record, isRecord := strings.CutPrefix(line, "@ ")
		switch {
		case record == "0 begin" && done < len(runs):
			r := runs[done]
			current = &parser{Run: r, state: idleState(r.Case.Panel), stream: stream, glass: newGlass(r.Case, r.IsGeneric)}
		case current == nil:
		case isRecord && strings.HasSuffix(record, " end"):
			done, current = done+1, nil
		case isRecord:
			if err := current.add(record); err != nil {
				return fmt.Errorf("cannot read the record %q: %w", record, err)
			}
		case !strings.Contains(line, overlayNoise):
			current.Messages = append(current.Messages, line)
		}
	}
	if done < len(runs) {
		return fmt.Errorf("the kernel stopped in case %d, %s", done, runs[done].Case.Panel.ID)
	}
	return nil
}

// overlayNoise is the message that the kernel prints for every label of an overlay that is
// applied at run time.
const overlayNoise = "memory leak will occur if overlay removed"

// parser adds records to a run. It turns the stand-ins' calls into actions, by the board's wiring.
type parser struct {
	*Run
	// at is the time of the current record, and failed says that the script made its call fail.
	at     time.Duration
	failed bool
	// payload holds the bytes of the next packet or transfer.
	payload []byte
	// state holds the signals that are on or asserted.
	state map[string]bool
	// dcIsHigh is the level of the data/command pin.
	dcIsHigh bool
	stream   *bytes.Buffer
	// glass is nil unless the case has a module.
	glass *glass
}

func (p *parser) add(record string) (err error) {
	values := strings.NewReader(record)
	scan := func(into ...any) {
		_, scanErr := fmt.Fscan(values, into...)
		err = errors.Join(err, scanErr)
	}
	var e Event
	scan(&p.at, &e.Kind)
	p.failed = false
	switch e.Kind {
	case PowerOn, PowerOff, Brightness, Unbind:
		p.passes = append(p.passes, Pass{Kind: e.Kind})
	case "error":
		p.pass().Failed = true
	case "supply":
		scan(&e.Name, &e.On, &p.failed)
		p.setSupply(e.Name, e.On)
	case GPIO:
		scan(&e.Name, &e.Line, &e.On)
		p.Events = append(p.Events, e)
		p.setGPIO(e)
	case PWM:
		scan(&e.Name, &e.Line, &e.Period, &e.Duty, &e.Inverted)
		e.On = e.Duty > 0
		p.Events = append(p.Events, e)
		p.set(enable, "pwm", e.On)
	case "backlight": // a backlight node that the board has
		scan(&e.Name, &e.On)
		p.set(enable, "backlight", e.On)
	case "video":
		scan(&e.On)
		p.set(enable, "video", e.On)
	case "hpd":
		p.act("hpd")
	case "bytes":
		var chunk []byte
		_, err = fmt.Fscanf(values, " %x", &chunk)
		p.payload = append(p.payload, chunk...)
		return err
	case "dsi":
		var dataType byte
		var lowPower bool
		scan(&dataType, &lowPower, &p.failed)
		p.act(dsiText(dataType, lowPower, p.payload))
	case "spi":
		var bitsPerWord, length int
		scan(&bitsPerWord, &p.failed, &length)
		p.addSPI(bitsPerWord, p.payload)
		p.transferToGlass(bitsPerWord, p.stream.Next(length))
	case "drawn":
		var width, height int
		scan(&width, &height)
		p.lookAtGlass(width, height)
	default:
		if !p.addDescription(string(e.Kind), scan) {
			return errors.New("unknown kind")
		}
		return err
	}
	p.payload = nil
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

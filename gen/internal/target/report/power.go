package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/power"
	"github.com/panelgen/panelgen/gen/panel"
)

type powerSection struct {
	// On and Off are nil unless the spec has a sequence.
	On, Off *drawing
	Times   []timeRow
	// Defaults says that a time is panelgen's own.
	Defaults bool
	// Shared says that a wait is only a part of its gap.
	Shared   bool
	Supplies []rangeRow
}

type timeRow struct {
	rangeRow
	// Letter and Wait are set for a time that the outputs wait.
	Letter string
	Wait   panel.Delay
	// Shared says that the wait meets the minimum only with the backlight's steps.
	Shared bool
}

// An interval is a wait, and the row of the datasheet that bounds it.
type interval struct {
	row  diag.Path
	wait panel.Delay
	// signal changes its level at the start, or over all of a ramp. HPD, which
	// is the panel's, does so at the end.
	signal string
	ramp   bool
}

const (
	supplySignal    = "Supply"
	hpdSignal       = "HPD"
	videoSignal     = "Video"
	backlightSignal = "BL supply"
	pwmSignal       = "PWM"
	enableSignal    = "BL enable"
)

// The two gaps that span the backlight's own steps.
const (
	videoToBacklight    diag.Path = "power.sequence.video-to-backlight"
	backlightToVideoOff diag.Path = "power.sequence.backlight-off-to-video-off"
)

// intervals splits the waits of steps into the datasheet's times.
func intervals(p *panel.Panel, steps []panel.Step) (list []interval) {
	const logic, light = "power.sequence.", "backlight.sequence."
	d := p.Delays()
	for _, s := range steps {
		switch s.Action {
		case panel.RailOn:
			list = append(list, interval{logic + "rise", d.Rise, supplySignal, true})
			if rest := s.Wait.Time - d.Rise.Time; rest > d.PowerToVideo.Time {
				list = append(list, interval{logic + "power-to-hpd", d.HPD, "", false})
			} else if rest > 0 || p.Interface.Type != panel.EDP {
				list = append(list, interval{logic + "power-to-video", d.PowerToVideo, "", false})
			}
		case panel.WaitHPD:
			list = append(list, interval{logic + "power-to-hpd", s.Wait, hpdSignal, false})
		case panel.VideoOn:
			row := videoToBacklight
			if seq := p.Power.Sequence; seq.VideoToBacklight.IsZero() && !seq.VideoToDisplay.IsZero() {
				row = logic + "video-to-display"
			}
			list = append(list, interval{row, s.Wait, videoSignal, false})
		case panel.BacklightRailOn:
			list = append(list, interval{light + "rise", d.BacklightRise, backlightSignal, true}, interval{light + "power-to-pwm", d.PowerToPWM, "", false})
		case panel.PWMOn:
			list = append(list, interval{light + "pwm-to-enable", s.Wait, pwmSignal, false})
			if p.Backlight.NoEnablePin {
				list[len(list)-1].row = ""
			}
		case panel.BacklightOn:
			list = append(list, interval{signal: enableSignal})
		case panel.BacklightOff:
			list = append(list, interval{light + "disable-to-pwm-off", s.Wait, enableSignal, false})
		case panel.PWMOff:
			list = append(list, interval{light + "pwm-off-to-power-off", s.Wait, pwmSignal, false})
		case panel.BacklightRailOff:
			list = append(list, interval{backlightToVideoOff, s.Wait, backlightSignal, false})
		case panel.VideoOff:
			list = append(list, interval{logic + "video-off-to-power-off", s.Wait, videoSignal, false})
		case panel.RailOff:
			list = append(list, interval{logic + "fall", d.Fall, supplySignal, true}, interval{logic + "off-time", d.OffTime, "", false})
		}
	}
	return list
}

func newPowerSection(p *panel.Panel) *powerSection {
	s := &powerSection{Supplies: supplies(p)}
	times := power.SequenceRows(p)
	var on, off []interval
	if p.Interface.Embedded() && slices.ContainsFunc(times, func(t power.Row) bool { return !t.IsZero() }) {
		on, off = intervals(p, p.PowerOn()), intervals(p, p.PowerOff())
	}
	waits := slices.Concat(on, off)
	rows := map[diag.Path]timeRow{}
	for _, t := range times {
		row := timeRow{rangeRow: rangeRow{timeName(t.Path), cellsOf(t.Range)}}
		if i := slices.IndexFunc(waits, func(w interval) bool { return w.row == t.Path }); i >= 0 {
			row.Letter, row.Wait = string(rune('A'+len(rows))), waits[i].wait
			spansBacklight := t.Path == videoToBacklight || t.Path == backlightToVideoOff
			row.Shared = spansBacklight && t.Min != nil && row.Wait.Time < *t.Min
			rows[t.Path], s.Defaults, s.Shared = row, s.Defaults || row.Wait.Default, s.Shared || row.Shared
		}
		if row.Letter != "" || !t.IsZero() {
			s.Times = append(s.Times, row)
		}
	}
	if on != nil {
		s.On, s.Off = sequence("Power-on", on, on, rows, false), sequence("Power-off", on, off, rows, true)
	}
	if s.Times == nil && s.Supplies == nil {
		return nil
	}
	return s
}

// timeName words a key: "backlight.sequence.power-to-pwm" is "backlight power to PWM".
func timeName(path diag.Path) string {
	section, key, _ := strings.Cut(string(path), ".sequence.")
	words := strings.Split(key, "-")
	for i, word := range words {
		if word == "pwm" || word == "hpd" {
			words[i] = strings.ToUpper(word)
		}
	}
	if section == "backlight" || len(words) == 1 {
		words = slices.Insert(words, 0, section)
	}
	return strings.Join(words, " ")
}

// sequence draws a lane for each signal of lanes, and a column for each interval.
func sequence(title string, lanes, list []interval, rows map[diag.Path]timeRow, high bool) *drawing {
	const left, start, top, pitch = 62, 72, 38, 26
	lanes = slices.DeleteFunc(slices.Clone(lanes), func(i interval) bool { return i.signal == "" })
	bottom := top + pitch*len(lanes)
	d := newDrawing(title+" sequence", bottom+32)
	columns := len(list)
	if list[columns-1].row == "" {
		columns--
	}
	width := (drawingWidth - 14 - start) / columns
	for i, w := range list[:columns] {
		x, row := start+i*width, rows[w.row]
		if i%2 == 0 {
			d.box("porch", x, top-6, width, bottom-top+2)
		}
		d.text("strong", x+width/2, top-26, row.Letter)
		wait := w.wait.Time.String()
		if row.Shared {
			wait += "†"
		}
		d.text("", x+width/2, bottom+12, wait)
		d.text("muted", x+width/2, top-11, bounds(row.Cells))
		if w.wait.Default {
			d.text("default", x+width/2, bottom+27, "default")
		}
	}
	for lane, l := range lanes {
		// HPD has no step on the way down: it drops with the supply.
		i := slices.IndexFunc(list, func(w interval) bool {
			return w.signal == l.signal || high && l.signal == hpdSignal && w.signal == supplySignal
		})
		e := edge{start + i*width, start + i*width}
		if list[i].signal == hpdSignal {
			e = edge{e.x + width, e.x + width}
		} else if list[i].ramp && list[i].signal == l.signal {
			e.end += width
		}
		d.wave(l.signal, left, top+lane*pitch, high, e)
	}
	d.text("start muted", 0, bottom+12, "wait")
	d.text("start muted", 0, top-11, "limit, ms")
	return d
}

// bounds puts a row's limits in a few characters, in milliseconds.
func bounds(cells [3]string) string {
	low, high := strings.TrimSuffix(cells[0], " ms"), strings.TrimSuffix(cells[2], " ms")
	switch {
	case low != "" && high != "":
		return low + "–" + high
	case low != "":
		return "≥ " + low
	case high != "":
		return "≤ " + high
	}
	return ""
}

func supplies(p *panel.Panel) (rows []rangeRow) {
	add := func(name string, r panel.Rail) {
		addRow(&rows, name+" voltage", r.Voltage)
		addRow(&rows, name+" current", r.Current)
		addRow(&rows, name+" inrush", r.Inrush)
		addRow(&rows, name+" power", r.Power)
		addRow(&rows, name+" ripple", r.Ripple)
	}
	for _, r := range p.Power.Rails {
		add(cmp.Or(r.Name, "supply"), r)
	}
	b := p.Backlight
	add(cmp.Or(b.Supply.Name, "backlight"), b.Supply)
	addRow(&rows, "PWM frequency", b.PWM.Frequency)
	addRow(&rows, "PWM duty", b.PWM.Duty)
	return rows
}

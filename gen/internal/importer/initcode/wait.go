package initcode

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/lazy"
)

func (r *run) isWait(e event) bool {
	if e.signature != nil {
		return len(e.signature) > 0 && !slices.ContainsFunc(e.signature, func(r role) bool { return r != ignored && unitOf(r) == 0 })
	}
	return e.pin == "" && !e.isRow && r.words(e.name).match(waitName)
}

// unitOf returns the microseconds of a role's unit, or 0.
func unitOf(r role) float64 {
	return map[role]float64{seconds: 1e6, milliseconds: 1e3, microseconds: 1}[r]
}

var (
	timeInName  = lazy.Pattern(`_(\d+)_[mu]s_`)
	secondsName = lazy.Pattern(`^_(sleep|wait|ssleep)_$|_(s|sec)_$`)
)

// waitOf returns the microseconds of a wait, and the argument that has its time.
func (r *run) waitOf(e event) (float64, item) {
	w, unit := r.words(e.name), 1e3
	i := slices.IndexFunc(e.args, item.isNumber)
	time := item{open: "the time of " + e.name}
	if len(e.args) > 0 {
		time = e.args[max(i, (len(e.args)-1)*-i)]
	}
	for i, role := range e.signature {
		if unitOf(role) > 0 && i < len(e.args) {
			unit, time = unitOf(role), e.args[i]
		}
	}
	switch {
	case e.signature != nil:
	case w.match(microName):
		unit = 1
	case w.match(tickName):
		unit = 1e6 / r.tickRate
	case w.match(secondsName) && (w.text != "_wait_" || time.number != math.Trunc(time.number)):
		unit = 1e6
	}
	if m := timeInName().FindStringSubmatch(w.text); m != nil && e.signature == nil {
		n, _ := strconv.ParseFloat(m[1], 64)
		if unit *= n; len(e.args) == 0 {
			time = item{number: 1}
		}
	}
	// Delay(0120) is octal to a compiler, and 120 to its author. The longer wait is safe.
	if n, err := strconv.Atoi(time.text); err == nil {
		time = item{number: float64(n), text: time.text}
	}
	return math.Ceil(math.Round(time.number*unit*1000) / 1000), time
}

func (r *run) wait(e event) step {
	const longest = 10e6
	us, time := r.waitOf(e)
	w, name := r.words(e.name), short(e.name)
	switch isWhole := time.text != "" && !strings.Contains(time.text, "."); {
	case time.open != "" && len(e.args) == 0:
		r.others = append(r.others, e)
	case time.open != "":
		r.dependsOn(time.open, e.at)
	case us < 0 || us > longest:
		r.errorf(e.at, "if it has another unit, say so, as in -call "+name+"=ms", "this wait of %v is not between 0 and 10 s", panel.Microseconds(us))
	case e.doubt != "" && us > 0:
		r.lostf(e.at, "check how long the code waits here", "this wait depends on %s, and is taken once", short(e.doubt))
	case time.text == flagText:
		r.lostf(e.at, "take the time from the code that sends the table", "%s asks for a wait whose time is not in the table, so %d ms is taken", flagText, flagWait)
	case e.signature != nil || !isWhole || us == 0:
	case w.match(tickName) && time.text[0] <= '9' && !r.hasTickRate:
		r.lostf(e.at, "give the rate with -D configTICK_RATE_HZ=1000", "%s counts ticks, which are taken as 10 ms each", name)
	case w.text == "_sleep_" && !r.python:
		r.lostf(e.at, "if it counts milliseconds, say so with -call "+name+"=ms", "%s is taken to count seconds", name)
	}
	return step{Command: panel.Command{Kind: panel.WaitOnly, Wait: panel.Microseconds(us)}, at: e.at}
}

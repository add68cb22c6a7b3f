package initcode

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/ceval"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/internal/lazy"
)

var (
	// hexLine matches lines such as `RB0 4D`, `REGISTER,FF,03,98,81,01`, `mipi.write 0x39 0xB0` and `- [0x3A, 0x55]`.
	hexLine  = lazy.Pattern(`^(?i)(?:- )?(R|(?:[a-z_.]*[g-z_][a-z_.]*[ ,:=]+){1,2}?|)\[? ?((?:(?:0x[0-9a-f]{1,2}|[0-9a-f]{2}h?)(?:[ ,]+|\]|$))+)$`)
	waitLine = lazy.Pattern(`^(?i)(?:- )?([a-z_.]*(?:delay|wait|sleep)[a-z_]*(?: ms)?|延时|延迟)[ ,:=]*(\d+(?:\.\d+)?) ?(ms|us|s)?$`)
	// A line is damaged code if it has one of these.
	damagedCode = lazy.Pattern(`(?i)\w\(.*0x[0-9a-f]|0x[0-9a-f]{2}\)|^\w*(delay|write)\w* ?\(?\d+\)|^(if|for|while|switch) ?\(|^(if|for|while) .*: ?\{|^[{}] ?\w+ ?,|^R[0-9A-F]{1,3} [0-9A-F]\w( |$)`)
	telling     = lazy.Pattern(`(?i)\b0x[0-9a-f]+\b|(wait|delay).*\d`)
)

// hasWrite reports whether some tokens call a function that is named as a write.
func (r *run) hasWrite(tokens []csource.Token) bool {
	for i, t := range tokens[1:] {
		if w := r.words(tokens[i].Text); t.Text == "(" && !t.AfterSpace && classOf(w) >= writes && !w.match(readName) && tokens[0].Text != "#" {
			return true
		}
	}
	return false
}

// line records a line that is no code: bytes in hex, a wait, a macro that sets a pin, or prose.
func (r *run) line(tokens []csource.Token) {
	text, _, _ := strings.Cut(csource.Join(tokens[:min(len(tokens), 4000)]), "#")
	text = strings.TrimSpace(strings.TrimRight(text, "; "))
	if len(tokens) <= 2 && tokens[0].Kind == csource.Identifier && (r.drivesPin(tokens, &ceval.Call{}) || len(text) > 4 && !strings.ContainsAny(text, "0123456789 ")) {
		return
	}
	switch wait, hex := waitLine().FindStringSubmatch(text), hexLine().FindStringSubmatch(text); {
	case wait != nil:
		n, _ := strconv.ParseFloat(wait[2], 64)
		e := event{name: "delay_" + wait[1], args: []item{{number: n}}}
		if wait[3] != "" {
			e.signature = signature{role(strings.ToLower(wait[3]))}
		}
		r.add(e)
	case hex != nil && keyOf(r.words(hex[1])) == "":
		e := event{name: strings.TrimRight(hex[1], " ,:="), isRow: true, isLine: true}
		for _, digits := range regexp.MustCompile(`(?i)(?:0x)?([0-9a-f]+)`).FindAllStringSubmatch(hex[2], -1) {
			n, _ := strconv.ParseUint(digits[1], 16, 8)
			e.args = append(e.args, item{number: float64(n), text: "0x" + digits[1]})
		}
		r.items += len(e.args)
		r.add(e)
	case damagedCode().MatchString(text) || r.hasWrite(tokens) && r.hasFunctions():
		r.damaged++
		r.errorf(tokens[0], "correct it, or make it a comment", "%q looks like a write or a condition, but cannot be read", short(text))
	case telling().MatchString(text) && tokens[0].Text != ";":
		r.lostf(tokens[0], "if it is code, correct it", "%q is taken for prose", short(text))
	}
}

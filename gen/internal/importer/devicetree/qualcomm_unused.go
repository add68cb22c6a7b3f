package devicetree

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/dts"
)

// This file says which of Qualcomm's properties a spec can do without. Any other that is not
// read gets a warning. The names here are without the prefixes that [shortName] removes.

func shortName(property string) string {
	for _, prefix := range []string{mdss, "qcom,mdss-", "qcom,"} {
		if name, found := strings.CutPrefix(property, prefix); found {
			return name
		}
	}
	return property
}

// mayDifferByMode reports whether timing nodes can differ in a property, and still share a spec.
func mayDifferByMode(property string) bool {
	switch name := shortName(property); name {
	case "h-front-porch", "h-back-porch", "h-pulse-width", "v-front-porch", "v-back-porch", "v-pulse-width",
		"panel-framerate", "panel-clockrate", "timing-default":
		return true
	default:
		return isHostSetting(name) || isPlumbing(property)
	}
}

// isHostSetting reports whether a property only tunes Qualcomm's own hardware or driver, or is for
// checking that the panel still answers.
func isHostSetting(name string) bool {
	switch name {
	case "stream", "panel-destination", "dma-trigger", "mdp-trigger", "underflow-color", "border-color", "cell-index",
		"hor-line-idle", "bllp-power-mode", "bllp-eof-power-mode", "rx-eot-ignore", "panel-jitter", "panel-prefill-lines", "mdp-transfer-time-us",
		"display-topology", "default-topology-index", "lm-split", "dsc-encoders", "adjust-timer-wakeup-ms", "cont-splash-enabled",
		"te-pin-select", "te-dcs-command", "te-using-wd", "wr-mem-start", "wr-mem-continue", "panel-ack-disabled",
		"ulps-enabled", "suspend-ulps-enabled", "panel-allow-phy-poweroff", "panel-physical-type", "panel-max-error-count",
		"bl-min-level", "brightness-max-level", "bl-update-flag", "bl-dsc-cmd-state", "bl-is-exponent", "bl-pmic-bank-select", "pwm-gpio", "bl-pwm-pmi",
		"no-panel-on-read-support", "panel-on-check-value", "platform-te-gpio", "platform-bklight-en-gpio",
		"lp11-init": // A generated driver always has the host running before it resets the panel.
		return true
	}
	return slices.ContainsFunc([]string{
		"panel-timings", "panel-phy-timings", "t-clk-", "dsi-phy-num", "dsi-sec-", "dsi-select-", "dma-schedule-",
		"tear-check-", "te-v-sync-", "esd", "panel-esd-", "panel-status-",
	}, func(prefix string) bool { return strings.HasPrefix(name, prefix) })
}

// hasUsualValue reports whether a property says what a spec implies anyway.
func hasUsualValue(p *dts.Property) bool {
	if p.Len() > maxShortValue {
		return false
	}
	text, _ := p.Text()
	switch shortName(p.Name) {
	case "virtual-channel-id", "h-sync-skew", "dsc-scr-version", "interleave-mode", "pixel-alignment":
		return isZero(p)
	case "color-order":
		return text == "rgb_swap_rgb" || isZero(p)
	case "lane-map":
		return text == "lane_map_0123" || isZero(p)
	case "panel-mode-gpio-state":
		return text == "invalid"
	}
	return false
}

// ignoreHostSettings keeps the properties that do not matter out of the warning about unused ones.
func (q qualcommReader) ignoreHostSettings(timings []*dts.Node) {
	for _, n := range q.inspected {
		for _, p := range n.Properties {
			// The warning names a list of commands, and need not name its speed too.
			isSpeed := strings.HasSuffix(p.Name, "-state") && (strings.Contains(p.Name, "command") || strings.Contains(p.Name, "cmds"))
			// The other timing nodes have the same values as the one that was read.
			isRead := slices.Contains(timings, n) && q.timing.Property(p.Name) != nil && q.used[q.timing.Property(p.Name)]
			if isSpeed || isRead || isHostSetting(shortName(p.Name)) || hasUsualValue(p) {
				q.used[p] = true
			}
		}
	}
}

// isRunTimeFeature reports whether a property is for something that a phone's driver does on request,
// once the panel is on: brightness curves, colour and low-power modes, other refresh rates, and reads.
func isRunTimeFeature(property string) bool {
	words := strings.FieldsFunc(property, func(c rune) bool { return c == ',' || c == '-' || c == '_' })
	return len(words) > 1 && (words[0] == "qcom" || words[0] == "samsung") && slices.ContainsFunc(words, func(word string) bool {
		return slices.Contains([]string{
			"acl", "aid", "alpm", "blackness", "brightness", "cabc", "dc", "dfps", "elvss", "fps", "hbm", "hdr", "hue", "inversion", "lp1", "lp2", "nolp",
			"param", "partial", "pcd", "roi", "rx", "saturation", "scale", "switch", "table",
		}, word)
	})
}

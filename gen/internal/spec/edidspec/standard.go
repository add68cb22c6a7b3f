package edidspec

import (
	"errors"
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/internal/optional"
)

type standardTiming struct {
	// Width, height and rate, as in 1920x1080@60, or unused for an empty slot. The width is a multiple of 8 up to 2288, the shape
	// 16:10, 4:3, 5:4 or 16:9, and the rate from 60 to 123.
	Timing *sizeAndRate `yaml:"timing" spec:"short"`
	// The two bytes of a slot that is neither a timing nor marked unused.
	Raw hexBytes `yaml:"raw"`
}

// The zero sizeAndRate is an unused slot.
type sizeAndRate struct{ width, height, refresh int }

const unusedSlot = "unused"

func (t *sizeAndRate) UnmarshalText(text []byte) error {
	if normalized(text) == unusedSlot {
		return nil
	}
	size, rate, _ := strings.Cut(normalized(text), "@")
	n, ok := parseNumbers(strings.ReplaceAll(size, "×", "x")+"x"+rate, "x", 3, 10, 16)
	if !ok || n[0] == 0 {
		return errors.New("a standard timing is a size and a rate; write it as in 1920x1080@60")
	}
	*t = sizeAndRate{n[0], n[1], n[2]}
	return nil
}

func (t sizeAndRate) MarshalText() ([]byte, error) {
	if t == (sizeAndRate{}) {
		return []byte(unusedSlot), nil
	}
	return fmt.Appendf(nil, "%dx%d@%d", t.width, t.height, t.refresh), nil
}

func (b *builder) standardTiming(s standardTiming, at diag.Path) edid.StandardTiming {
	b.oneKey(at, "a standard timing", s)
	t := optional.Or(s.Timing, sizeAndRate{})
	return edid.StandardTiming{Width: t.width, Height: t.height, RefreshHz: t.refresh, Raw: s.Raw}
}

func describeStandardTimings(slots []edid.StandardTiming) []standardTiming {
	for len(slots) > 0 && slots[len(slots)-1].Unused() {
		slots = slots[:len(slots)-1]
	}
	return mapList(slots, func(t edid.StandardTiming) standardTiming {
		if t.Raw != nil {
			return standardTiming{Raw: t.Raw}
		}
		return standardTiming{Timing: &sizeAndRate{t.Width, t.Height, t.RefreshHz}}
	})
}

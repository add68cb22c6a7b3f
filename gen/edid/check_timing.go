package edid

// MinDetailedClockHz is the lowest clock that edid-decode accepts in a detailed timing. In real EDIDs,
// a descriptor with a lower clock is more often filler than a mode.
const MinDetailedClockHz = 10_000_000

// sizeToleranceMM is how far an image size may be from the screen size, which is in whole cm.
const sizeToleranceMM = 9

func (k *checker) checkDetailedTiming(where string, t *DetailedTiming) {
	if t.ClockHz < MinDetailedClockHz {
		k.report(FieldClock, "%s has a clock of %s; a detailed timing needs at least %s", where, hertz(t.ClockHz), hertz(MinDetailedClockHz))
		return
	}
	k.timings = append(k.timings, t)

	inner := t.Timing
	if t.Interlaced { // edid-decode judges the lines of one field
		inner.Vertical.BackPorch = (inner.Vertical.BackPorch - 1) / 2
	}
	inner.Horizontal.BackPorch -= 2 * t.HorizontalBorder
	inner.Vertical.BackPorch -= 2 * t.VerticalBorder
	k.checkTimingValues(where, inner)

	switch {
	case k.widthMM == 0:
	case t.WidthMM == 0 || t.HeightMM == 0:
		k.report(FieldImageSize, "%s has no image size, although the screen has a size", where)
	case t.WidthMM > k.widthMM+sizeToleranceMM || t.HeightMM > k.heightMM+sizeToleranceMM,
		t.WidthMM < k.widthMM-sizeToleranceMM && t.HeightMM < k.heightMM-sizeToleranceMM:
		k.report(FieldImageSize, "%s has an image size of %d x %d mm, but the screen size is %d x %d mm", where, t.WidthMM, t.HeightMM, k.widthMM, k.heightMM)
	}
}

// checkTimingValues reports each active size, porch and sync that is below 1.
func (k *checker) checkTimingValues(where string, t Timing) {
	k.checkAxis(where, t.Horizontal, horizontalFields, false)
	k.checkAxis(where, t.Vertical, verticalFields, t.Interlaced)
}

func (k *checker) checkAxis(where string, a Axis, f axisFields, frontPorchMayBeZero bool) {
	check := func(id FieldID, name string, value int) {
		if value < 1 {
			k.report(id, "%s has a %s %s of %d; it must be at least 1", where, f.name, name, value)
		}
	}
	check(f.active, "active", a.Active)
	if !frontPorchMayBeZero {
		check(f.frontPorch, "front porch", a.FrontPorch)
	}
	check(f.sync, "sync", a.Sync)
	check(f.backPorch, "back porch", a.BackPorch)
}

// checkImageSizes reports a detailed timing that has an image size although the screen has no size.
func (k *checker) checkImageSizes() {
	if k.widthMM != 0 || k.displayID.sections > 0 { // DisplayID may give the size
		return
	}
	for _, t := range k.timings {
		if t.WidthMM != 0 || t.HeightMM != 0 {
			k.reportAt(Location{Field: FieldScreenSize}, "a detailed timing has an image size of %d x %d mm, but the screen has no size", t.WidthMM, t.HeightMM)
			return
		}
	}
}

package edidspec

import "testing"

func TestEveryLuminanceCodeSurvivesItsText(t *testing.T) {
	for _, c := range []curve{maxCurve, minCurve(0), minCurve(97), minCurve(255), halfCurve} {
		b := newBuilder(nil, nil)
		for code := c.first; code <= c.last; code++ {
			text, _ := c.describe(code).MarshalText()
			var l luminance
			if err := l.UnmarshalText(text); err != nil || b.luminanceCode(&l, c, -1, "") != code || b.findings != nil {
				t.Fatalf("code %d is written %s, and does not come back: %v %v", code, text, err, b.findings)
			}
		}
	}
}

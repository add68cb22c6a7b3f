package edid_test

import (
	"bytes"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// exercise holds one dump to all that the package promises about any bytes.
// It returns the decoded EDID, or nil for a dump that is not well formed.
func exercise(t *testing.T, dump []byte) *edid.EDID {
	t.Helper()
	next, names := 0, map[[2]string]bool{}
	for _, f := range edid.Explain(dump) {
		key := [2]string{f.Group, f.Name}
		if f.Offset != next || f.Length < 1 || f.Group == "" || f.Name == "" || f.Value == "" || names[key] {
			t.Fatalf("%x: field %+v is incomplete, a repeat, or not at offset %d", dump, f, next)
		}
		next, names[key] = next+f.Length, true
	}
	if next != len(dump) {
		t.Fatalf("%x: %d of %d bytes are explained", dump, next, len(dump))
	}

	e, err := edid.Decode(dump)
	if err != nil {
		return nil
	}
	length, _ := edid.Length(dump)
	if again, err := e.Encode(); err != nil || !bytes.Equal(again, dump[:length]) {
		t.Fatalf("decode and encode gave\n%x (%v)\nfor\n%x", again, err, dump[:length])
	}
	if !slices.Equal(e.Explain(), edid.Explain(dump[:length])) {
		t.Fatalf("%x: the method Explain differs from the function", dump)
	}
	e.Check()
	return e
}

func TestCorpusRoundTrip(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 1))
	wellFormed, corpus := 0, testkit.Corpus(t)
	for _, d := range corpus {
		if exercise(t, d.Data) != nil {
			wellFormed++
		}
		exercise(t, testkit.MutateEDID(rng, d.Data))
	}
	t.Logf("%d of %d dumps are well formed", wellFormed, len(corpus))
	if wellFormed < len(corpus)*99/100 {
		t.Errorf("only %d of %d dumps decode", wellFormed, len(corpus))
	}
}

// failures pairs each kind of breach with the failure that edid-decode words it as.
var failures = func() (pairs [][2]*regexp.Regexp) {
	for _, p := range [][2]string{
		{`must be 1\.x`, `Unknown EDID major version`},
		{`is not three letters`, `contains garbage`},
		{`^week`, `support week|Invalid week`},
		{`input byte`, `set to reserved value`},
		{`^the sRGB feature`, `sRGB is signaled, but the chrom`},
		{`that of sRGB, but`, `sRGB is not signaled`},
		{`must mark its first`, `requires that the first detailed`},
		{`must be the preferred timing`, `Missing preferred timing`},
		{`^standard timing`, `invalid Standard Timings code`},
		{`no product name`, `Missing Display Product Name`},
		{`no range limits`, `Missing Display Range Limits`},
		{`timings come first`, `descriptor ordering`},
		{`reserved bytes`, `has byte [24] nonzero`},
		{`EDID 1\.0 has no`, `other than detailed timings`},
		{`is all zeros`, `instead of all zeroes`},
		{`dummy descriptor that`, `filled with garbage`},
		{`reserved tag`, `Unknown Type`},
		{`not printable`, `Non-printable`},
		{`is empty`, `Empty string`},
		{`ends in a space`, `trailing spaces`},
		{`not padded with spaces`, `Non-space after newline`},
		{`has a clock of`, `Pixelclock < 10 MHz`},
		{`must be at least 1`, `0 values in|0 or negative`},
		{`has no image size`, `image size is not set`},
		{`but the screen size is`, `Mismatch of image size`},
		{`screen has no size`, `not specified anywhere`},
		{`reserved formula`, `Unknown range class`},
		{`which needs EDID 1\.4`, `is not allowed for EDID < 1\.4`},
		{`continuous-frequency feature`, `non-continuous frequencies`},
		{`minimum above`, `Min \w+ \w+ > max`},
		{`no maximum clock`, `does not set max dotclock`},
		{`do not end in a line feed`, `Byte 11 is|Bytes 12-17`},
		{`outside the range limits`, `out of range of the Monitor Ranges`},
		{`extension tag`, `Unknown Extension Block|Deprecated extension block`},
		{`needs a block map`, `requires a Block Map`},
		{`is not to be used`, `Extension revision [02]`},
		{`revision 1 has no`, `Non-zero byte 3`},
		{`padding of the`, `padding contains non-zero`},
		{`past the offset of the descriptors`, `Offset is \d+, but should be`},
		{`past the end of the DisplayID`, `exceeds the number of bytes remaining`},
		{`no video capability`, `Missing VCDB`},
		{`requires 640x480`, `Required 640x480p60`},
		{`basic-audio`, `no Basic Audio support`},
		{`md0 to md3`, `MD0-MD3`},
		{`VIC \d+ is unknown`, `Unknown VIC`},
		{`listed twice`, `Duplicate VIC`},
		{`HDMI requires`, `requires EDID 1\.3`},
		{`TMDS clock`, `Max TMDS rate is > 340`},
		{`TMDS rate`, `Max TMDS rate is > 0`},
		{`directly follow`, `did not immediately follow`},
		{`does not let a source`, `Block: Set Selectable RGB`},
		{`IT formats always`, `IT video formats are always`},
		{`native timings have`, `mix of several resolutions`},
		{`has no product type`, `has no product type`},
		{`only the first DisplayID`, `should be 0 in extension block`},
		{`checksum of the DisplayID`, `Invalid checksum`},
		{`further ones`, `Expected \d+ DisplayID Extension`},
		{`no product identification`, `Missing DisplayID Product`},
		{`no display parameters`, `Missing DisplayID Display Parameters`},
		{`no display interface`, `Missing DisplayID Display Interface`},
		{`has no preferred timing`, `at least one preferred timing`},
	} {
		pairs = append(pairs, [2]*regexp.Regexp{regexp.MustCompile(p[0]), regexp.MustCompile(p[1])})
	}
	return pairs
}()

// confirm has edid-decode confirm each breach of an EDID. It returns the
// breaches and the tool's verdict.
func confirm(t *testing.T, name string, e *edid.EDID) (breaches []edid.Breach, conforms bool) {
	t.Helper()
	data, err := e.Encode()
	if err != nil {
		t.Fatal(err)
	}
	report, conforms := testkit.EDIDDecode(t, data)
	_, report, _ = strings.Cut(report, "\nFailures:")
	breaches = e.Check()
next:
	for _, b := range breaches {
		for _, pair := range failures {
			if pair[0].MatchString(b.Message) && pair[1].MatchString(report) {
				continue next
			}
		}
		t.Errorf("%s: edid-decode does not confirm %q of %x; it says%s", name, b, data, report)
	}
	return breaches, conforms
}

func TestCorpusBreachesAreEDIDDecodeFailures(t *testing.T) {
	t.Parallel()
	failing, caught := 0, 0
	for _, d := range testkit.Corpus(t) {
		e, err := edid.Decode(d.Data)
		if err != nil {
			continue
		}
		breaches, conforms := confirm(t, d.Name, e)
		if !conforms {
			failing++
			caught += min(len(breaches), 1)
		}
	}
	t.Logf("%d of the %d EDIDs that fail edid-decode have a breach", caught, failing)
	if caught < failing*98/100 {
		t.Error("that is under 98%")
	}
}

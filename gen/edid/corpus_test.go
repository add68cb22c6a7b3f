package edid_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// exercise checks everything that the package promises for arbitrary bytes: Explain names each byte
// once, and an EDID that decodes is encoded to the same bytes. It returns the decoded EDID, or nil
// for a dump that is not well formed.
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

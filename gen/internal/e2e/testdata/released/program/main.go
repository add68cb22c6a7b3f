// This program uses the Go API of the first release. Its arguments are a folder of
// specs and an empty output folder.
package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/panel"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func describe(steps []panel.Step) (words []string) {
	for _, s := range steps {
		words = append(words, fmt.Sprint(s.Action, ":", s.Wait.Time.US(), ":", s.Wait.Default))
	}
	return words
}

func main() {
	ctx := context.Background()
	o := gen.Options{Specs: []string{os.Args[1]}, Out: os.Args[2], Targets: []string{"edid", "c"}}
	for _, p := range must(gen.Load(ctx, o)).Panels {
		m := p.Preferred()
		fmt.Println(p.ID, p.Interface.Type == panel.EDP, m.Clock, m.Refresh(), m.Horizontal.Total(), p.WholeLimits().Clock.Contains(m.Clock))
		fmt.Println(describe(p.PowerOn()), describe(p.PowerOff()), p.Delays().OffTime.Time.MS())

		e := must(edid.Decode(p.EDID))
		timing := e.Descriptors[0].(*edid.DetailedTiming)
		fmt.Println(e.Manufacturer, timing.Format(), must(edid.Length(p.EDID)), bytes.Equal(must(e.Encode()), p.EDID), len(edid.Explain(p.EDID)) > 0)

		specs, diagnostics, err := gen.Import(p.ID, bytes.NewReader(p.EDID))
		fmt.Println(len(specs), len(specs[0].YAML) > 0, err, len(diagnostics) == 0 || diagnostics[0].Severity != gen.Error)
	}

	waived := map[string]bool{}
	for _, d := range must(gen.Lint(ctx, o)).Diagnostics {
		waived[d.Rule] = waived[d.Rule] || d.Waived && d.Severity == gen.Warning && d.Reason != ""
	}
	fmt.Println(waived["timing-sum"], waived["mode-limits"], waived["edid-conformance"])

	files := must(gen.Render(ctx, o)).Files
	fmt.Println(len(files), files[0].Path, len(files[0].Data) > 0)

	r, err := gen.Check(ctx, o)
	fmt.Println(errors.Is(err, gen.ErrDrift), len(r.Drift), r.Drift[0].Kind == gen.Missing)
	done := 0
	o.Progress = func(n, total int) { done = n }
	r = must(gen.Write(ctx, o))
	fmt.Println(len(r.Written), r.Unchanged, done)

	o.Prune = true
	if err := os.WriteFile(filepath.Join(o.Out, r.Written[0]), []byte("edited\n"), 0o666); err != nil {
		log.Fatal(err)
	}
	r, _ = gen.Check(ctx, o)
	fmt.Println(r.Drift[0].Path, r.Drift[0].Kind, r.Drift[0].Diff != "", r.Unchanged)
	if err := os.Remove(filepath.Join(o.Out, r.Drift[0].Path)); err != nil {
		log.Fatal(err)
	}
	r = must(gen.Write(ctx, o))
	fmt.Println(r.Written, r.Pruned, r.Unchanged)

	_, err = gen.Render(ctx, gen.Options{Specs: o.Specs, Targets: []string{"nothing"}})
	fmt.Println(errors.Is(err, gen.ErrUnknownTarget))
	_, err = gen.Load(ctx, gen.Options{Specs: []string{filepath.Join(o.Out, "nothing.yaml")}})
	fmt.Println(errors.Is(err, gen.ErrInput))
	for _, t := range must(gen.Targets(""))[:7] {
		fmt.Println(t.Name, t.Summary != "")
	}
}

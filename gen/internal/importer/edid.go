package importer

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/dump"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/kernelc"
	"github.com/panelgen/panelgen/gen/internal/importer/modeline"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/spec/edidspec"
)

const (
	ruleEDID   = "edid-import"
	headerSize = 8
	// maxBadEDIDs limits the errors about one file.
	maxBadEDIDs = 30
)

const pinnedComment = "These keys keep the display's own bytes when you edit the keys above, except for the modes.\n" +
	"Remove a key to derive its value from the rest of the spec."

// readEDIDs gives a panel for each EDID in a file. In a list of connectors, one that has no EDID
// gives a panel from its modes.
func readEDIDs(name string, data []byte) ([]found.Panel, []diag.Diagnostic) {
	dumps, list := dump.Read(name, data)
	var panels []found.Panel
	bad := 0
	for _, d := range dumps {
		text, findings := specFromEDID(d.Bytes, filepath.Base(name))
		if text == nil {
			if bad++; bad == maxBadEDIDs {
				findings[0].Message += "; further bad EDIDs in the file are not reported"
			} else if bad > maxBadEDIDs {
				continue
			}
		}
		p := found.Panel{YAML: text, Label: d.Output, At: d.At}
		for _, f := range findings {
			p.Diagnostics = append(p.Diagnostics, f.At(d.At))
		}
		panels = append(panels, p)
	}
	if len(panels) == 0 {
		return nil, list
	}
	others, more := modeline.ReadConnectorsWithoutEDID(name, data)
	// Drop the note that an output gets no spec, if it gets one from its modes.
	list = slices.DeleteFunc(list, func(d diag.Diagnostic) bool {
		return d.Severity == diag.Note && slices.ContainsFunc(others, func(p found.Panel) bool { return p.At.Line == d.Line })
	})
	return append(panels, others...), slices.Concat(list, more, kernelc.DelaysLeftOut(name, data))
}

// specFromEDID returns the text of a spec that generates the EDID at the start
// of dump. Source names the dump in the spec's first comment. There is no spec
// when a finding is an error.
func specFromEDID(dump []byte, source string) (yaml []byte, findings []diag.Finding) {
	e, err := edid.Decode(dump)
	if err != nil {
		return nil, []diag.Finding{diag.Errorf("", ruleEDID, "%v", err).WithHelp("%s", decodeHelp(err))}
	}
	length := (1 + len(e.Extensions)) * edid.BlockSize
	declared, rest := dump[:length], dump[length:]
	if !isPaddingOrRepeat(rest, declared) {
		findings = append(findings, diag.Warnf("", ruleEDID, "the %d bytes after the %d that the EDID declares are dropped", len(rest), length).
			WithHelp("they are neither padding nor a repeat; if they are further extensions, the extension count (byte 126) is too low"))
	}

	for i := range e.Extensions {
		if bytes.HasPrefix(declared[(i+1)*edid.BlockSize:], declared[:headerSize]) {
			findings = append(findings, diag.Warnf("", ruleEDID, "block %d is a base block, not the extension that the EDID declares", i+1).
				WithHelp("the read wrapped round, or a second dump follows a truncated one; read the display again"))
		}
	}

	// Read the spec back, to check that it gives the same bytes. If it exceeds the size
	// limits of a spec, write the later half of its extensions as raw blocks, which are
	// shorter, and repeat until it fits.
	for structured := len(e.Extensions); ; structured /= 2 {
		for i := structured; i < len(e.Extensions); i++ {
			start := (i + 1) * edid.BlockSize
			e.Extensions[i] = &edid.RawExtension{Data: declared[start : start+edid.BlockSize-1]}
		}
		p, warnings := panelOf(e)
		text := spec.Write(spec.Draft{Panel: p, EDID: edidspec.Describe(p, e), Comments: map[diag.Path]string{
			"": importedFrom(source), "edid": pinnedComment,
		}})
		s, list := spec.Parse("imported.yaml", text)
		switch {
		case s != nil && bytes.Equal(s.Panel.EDID, declared):
			if structured < len(e.Extensions) {
				warnings = append(warnings, diag.Warnf("", ruleEDID, "blocks %d to %d stay raw, since the spec would be too large otherwise",
					structured+1, len(e.Extensions)))
			}
			return text, append(findings, warnings...)
		case structured == 0:
			return nil, []diag.Finding{diag.Errorf("", ruleEDID, "the spec for this EDID does not give its bytes back: %v", list).
				WithHelp("this is a bug in panelgen; please report it with the dump")}
		}
	}
}

func decodeHelp(err error) string {
	if e, ok := errors.AsType[*edid.ChecksumError](err); ok {
		return fmt.Sprintf("read the display again, as a byte may have changed on the way; if the block is right, set byte %d to 0x%02x",
			(e.Block+1)*edid.BlockSize-1, e.Want)
	}
	if _, ok := errors.AsType[*edid.TruncatedError](err); ok {
		return "read the whole EDID, for example from /sys/class/drm/*/edid; some tools stop after 128 or 256 bytes"
	}
	return "check that the dump starts at the EDID's first byte"
}

// isPaddingOrRepeat reports whether the bytes after an EDID carry no information. That is so
// if each block of them repeats one byte, or repeats a block of the EDID.
func isPaddingOrRepeat(rest, declared []byte) bool {
	blocks := slices.Collect(slices.Chunk(declared, edid.BlockSize))
	for block := range slices.Chunk(rest, edid.BlockSize) {
		isRepeat := slices.ContainsFunc(blocks, func(own []byte) bool { return bytes.HasPrefix(own, block) })
		if !isRepeat && bytes.Count(block, block[:1]) < len(block) {
			return false
		}
	}
	return true
}

package rockchip

import (
	"strings"

	"github.com/panelgen/panelgen/gen/panel"
)

// port is the panel's end of one channel.
type port struct {
	Label string
	// Pixels is "odd" or "even" for a channel of two, and otherwise empty.
	Pixels string
	// Remote is the label of the video source's endpoint, or empty if the board names none.
	Remote string
	// Source is the label of the board's node from which Path leads to that endpoint.
	// Without a Path, it is the endpoint itself.
	Source string
	Path   []pathNode
}

// pathNode is a node on the way to an endpoint, such as port@1.
type pathNode struct {
	Name string
	// Address is the unit address in hex, or empty.
	Address string
}

// connect adds a port for each channel.
func (b *builder) connect() {
	channels := []string{""}
	if b.Panel.Interface.Channels == 2 {
		channels = []string{"odd", "even"}
	}
	for i, pixels := range channels {
		suffix := strings.TrimSuffix("_"+pixels, "_")
		p := port{Label: b.view.Label + "_in" + suffix, Pixels: pixels}
		if i < len(b.board.Endpoints) {
			e := b.board.Endpoints[i]
			p.Source, p.Remote, p.Path = e.Node, e.Node, pathTo(e)
			if e.Path != "" {
				p.Remote = b.view.Label + "_source" + suffix
			}
		} else {
			b.say("The board connects &%s to port@1 of the controller.", p.Label)
		}
		b.view.Ports = append(b.view.Ports, p)
	}
	if b.Panel.Board != nil && len(b.board.Endpoints) == 0 {
		b.Lose("board", "wiring", "add `endpoints:`; if the board's own tree makes the connection, waive this warning", "the node is connected to no video source")
	}
}

func pathTo(e panel.Endpoint) (path []pathNode) {
	for name := range strings.FieldsFuncSeq(e.Path, func(r rune) bool { return r == '/' }) {
		_, address, _ := strings.Cut(name, "@")
		path = append(path, pathNode{name, address})
	}
	return path
}

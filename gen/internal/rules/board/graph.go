package board

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/dts"
)

// This file reads a tree's graph: devices have ports, ports have endpoints, and a link is two
// endpoints that refer to each other. A port or an endpoint without a reg has the number 0.

func isPort(n *dts.Node) bool     { return n.BaseName() == "port" }
func isEndpoint(n *dts.Node) bool { return n.BaseName() == "endpoint" }

func isInGraph(n *dts.Node) bool { return n.Name == "ports" || isPort(n) || isEndpoint(n) }

func numberOf(n *dts.Node) int { return int(n.Number("reg")) }

// ownerOf returns the node that a port or an endpoint belongs to. Any other node is its own owner.
func ownerOf(n *dts.Node) *dts.Node {
	for isInGraph(n) {
		n = n.Parent
	}
	return n
}

// children returns those of a node's children that pass a test. The node may be nil.
func children(n *dts.Node, test func(*dts.Node) bool) []*dts.Node {
	if n == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(n.Children), func(child *dts.Node) bool { return !test(child) })
}

func portsOf(owner *dts.Node) []*dts.Node {
	return append(children(owner.Child("ports"), isPort), children(owner, isPort)...)
}

// numbered returns the port or the endpoint with a number, or nil.
func numbered(list []*dts.Node, number int) *dts.Node {
	if i := slices.IndexFunc(list, func(n *dts.Node) bool { return numberOf(n) == number }); i >= 0 {
		return list[i]
	}
	return nil
}

// remoteOf returns the endpoint that an endpoint refers to, or nil. The endpoint may be nil.
func remoteOf(endpoint *dts.Node) *dts.Node {
	remote, _ := endpoint.Property("remote-endpoint").Reference()
	if remote == nil || remote.IsInExternal() || !isEndpoint(remote) {
		return nil
	}
	return remote
}

// linksOf returns the endpoints of a port that refer to another.
func linksOf(port *dts.Node) []*dts.Node {
	return children(port, func(n *dts.Node) bool { return remoteOf(n) != nil })
}

// userOf returns the available device that an endpoint leads to, or nil. The endpoint may be nil.
func userOf(endpoint *dts.Node) *dts.Node {
	if remote := remoteOf(endpoint); remote != nil && isAvailable(ownerOf(remote)) {
		return ownerOf(remote)
	}
	return nil
}

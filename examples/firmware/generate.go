// Package firmware holds the directive that generates the headers in generated/ from the specs in panels/.
package firmware

//go:generate go tool panelgen -target c -o generated -prune panels

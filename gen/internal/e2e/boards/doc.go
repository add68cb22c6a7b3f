// Package boards has only tests. They hold overlays against the real boards in Linux's own tree.
package boards

// Package boot holds the tests that run generated overlays and drivers in a booted Linux.
// Package boottest does the booting.
package boot

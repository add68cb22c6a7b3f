// Package modules holds the specs of small displays that people buy, as modules or on boards.
package modules

import "embed"

// Files has a spec for each module. Its first line names the libraries that agree on its values.
//
//go:embed *.yaml
var Files embed.FS

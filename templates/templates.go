// Package templates holds the built-in templates, one folder a target.
package templates

import "embed"

// FS holds the templates as <target>/<output name>.tmpl.
//
//go:embed */*.tmpl linux/*/*.tmpl linux/*/drm/*.tmpl zephyr/*/*
var FS embed.FS

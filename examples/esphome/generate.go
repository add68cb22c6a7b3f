// Package esphome holds the directive that generates the package which device.yaml includes.
package esphome

//go:generate go run github.com/panelgen/panelgen/cmd/panelgen -target esphome lcd.yaml

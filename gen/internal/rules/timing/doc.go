// Package timing compares a panel's modes with the datasheet's timing table,
// and with the capacity of the panel's link. Lint and the targets all ask this
// package, so they agree on whether a mode is allowed.
package timing

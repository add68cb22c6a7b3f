// Package kernel describes how Linux 6.12 drives a panel. A spec goes in, and out come the forms
// that its node can have: for each, the driver, its delays, and what it would lose. The targets
// linux and devicetree both read it, so their files agree, and report under the same rules.
package kernel

// Package kernel describes how Linux 6.12 drives a panel. A panel goes in, and
// out come the driver that serves it, the names that the driver and the device
// tree share, and the delays that the driver keeps. The targets linux and
// devicetree both read it, so their files agree with each other.
package kernel

// Package e2e holds the tests that cross targets or need the built command: the
// outputs against each other, the examples, the docs, the promises to users of
// the first release, and the rules for imports.
package e2e

// Package optional reads values that a spec may leave out. Such a value is a
// pointer, which is nil when the value is absent.
package optional

// Or returns *v, or fallback when v is nil.
func Or[T any](v *T, fallback T) T {
	if v == nil {
		return fallback
	}
	return *v
}

package ceval

// Bytes returns count bytes of the memory that a value points to, as a little-endian machine has them,
// and without padding. A byte past the end is unknown, and ends the result.
func (v Value) Bytes(count int) (bytes []Value) {
	for i := int64(0); len(bytes) < count; i++ {
		o := v.element(i)
		if o == nil {
			return append(bytes, Value{Kind: Unknown, object: &Object{Name: "a byte past the end of its array"}})
		}
		bytes = o.appendBytes(bytes, count)
	}
	return bytes[:max(count, 0)]
}

func (o *Object) appendBytes(bytes []Value, count int) []Value {
	defer o.m.enter()()
	switch {
	case o.isArray:
		for i := 0; i < max(1, o.Len()) && len(bytes) < count && o.Item(i) != nil; i++ {
			bytes = o.Item(i).appendBytes(bytes, count)
		}
	case o.typ != nil && o.typ.fields != nil:
		for _, f := range o.typ.fields {
			bytes = o.member(f.Name).appendBytes(bytes, count)
		}
	default:
		for i := range o.m.size(o.typ) {
			bytes = append(bytes, o.m.binary("&", o.m.binary(">>", o.Value(), Int(8*i)), Int(0xff)))
		}
	}
	return bytes
}

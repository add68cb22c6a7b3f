package dts

// PathOf returns the path of the node with a label, as in `zephyr,display = &lcdif`.
func PathOf(label string) Value {
	return Value{kind: stringsValue, data: []byte{0}, hole: hole{reference: label}, words: Ref(label).words}
}

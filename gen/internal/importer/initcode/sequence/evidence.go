package sequence

import "slices"

// enough is the number of packets from which a pattern is no longer taken for chance.
const enough = 3

// mostly reports whether a part is at least three fifths of the whole. Evidence may have
// exceptions, which are then reported as mistakes in the code.
func mostly(part, whole int) bool { return part > 0 && 5*part >= 3*whole }

// rarely reports whether a part is at most a tenth of the whole.
func rarely(part, whole int) bool { return 10*part <= whole }

// count returns the number of items for which a test holds.
func count[T any](items []T, test func(T) bool) (n int) {
	for _, item := range items {
		if test(item) {
			n++
		}
	}
	return n
}

// all reports whether a test holds for each item.
func all[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}

// groupBy returns the items that have each key, in the order in which the keys first occur.
func groupBy[T any, K comparable](items []T, keyOf func(T) K) (groups [][]T) {
	index := map[K]int{}
	for _, item := range items {
		key := keyOf(item)
		i, seen := index[key]
		if !seen {
			i = len(groups)
			index[key], groups = i, append(groups, nil)
		}
		groups[i] = append(groups[i], item)
	}
	return groups
}

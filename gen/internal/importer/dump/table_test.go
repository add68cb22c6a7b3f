package dump

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// tableRows prints a row for each byte. In format, A and N are the address in hex
// and decimal, O counts from 1, T is a description, R a remark, and H, X, B, G
// and D are the value in hex, 0x hex, binary, grouped binary and decimal.
func tableRows(data []byte, format string) (rows []string) {
	texts := []string{"Header", "", "Red x (upper 8 bits)", "Standard timing 1", "", "32 bit serial no", "Flag is set", "Face A"}
	for a, v := range data {
		text, remark := texts[a%len(texts)], ""
		if a > 0 && a < len(header) {
			text = ""
		}
		if v >= '0' && v <= 'Z' {
			remark = string(rune(v))
		}
		rows = append(rows, strings.NewReplacer(
			"A", fmt.Sprintf("%02X", a), "N", fmt.Sprint(a), "O", fmt.Sprint(a+1), "T", text, "R", remark,
			"H", fmt.Sprintf("%02X", v), "X", fmt.Sprintf("0x%02x", v), "B", fmt.Sprintf("%08b", v),
			"G", fmt.Sprintf("%04b %04b", v>>4, v&15), "D", fmt.Sprint(v)).Replace(format))
	}
	return rows
}

func page(rows []string) string {
	rows = slices.Insert(slices.Clone(rows), 45, "", "Product specification 1.0", "Page 27 of 33", "Address Function Hex Bin Dec")
	return "Grey level 255 is white.\n10. Appendix: EDID\n" + strings.Join(rows, "\n") + "\nRevision 02 of 2019\n28\n"
}

func TestTableLayouts(t *testing.T) {
	if testing.Short() {
		t.Skip("it reads 58 tables")
	}
	for _, format := range []string{
		"A T H B D R", "A\tT\tD\tH\tB", "| N | A | T | H | B |", "A N T B H", "N T H", "O T D", "A T H", "A T H R", "A H T", "Ah: Hh",
		"T A H", "T\tH\tA", "A,T,X,G", "A D B H T", "A H T B", "T H B", "A H", "N D", "<tr><td>A</td><td>T</td><td>H</td></tr>",
		"A\tT\tH\tO", "| **A** | T | `H` |", "│A│T│H│B│", "A & T & H & B", "byte N (Ah) T H", "group #1 N A T H B",
		"A\nT\nH\nB\nD", "N\nA\nT\nH\nB", "A\n\nT\n\nH", "A T\nH B",
	} {
		for blocks := 1; blocks <= 2; blocks++ {
			t.Run(format, func(t *testing.T) {
				data := sample(7, blocks)
				if list := wantDump(t, page(tableRows(data, format)), data); list != nil {
					t.Errorf("a clean table was repaired: %v", list)
				}
			})
		}
	}
}

// TestTableNoise damages one cell in each of many rows.
func TestTableNoise(t *testing.T) {
	if testing.Short() {
		t.Skip("it reads 30 tables")
	}
	for seed := range uint64(30) {
		rng := rand.New(rand.NewPCG(seed, 2))
		data := sample(seed, 1)
		rows := tableRows(data, []string{"A\tH\tB\tD\tT", "A\tD\tH\tB\tT", "N\tB\tD\tH\tT"}[seed%3])
		var damaged []int
		for _, a := range rng.Perm(blockSize)[:12] {
			cells := strings.Split(rows[a], "\t")
			c := rng.IntN(4)
			was := cells[c]
			switch at := rng.IntN(len(was)); rng.IntN(3) {
			case 0:
				cells[c] = ""
			case 1:
				cells[c] = strings.NewReplacer("0", "O", "1", "l", "5", "S", "B", "8").Replace(was)
			default:
				cells[c] = was[:at] + string("01"[rng.IntN(2)]) + was[at+1:]
			}
			rows[a] = strings.Join(cells, "\t")
			if cells[c] != was {
				damaged = append(damaged, a)
			}
		}
		list := wantDump(t, page(rows), data)
		for _, a := range damaged {
			if !strings.Contains(fmt.Sprint(list), fmt.Sprintf("repaired byte 0x%02X", a)) {
				t.Errorf("seed %d: the repair of %q is not reported", seed, rows[a])
			}
		}
	}
}

func TestTablesSideBySide(t *testing.T) {
	data := sample(11, 1)
	for _, format := range []string{"A T H", "N A T H B", "| A | T | D | H |"} {
		rows := tableRows(data, format)
		for _, c := range []struct{ height, across int }{{64, 2}, {32, 2}, {32, 4}} {
			var lines []string
			for page := range slices.Chunk(rows, c.height*c.across) {
				for i := range c.height {
					line := ""
					for k := range c.across {
						line += page[i+k*c.height] + "   "
					}
					lines = append(lines, line)
				}
			}
			wantDump(t, strings.Join(lines, "\n"), data)
		}
	}
}

func TestTableRowsOfSeveralBytes(t *testing.T) {
	data := sample(12, 1)
	rows := tableRows(data, "Ah T H")
	rows = slices.Replace(rows, 0x19, 0x23, fmt.Sprintf("19~22h Chroma 0.64 % X", data[0x19:0x23]))
	rows = slices.Replace(rows, 0, len(header), fmt.Sprintf("00-07 Header % X", header))
	wantDump(t, page(rows), data)
}

// TestOneWrongByte changes a byte in all its cells, which only the checksum can notice.
func TestOneWrongByte(t *testing.T) {
	for i, format := range []string{"A\nT\nH\nB\nD", "A\nT\nH", "N A T H B", "A\tT\tH\tO"} {
		data := sample(13, 1)
		data[0x20+i]++
		wantError(t, page(tableRows(data, format)), "checksum of block 0")
	}
}

func TestTableChecksumChooses(t *testing.T) {
	data := sample(8, 1)
	rows := tableRows(data, "A T H D")
	rows[0x30] = fmt.Sprintf("30 %02X %d", data[0x30]^0x10, data[0x30])
	if list := wantDump(t, page(rows), data); len(list) != 1 || list[0].Severity != "warning" {
		t.Errorf("got %v, want one warning", list)
	}
}

func TestTableRowsOutOfOrder(t *testing.T) {
	for _, format := range []string{"A T H", "A T H B D"} {
		data := sample(9, 1)
		rows := tableRows(data, format)
		rows[0x20], rows[0x21] = rows[0x21], rows[0x20]
		rows = slices.Concat(rows[:0x30], rows[0x40:0x48], rows[0x30:0x40], rows[0x48:])
		wantDump(t, page(rows), data)
	}
}

func TestTableFails(t *testing.T) {
	data := sample(10, 1)
	rows := tableRows(data, "A T H B D")
	wantError(t, page(slices.Delete(slices.Clone(rows), 0x55, 0x57)), "no readable row for 0x55, 0x56")

	rows[0x31] = fmt.Sprintf("31 %02X %08b %d", data[0x31]^1, data[0x31]^2, data[0x31]^4)
	wantError(t, page(rows), "checksum of block 0", "doubtful: 0x31")

	// With one column, a wrong digit is never repaired.
	for a := len(header); a < blockSize; a += 7 {
		wrong := slices.Clone(data)
		wrong[a] ^= byte(a)
		wantError(t, page(tableRows(wrong, "A T H R")), "checksum of block 0")
	}
}

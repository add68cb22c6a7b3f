package firmware_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/displaytest"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/internal/testkit/picturetest"
	"github.com/panelgen/panelgen/gen/panel"
)

const invalid = -32767 // PANELGEN_INVALID

// board is one panel of a build of testdata/draw.c.
type board struct {
	picturetest.Case
	panel *panel.Panel
	dir   string
}

// newBoards builds testdata/draw.c for some cases.
func newBoards(t *testing.T, cases ...picturetest.Case) (boards []board) {
	t.Helper()
	specs := t.TempDir()
	for _, c := range cases {
		testkit.Write(t, specs, c.ID+".yaml", c.Spec)
	}
	dir, panels := generate(t, specs)
	var choices strings.Builder
	for _, c := range cases {
		p := panels[slices.IndexFunc(panels, func(p *panel.Panel) bool { return p.ID == c.ID })]
		choices.WriteString(picturetest.Choice(p))
		boards = append(boards, board{c, p, dir})
	}
	testkit.Write(t, dir, "choices.h", choices.String())
	boards[0].build(t)
	return boards
}

func (b board) build(t *testing.T) {
	t.Helper()
	testkit.Run(t, b.dir, testkit.Tool(t, "gcc", "gcc"), slices.Concat(strictFlags, []string{
		"-std=c99", picturetest.BoardInclude(t), "-fsanitize=address,undefined", "-fno-sanitize-recover", testkit.Path(t, "gen/internal/target/mcu/firmware/testdata/draw.c"),
	})...)
}

// script is what the board does. testdata/draw.c lists the words of its lines.
type script struct {
	lines  []string
	pixels []byte
	// buffer is the size of the display's buffer.
	buffer int
}

func (s *script) add(format string, args ...any) {
	s.lines = append(s.lines, fmt.Sprintf(format, args...))
}

// input adds a rectangle of a picture to the script's pixels, as the manual has them, and returns their size.
func (s *script) input(p *panel.Panel, picture *image.RGBA, r image.Rectangle) int {
	before := len(s.pixels)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			c := picture.RGBAAt(x, y)
			switch short := uint16(c.R>>3)<<11 | uint16(c.G>>2)<<5 | uint16(c.B>>3); {
			case p.Interface.Format != panel.RGB565:
				s.pixels = append(s.pixels, c.R, c.G, c.B)
			case p.Interface.DataLines == 16:
				s.pixels = binary.NativeEndian.AppendUint16(s.pixels, short)
			default:
				s.pixels = binary.BigEndian.AppendUint16(s.pixels, short)
			}
		}
	}
	return len(s.pixels) - before
}

func area(r image.Rectangle) string { return fmt.Sprint(r.Min.X, r.Min.Y, r.Dx(), r.Dy()) }

// run returns the display after a script, and the result of each line.
func (b board) run(t *testing.T, s script) (d *displaytest.Display, results []int) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), filepath.Join(b.dir, "a.out"), append([]string{b.ID, strconv.Itoa(s.buffer)}, s.lines...)...)
	var stderr bytes.Buffer
	cmd.Env, cmd.Stdin, cmd.Stderr = []string{"ASAN_OPTIONS=detect_leaks=0"}, bytes.NewReader(s.pixels), &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s %q: %v\n%s", b.ID, s.lines, err, &stderr)
	}
	d = b.Display(b.panel)
	return d, picturetest.Replay(t, d, b.panel, string(out))
}

// show runs a script that has to succeed, and compares the glass with a picture.
func (b board) show(t *testing.T, s script, want image.Image, rotation int) error {
	t.Helper()
	d, results := b.run(t, s)
	if i := slices.IndexFunc(results, func(result int) bool { return result != 0 }); i >= 0 {
		return fmt.Errorf("%s: %q returns %d", b.ID, s.lines[i], results[i])
	}
	if err := d.Check(want, rotation); err != nil {
		return fmt.Errorf("%s %q: %w", b.ID, s.lines, err)
	}
	return nil
}

// scribble adds random rectangles to a script, the first of them over the whole picture, and returns that picture.
func (b board) scribble(s *script, rotation int, seed uint64) *image.RGBA {
	width, height := b.Module.Size(rotation)
	r, picture := rand.New(rand.NewPCG(seed, 1)), picturetest.Noise(width, height, seed)
	s.add("draw %s %d", area(picture.Rect), s.input(b.panel, picture, picture.Rect))
	step := map[bool]int{false: 1, true: 2}[b.Module.Chip.Emissive] // every AMOLED controller asks for even windows
	if b.Module.Chip.NoRowsOnQSPI && b.panel.Interface.Type == panel.QSPI {
		return picture
	}
	for i := range 6 {
		from := image.Pt(r.IntN(width/step), r.IntN(height/step))
		part := image.Rectangle{from.Mul(step), from.Add(image.Pt(1+r.IntN(40), 1+r.IntN(40))).Mul(step)}.Intersect(picture.Rect)
		if rgb := r.Uint32N(1 << 24); i%2 == 0 {
			draw.Draw(picture, part, image.NewUniform(color.RGBA{byte(rgb >> 16), byte(rgb >> 8), byte(rgb), 255}), image.Point{}, draw.Src)
			s.add("fill %s %d", area(part), rgb)
		} else {
			draw.Draw(picture, part, picturetest.Noise(part.Dx(), part.Dy(), uint64(rgb)), image.Point{}, draw.Src)
			s.add("draw %s %d", area(part), s.input(b.panel, picture, part))
		}
	}
	return picture
}

func TestLibraryShowsItsPicture(t *testing.T) {
	testkit.SkipIfShort(t)
	t.Parallel()
	for i, b := range newBoards(t, picturetest.Library(t)...) {
		t.Run(b.ID, func(t *testing.T) {
			t.Parallel()
			testkit.Must(t, b.show(t, script{lines: []string{"on", "letters"}, buffer: 512}, picturetest.Letters(b.Size()), b.Rotation))
			// Each rotation is also reached once at run time, from another.
			rotation := (b.Rotation + 90*(1+i/4%3)) % 360
			s := script{lines: []string{"on", fmt.Sprint("rotate ", rotation)}, buffer: 100}
			picture := b.scribble(&s, rotation, uint64(i))
			testkit.Must(t, b.show(t, s, picture, rotation))
		})
	}
}

// smallCases has each layout of a pixel on the wires, and each thing that a controller may lack.
func smallCases() (cases []picturetest.Case) {
	for i, bus := range []string{
		"spi, control: spi-dc, format: rgb565", "spi, control: spi-dc, format: rgb666", "spi, control: spi-9bit, format: rgb565", "spi, control: spi-9bit, format: rgb666",
		"i8080, data-lines: 8, format: rgb565", "i8080, data-lines: 8, format: rgb888", "i8080, data-lines: 16, format: rgb565",
	} {
		cases = append(cases, picturetest.Small(fmt.Sprint("lcd", i), displaytest.ST7796, "type: "+bus, 25, 31).Turned()[i%4])
	}
	return append(cases,
		picturetest.Small("no_exchange", displaytest.CO5300, "type: qspi, format: rgb888", 26, 30).Turned()[1],
		picturetest.Small("only_mirror_x", displaytest.SH8601.WithMemory(6+26+6, 14+30+14), "type: qspi, format: rgb565", 26, 30).Turned()[2])
}

func flipped(picture *image.RGBA) *image.RGBA {
	out := image.NewRGBA(picture.Rect)
	for y := range picture.Rect.Dy() {
		for x := range picture.Rect.Dx() {
			out.SetRGBA(picture.Rect.Dx()-1-x, y, picture.RGBAAt(x, y))
		}
	}
	return out
}

func TestDrawing(t *testing.T) {
	testkit.SkipIfShort(t)
	t.Parallel()
	boards := newBoards(t, smallCases()...)
	t.Run("in every orientation", func(t *testing.T) {
		for _, b := range boards {
			for i := range 8 {
				// The power cycle brings back the spec's address mode.
				rotation, word := i%4*90, []string{"rotate", "mirror"}[i/4]
				s := script{lines: []string{"on", fmt.Sprint(word, " ", rotation), "off", "on"}, buffer: []int{6, 7, 50, 4096}[(i+i/4)%4]}
				picture := b.scribble(&s, rotation, uint64(i))
				if word == "mirror" {
					picture = flipped(picture)
				}
				testkit.Must(t, b.show(t, s, picture, rotation))
			}
		}
	})
	t.Run("with pixels of the program's own", func(t *testing.T) {
		for _, b := range boards[:7] {
			width, height := b.Size()
			s, picture := script{lines: []string{"on"}}, picturetest.Noise(width, height, 1)
			left, right := image.Rect(0, 0, 3, height), image.Rect(3, 0, width, height)
			s.add("window %s", area(left))
			s.add("2c %d", s.input(b.panel, picture, left))
			s.add("start %s", area(right))
			for y := range height {
				s.add("write %d", s.input(b.panel, picture, image.Rect(3, y, width, y+1)))
			}
			testkit.Must(t, b.show(t, s, picture, b.Rotation))
		}
	})
	t.Run("wrong arguments", func(t *testing.T) {
		b := boards[len(boards)-1]
		wrong := []string{"rotate 45", "rotate 360", "rotate -90", "start 0 0 2 2"}
		for _, r := range []string{"-2 0 4 2", "0 -2 2 4", "0 0 0 2", "0 0 2 -2", "0 0 28 2", "26 0 2 2", "0 28 2 4", "1 0 2 2", "0 0 2 3", "2 2 2147483646 2", "65536 0 2 2"} {
			wrong = append(wrong, "fill "+r, "window "+r)
		}
		d, results := b.run(t, script{lines: append([]string{"on", "letters", "wait"}, wrong...), buffer: 6})
		for i, result := range results[3:] {
			if result != invalid {
				t.Errorf("%q returns %d", wrong[i], result)
			}
		}
		testkit.Must(t, d.Check(picturetest.Letters(b.Size()), b.Rotation))
		if _, results := b.run(t, script{lines: []string{"letters"}, buffer: 3}); results[0] != invalid {
			t.Errorf("with a buffer of 3 bytes, the result is %d", results[0])
		}
	})
	t.Run("a failing bus", func(t *testing.T) {
		b := boards[0]
		for transfer := 1; transfer <= 4; transfer++ {
			d, results := b.run(t, script{lines: []string{"on", fmt.Sprint("fail ", transfer), "fill 0 0 9 9", "fail 1", "rotate 90", "letters"}, buffer: 6})
			if err := d.Check(picturetest.Letters(b.Size()), b.Rotation); err != nil || !slices.Equal(results, []int{0, 0, 7, 0, 7, 0}) {
				t.Errorf("if transfer %d fails, the results are %v: %v", transfer, results, err)
			}
		}
	})
}

func TestMistakesOfOnePixelAreCaught(t *testing.T) {
	testkit.SkipIfShort(t)
	t.Parallel()
	b := newBoards(t, picturetest.Small("lcd", displaytest.ST7789V, "type: spi, control: spi-dc", 25, 31))[0]
	check := func() error {
		return b.show(t, script{lines: []string{"on", "letters"}, buffer: 64}, picturetest.Letters(b.Size()), 0)
	}
	testkit.Must(t, check())
	for _, m := range [][3]string{
		{"lcd.h", "0, 6, 14, 25, 31", "0, 7, 14, 25, 31"},
		{"lcd.h", "0, 6, 14, 25, 31", "0, 6, 13, 25, 31"},
		{"panelgen.h", "first + count - 1", "first + count"},
		{"panelgen.h", "(uint32_t)columns * rows", "(uint32_t)columns * rows - 1"},
		{"panelgen.h", "0x7c, 0x6c", "0x7c, 0x68"},
	} {
		right := testkit.Read(t, filepath.Join(b.dir, m[0]))
		testkit.Write(t, b.dir, m[0], gentest.Replace(t, string(right), m[1], m[2]))
		if b.build(t); check() == nil {
			t.Errorf("%s with %s in place of %s passes", m[0], m[2], m[1])
		}
		testkit.Write(t, b.dir, m[0], right)
	}
}

func TestST7789ShowsAPictureWithin300ms(t *testing.T) {
	testkit.SkipIfShort(t)
	t.Parallel()
	c := picturetest.Small("lcd", displaytest.ST7789V, "type: spi, control: spi-dc", 240, 320)
	c.Spec, c.Module.X, c.Module.Y = gentest.Replace(t, c.Spec, " offset: {x: 6, y: 14},", ""), 0, 0
	b := newBoards(t, c)[0]
	d, _ := b.run(t, script{lines: []string{"on", "letters"}, buffer: 512})
	testkit.Must(t, d.Check(picturetest.Letters(b.Size()), 0))
	onBus := 240 * 320 * 16 * time.Second / time.Duration(b.panel.Interface.SPIClock)
	if t.Logf("%v of waits, and %v for a frame at %v", d.Now(), onBus, b.panel.Interface.SPIClock); d.Now()+onBus > 300*time.Millisecond {
		t.Error("that is over 300 ms")
	}
}

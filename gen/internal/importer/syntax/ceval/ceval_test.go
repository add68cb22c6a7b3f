package ceval

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// trace runs a program's top level and its function f, and returns the arguments of each call of out. An unknown one
// reads ?name, and a call in doubt has [name] before it.
func trace(p *Program) string {
	var out []string
	var m *Machine
	m = p.Start(Host{Call: func(c *Call) Value {
		if c.Name != "out" {
			return c.Run()
		}
		if d := m.Doubt(); d != nil {
			out = append(out, "["+d.Name()+"]")
		}
		for _, v := range c.Args {
			if v.Kind == Unknown {
				out = append(out, "?"+v.Name())
			} else {
				out = append(out, fmt.Sprint(v.N))
			}
		}
		return Value{}
	}})
	err := m.Try(func() {
		m.Call(p.Main)
		for _, f := range p.Method("", "f") {
			m.Call(f)
		}
	})
	if err != nil {
		out = append(out, "error: "+err.Error())
	}
	return strings.Join(out, " ")
}

func loadC(text string, defines ...string) *Program {
	return Load(csource.Read("in.c", text, csource.Options{Defines: defines}), defines)
}

func loadPython(text string, defines ...string) *Program {
	return LoadPython("in.py", text, defines)
}

type example struct{ code, want string }

var validC = []example{
	{"void f() { out(1 + 2 * 3 << 1 | 1); out(-7 / 2); out(!3 || 0 ? 5 : 010); out('a'); out((int)(2.5 * 3)); }", "15 -3 8 97 7"},
	{"void f() { uint8_t a = 300; int8_t b = 200; unsigned char c = -1; unsigned short d = -1; bool e = 4; signed char g = 255; a += 250; out(a); out(b); out(c); out(d); out(e); out(g); }", "38 -56 255 65535 1 -1"},
	{"enum { A, B = 5, C }; void f() { for (int i = 0; i < 9; i++) { if (i == B) continue; if (i > C) break; out(i); } }", "0 1 2 3 4 6"},
	{"void f() { int i = 0; do switch (i) { case 0: out(7); case 1: out(8); break; case 3 ... 4: continue; default: out(9); } while (++i < 4); }", "7 8 8 9"},
	{"void f() { int n = 2; again: out(n); if (n--) goto again; goto end; out(9); end: out(5); }", "2 1 0 5"},
	{"typedef struct { uint8_t c, d[3]; const uint8_t *p; } row; static const row t[] = {{1, {2, 3}}, {.p = (const uint8_t[]){7, 8}, .c = 4}, 5, 6};\n" +
		"void f() { out(sizeof t / sizeof(row)); out(t[0].d[1]); out(t[0].d[2]); out(t[1].p[1]); out((t + 2)->d[0]); out(sizeof(t[0].d)); }", "3 3 0 8 6 3"},
	{"static int t[][2] = {[1] = {3, 4}, {5}}; void f() { int *p = t[1], *end = p + 2; while (p < end) out(*p++); out(t[2][0]); out(end - t[1]); }", "3 4 5 2"},
	{"struct in { int x; }; struct o { int a; struct in in; }; static int g(struct in *p) { return container_of(p, struct o, in)->a; }\n" +
		"void f() { struct o *o = calloc(1, sizeof *o); o->a = 6; out(g(&o->in)); struct o c = *o; c.a++; out(o->a); out(c.a); }", "6 6 7"},
	{"struct b { int x; }; struct d { struct b b; int y; }; void f() { struct d d = {{1}, 2}; struct b *p = &d.b; out(((struct d *)p)->y); }", "2"},
	{"static int n(void) { static int i = 3; return i++; } struct ops { int (*get)(void); } ops = {n}; void f() { out(ops.get()); out((*ops.get)()); }", "3 4"},
	{"#define SEQ(s...) ({ static const uint8_t d[] = {s}; out(sizeof(d)); d[1]; })\nvoid f() { out(SEQ(1, 2)); out(SEQ(3, 4, 5)); }", "2 2 3 4"},
	{"static void set(int *p) { *p = 4; } void f() { int a = 1; { int a = 2; set(&a); out(a); } out(a); }", "4 1"},
	{`void f() { uint8_t b[4]; memset(b, 1, sizeof b); memcpy(b + 1, "\x05" "A", 2); for (int i = 0; i < 4; i++) out(b[i]); char s[] = "ab"; out(sizeof s); }`, "1 5 65 1 3"},
}

func TestC(t *testing.T) {
	for _, c := range validC {
		if got := trace(loadC(c.code)); got != c.want {
			t.Errorf("%s\ngot %s, want %s", c.code, got, c.want)
		}
	}
}

func TestGCCAgrees(t *testing.T) {
	testkit.SkipIfShort(t)
	const start = "#include <stdint.h>\n#include <stdbool.h>\n#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n#include <stddef.h>\n" +
		"#define container_of(p, t, m) ((t *)((char *)(p) - offsetof(t, m)))\nvoid out(long n) { printf(\"%ld \", n); }\nvoid f(); int main() { f(); }\n"
	gcc, dir := testkit.Tool(t, "gcc", "gcc"), t.TempDir()
	for _, c := range validC {
		testkit.Run(t, dir, gcc, "-w", testkit.Write(t, dir, "in.c", start+c.code))
		if got := testkit.Run(t, dir, filepath.Join(dir, "a.out")); strings.TrimSpace(got) != c.want {
			t.Errorf("%s\ngcc gives %s, want %s", c.code, got, c.want)
		}
	}
}

var openC = []example{
	{"void f(int a) { out(a + 1); out(ctx->b.c); out(D); out(get()); }", "?a ?c ?D ?get()"},
	{"void f(int a) { int x = 1, y = 2; if (a) { int z = 5; x = z; y = 2; out(z); } out(x); out(y); }", "[a] 5 ?a 2"},
	{"void g(int a) { if (!a) return; out(1); } void f(int a) { g(a); out(2); }", "[a] 1 2"},
	{"int f(int a) { if (a > 3) return -EINVAL; int ret = probe(); if (ret) { dev_err(ret); return ret; } if (!get()) goto undo; out(1); return 0; undo: out(2); }", "1"},
	{"void f() { if (id() == 3) { setup(); return; } out(1); }", "[id()] 1"},
	{"void f() { int i; while (busy()); for (i = 0; i < 3; i++) if (ready()) break; out(1); out(i); }", "1 ?ready()"},
	{"int f(int a) { int x = 0; switch (a) { case 1: x = 5; break; default: return -1; } out(x); out(a && 0); out(a ? 3 : 3); }", "?a 0 3"},
	{"void f() { int id = 0; read(&id); out(id); }", "?id"},
	{"DRAM_ATTR static const row_t PROGMEM t[] __aligned(4) = {{1, {2}}, {.a.b = 3}};\nvoid f() { out(sizeof(t) / sizeof(row_t)); out(t[1].a.b); out(t[1].c); }", "2 3 0"},
	{"void f() {\nout(1); g();\nvoid g(void) { out(2); }", "1 2"},
	{"out(1)\nout(2) out(3);", "1 2 3"},
	{"int bad[] = {1 2};\nvoid g() { ) }\nvoid f() { out(1); out(bad[0]); }", "1 error: cannot read the value of bad after this"},
	{"void f() { for (;;); }", "error: the code takes too many steps, and may never end"},
	{"void f() { f(); }", "error: calls and expressions are nested more than 2000 deep"},
	{"int a[1 << 30]; void f() { a[1 << 29] = 1; }", "error: the code needs more than 400000 variables and elements"},
	{"namespace n { class A { public: A(int k = 4) : k(k) {} virtual int v() const { return 1; } void run(); protected: static constexpr int C = 7; int k, j = 2; };\n" +
		"struct B : public A { int v() const override { return C; } }; void A::run() { out(v()); out(this->j); for (auto &x : {5, 6}) out(static_cast<uint8_t>(x)); } }\n" +
		"void f() { B b; b.run(); out(n::A::C); }", "7 2 5 6 7"},
}

func TestOpenAndDamagedCode(t *testing.T) {
	for _, c := range openC {
		if got := trace(loadC(c.code)); got != c.want {
			t.Errorf("%s\ngot %s, want %s", c.code, got, c.want)
		}
	}
}

func TestDefinesGiveWhatIsOpen(t *testing.T) {
	const code = "enum { BGR = 8 }; void f(int a) { int b = 1; out(a); out(b); out(ctx->order); out(N); }"
	if got := trace(loadC(code, "a=2", "b=3", "order=BGR", "N")); got != "2 1 8 1" {
		t.Errorf("got %s", got)
	}
	if got := trace(loadPython("def f(self, a=1):\n  out(a, self.b)\n", "a=2", "b=True")); got != "2 1" {
		t.Errorf("got %s", got)
	}
}

var python = []example{
	{"import time\nA = const(3) # x\ndef f():\n    '''doc\n    '''\n    for i in range(1, A):\n        if i == 1: out(i)\n        elif not i & 1 == 1:\n            out(7 // i)\n        else:\n            pass\n    out(1 if A is not None else 2)\n", "1 3 1"},
	{"T = ((1, b'\\x02' b\"A\"), (3, None))\ndef f():\n  for c, d in T:\n    out(c)\n    if d: out(len(d), d[-1], d[1:][0])\n", "1 2 65 65 3"},
	{"class A:\n  K = 4\n  def g(self, a, *, b=2):\n    out(a, b, self.K)\nclass B(A):\n  def g(self):\n    super().g(b=3, a=1)\ndef f():\n  x = bytearray(2) + bytes([5]) * 2\n  x.append(6)\n  out(len(x), x[4], {1: 8}[1], A.K)\n  B().g()\n", "5 6 8 4 1 3 4"},
	{"def f(self):\n  x = 1\n  if self.a:\n    x = 2\n    out(5)\n  out(x)\n", "[a] 5 ?a"},
}

func TestPython(t *testing.T) {
	for _, c := range python {
		if got := trace(loadPython(c.code)); got != c.want {
			t.Errorf("%s\ngot %s, want %s", c.code, got, c.want)
		}
	}
}

// FuzzRun checks that no text makes the evaluator panic or hang.
func FuzzRun(f *testing.F) {
	for _, list := range [][]example{validC, openC, python} {
		for _, c := range list {
			f.Add(c.code)
		}
	}
	f.Fuzz(func(_ *testing.T, code string) {
		for _, p := range []*Program{loadC(code, "a=1"), loadPython(code)} {
			p.Steps = 20_000
			trace(p)
		}
	})
}

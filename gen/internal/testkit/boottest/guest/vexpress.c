// The only program on vexpress-a9. It loads /panel.ko if there is one, says that it is ready, and sleeps.
// It uses no C library.

enum { WRITE = 4, OPEN = 5, PAUSE = 29, NANOSLEEP = 162, FINIT_MODULE = 379 };

static long call(long number, long a, long b, long c)
{
	register long r7 asm("r7") = number, r0 asm("r0") = a, r1 asm("r1") = b, r2 asm("r2") = c;

	asm volatile("svc 0" : "+r"(r0) : "r"(r7), "r"(r1), "r"(r2) : "memory");
	return r0;
}

void _start(void)
{
	// The display controller probes again once the panel's driver is there, and then the console is drawn.
	static const long wait[] = { 3, 0 };

	call(FINIT_MODULE, call(OPEN, (long)"/panel.ko", 0, 0), (long)"", 0);
	call(NANOSLEEP, (long)wait, 0, 0);
	call(WRITE, 1, (long)"@ ready\n", 8);
	call(PAUSE, 0, 0, 0);
}

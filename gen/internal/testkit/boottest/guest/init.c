// The only program of the booted system. It runs the lines of /script and powers off:
//
//	load FILE	loads a module
//	unload NAME	unloads a module
//	/PATH TEXT	writes the text to a file
//
// It uses no C library. If a system call fails, it exits with the error's number,
// and the kernel panics with that number in its message.

enum { MOUNT = 40, OPENAT = 56, CLOSE = 57, READ = 63, WRITE = 64, EXIT = 93,
       DELETE_MODULE = 106, REBOOT = 142, FINIT_MODULE = 273 };
enum { CURRENT_FOLDER = -100, READ_ONLY = 0, WRITE_ONLY = 1 };

static long call(long number, long a, long b, long c, long d)
{
	register long x8 asm("x8") = number, x0 asm("x0") = a, x1 asm("x1") = b;
	register long x2 asm("x2") = c, x3 asm("x3") = d, x4 asm("x4") = 0;

	asm volatile("svc 0" : "+r"(x0) : "r"(x8), "r"(x1), "r"(x2), "r"(x3), "r"(x4) : "memory");
	return x0 < 0 ? call(EXIT, -x0, 0, 0, 0) : x0;
}

// cut ends text at the first separator, and returns what follows it.
static char *cut(char *text, char separator)
{
	while (*text != separator)
		text++;
	*text = 0;
	return text + 1;
}

static void run(char *verb, char *argument, long length)
{
	long file;

	if (*verb == 'u') {
		call(DELETE_MODULE, (long)argument, 0, 0, 0);
		return;
	}
	if (*verb == 'l') {
		file = call(OPENAT, CURRENT_FOLDER, (long)argument, READ_ONLY, 0);
		call(FINIT_MODULE, file, (long)"", 0, 0);
	} else {
		file = call(OPENAT, CURRENT_FOLDER, (long)verb, WRITE_ONLY, 0);
		call(WRITE, file, (long)argument, length, 0);
	}
	call(CLOSE, file, 0, 0, 0);
}

void _start(void)
{
	static char script[16 << 20];
	long file = call(OPENAT, CURRENT_FOLDER, (long)"/script", READ_ONLY, 0);

	call(READ, file, (long)script, sizeof(script) - 1, 0);
	call(MOUNT, (long)"sysfs", (long)"/sys", (long)"sysfs", 0);
	for (char *line = script, *next; *line; line = next) {
		next = cut(line, '\n');
		char *argument = cut(line, ' ');

		run(line, argument, next - 1 - argument);
	}
	// Linux's two magic numbers, and LINUX_REBOOT_CMD_POWER_OFF.
	call(REBOOT, 0xfee1dead, 0x28121969, 0x4321fedc, 0);
}

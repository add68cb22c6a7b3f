// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * A record is a line: "@", the time in nanoseconds, a kind and its values.
 * Records stay in memory until a case ends, because printing one takes long
 * enough to hide a missing short wait.
 */
#include <linux/ktime.h>
#include <linux/sizes.h>

#include "standin.h"

#define LONGEST_RECORD 512

static char records[SZ_8M];
static size_t used;
static DEFINE_SPINLOCK(lock);

void record(const char *format, ...)
{
	struct va_format text = { .fmt = format };
	va_list arguments;
	int length;

	guard(spinlock)(&lock);
	if (used + LONGEST_RECORD > sizeof(records))
		panic("too many records in one case");

	va_start(arguments, format);
	text.va = &arguments;
	length = snprintf(records + used, LONGEST_RECORD, "@ %lld %pV", ktime_get_boottime(), &text);
	va_end(arguments);
	if (length >= LONGEST_RECORD)
		panic("a record is too long: %s", records + used);
	used += length + 1;
}

void record_bytes(const void *bytes, size_t length)
{
	const size_t most = 64; /* the limit of %ph */

	for (size_t at = 0; at < length; at += most)
		record("bytes %*phN", (int)min(length - at, most), bytes + at);
}

void print_records(void)
{
	guard(spinlock)(&lock);
	for (size_t at = 0; at < used; at += strlen(records + at) + 1)
		pr_warn("%s\n", records + at);
	used = 0;
}

/* Calls QEMU by Arm's semihosting. */
static long semihost(long operation, long a, long b, long c)
{
	long arguments[] = { a, b, c };
	register long x0 asm("x0") = operation;
	register long *x1 asm("x1") = arguments;

	asm volatile("hlt #0xf000" : "+r"(x0) : "r"(x1) : "memory");
	return x0;
}

void stream_bytes(const void *bytes, size_t length)
{
	enum { SYS_OPEN = 1, SYS_WRITE = 5, WRITE_BINARY = 5 };
	static long file;

	if (!file)
		file = semihost(SYS_OPEN, (long)"stream", WRITE_BINARY, strlen("stream"));
	if (semihost(SYS_WRITE, file, (long)bytes, length))
		panic("cannot write the stream");
}

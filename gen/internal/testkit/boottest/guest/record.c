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

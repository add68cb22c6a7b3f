/* Runs the script in its arguments on the board of package picturetest. */
#include "panels.h"

#include "board.h"

/* Returns the next bytes of standard input. They are never freed, since the DMA may still read them. */
static const void *input(int size)
{
	void *bytes = malloc((size_t)size);

	assert(fread(bytes, (size_t)size, 1, stdin) == 1);
	return bytes;
}

static int run(const char *line)
{
	char word[16];
	int x = 0, y = 0, width = 0, height = 0, more = 0;

	sscanf(line, "%15s %i %i %i %i %i", word, &x, &y, &width, &height, &more);
#define WORD(name, result) if (!strcmp(word, name)) return result
	WORD("on", panelgen_power_on(&power));
	WORD("off", panelgen_wait(&display) || panelgen_power_off(&power));
	WORD("wait", panelgen_wait(&display));
	WORD("fail", (fails_in = x, 0));
	WORD("rotate", panelgen_set_rotation(&display, x));
	WORD("mirror", panelgen_set_orientation(&display, x, true));
	WORD("letters", panelgen_draw_test_picture(&display));
	WORD("fill", panelgen_fill(&display, x, y, width, height, (uint32_t)more));
	WORD("draw", panelgen_draw(&display, x, y, width, height, input(more)));
	WORD("start", panelgen_start_window(&display, x, y, width, height));
	WORD("write", panelgen_write_pixels(&display, input(x), (size_t)x));
	WORD("window", set_window(x, y, width, height, send_command, &bus));
	WORD("2c", transfer(0x2c, input(x), (size_t)x, true));
	abort();
}

/* The arguments are a panel's id, the size of the buffer, and the script's lines. */
int main(int argc, char **argv)
{
	const size_t buffer_size = (size_t)atoi(argv[2]);

	choose(argv[1], calloc(buffer_size, 1), buffer_size);
	for (int i = 3; i < argc; i++)
		printf("result %08x\n", (unsigned)run(argv[i]));
	return panelgen_wait(&display);
}

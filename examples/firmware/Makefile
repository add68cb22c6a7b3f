CFLAGS += -std=c99 -Wall -Wextra -Werror -pedantic

firmware: src/main.c generated/c/front_lcd.h generated/c/round_lcd.h generated/c/panelgen.h
	$(CC) $(CFLAGS) -Igenerated/c -o $@ src/main.c

/* Tries to set the terminal's title through everything that reaches standard error. */
#include <amiga.h>

#define TITLE "\033]0;title\007"

int main(void)
{
	for (const char *c = TITLE "\033[1mbold\n"; *c; c++)
		RawPutChar(*c);
	OpenLibrary(TITLE ".library", 0);
	SetProgramName(TITLE);
	Alert(1);
	__asm__ volatile("illegal");
	return 0;
}

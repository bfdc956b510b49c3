// cc: -g1
/* Has line numbers as an Amiga compiler writes them, and no DWARF. It loads a second program. */
#include <amiga.h>

int main(void)
{
	BPTR code = LoadSeg("PROGDIR:target");
	int result = RunCommand(code, 16384, "\n", 1);
	UnLoadSeg(code);
	return result;
}

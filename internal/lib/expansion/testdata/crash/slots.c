/* Frees expansion slots twice. */
#include <amiga.h>

int main(void) {
	ExpansionBase = OpenLibrary("expansion.library", 36);
	long first = AllocExpansionMem(2, 0);
	FreeExpansionMem(first, 2);
	FreeExpansionMem(first, 2);
	return 0;
}

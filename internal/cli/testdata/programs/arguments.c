/* Prints its arguments as start-up code splits them, and then as ReadArgs does. */
#include <amiga.h>

int main(int argc, char **argv)
{
	char **words = NULL;
	struct RDArgs *args = ReadArgs("/M", (LONG *)&words, NULL);

	for (int i = 1; i < argc; i++)
		Printf("argv <%s>\n", argv[i]);
	while (words && *words)
		Printf("ReadArgs <%s>\n", *words++);
	FreeArgs(args);
	return 0;
}

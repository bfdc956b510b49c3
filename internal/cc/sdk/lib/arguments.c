/* argc and argv, for a main that asks for them. */
#include "lib.h"

int main(int argc, char **argv);

enum { NAME_SIZE = 256 };

static char unescape(char c)
{
	return c == 'n' || c == 'N' ? '\n' : c == 'e' || c == 'E' ? '\033' : c;
}

/* Splits the command line as the Shell quoted it, and returns the number of words. */
static int split(char **words, char *text)
{
	const char *at = CommandLine, *end = at + CommandLength;
	int count = 0;
	for (;;) {
		while (at < end && (UBYTE)*at <= ' ')
			at++;
		if (at == end)
			return count;
		words[count++] = text;
		if (*at == '"') {
			for (at++; at < end && *at != '"' && *at != '\n'; at++)
				*text++ = *at == '*' && at + 1 < end ? unescape(*++at) : *at;
			at += at < end;
		} else {
			while (at < end && (UBYTE)*at > ' ')
				*text++ = *at++;
		}
		*text++ = 0;
	}
}

/* Everything is on the stack, so that exit has nothing to free. */
int __main_with_arguments(void)
{
	if (WBenchMsg)
		return main(0, (char **)WBenchMsg);

	char name[NAME_SIZE] = "", text[CommandLength + 1], *words[CommandLength / 2 + 3];
	struct Process *self = (struct Process *)SysBase->ThisTask;
	if (self->pr_Task.tc_Node.ln_Type == NT_PROCESS) {
		struct CommandLineInterface *cli = BADDR(self->pr_CLI);
		const UBYTE *command = BADDR(cli->cli_CommandName);
		if (command)
			memcpy(name, command + 1, command[0]);
	}
	words[0] = name;
	int count = 1 + split(words + 1, text);
	words[count] = NULL;
	return main(count, words);
}

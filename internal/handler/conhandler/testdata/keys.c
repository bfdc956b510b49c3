/* Talks to its console as a full-screen program does, and says what it gets. */
#include <amiga.h>
#include <stdio.h>

static void show(const char *label)
{
	unsigned char got[200];
	long length = Read(Input(), got, sizeof got);
	printf("%s:", label);
	for (long i = 0; i < length; i++)
		printf(got[i] < ' ' || got[i] > '~' ? "<%02x>" : "%c", got[i]);
	printf(".\n");
}

int main(void)
{
	printf("interactive %d \x9b" "1mcaf\xe9\n", IsInteractive(Input()) && IsInteractive(Output()));
	SetMode(Input(), 1);
	Write(Output(), "\x9b" "0 q", 4);
	show("size");
	printf("idle %d\n", !WaitForChar(Input(), 1000));
	printf("key %d\n", !!WaitForChar(Input(), 60000000));
	show("raw");
	SetMode(Input(), 0);
	Write(Output(), "> ", 2);
	show("line");
	printf("waiting\n");
	Wait(SIGBREAKF_CTRL_C);
	printf("break\n");
	for (;;)
		;
}

/* A custom Shell, which prints its first line where another would run it. */
#include <amiga.h>

long _start(void)
{
	struct DosPacket *packet;
	char line[80];

	DOSBase = (void *)OpenLibrary("dos.library", 36);
	packet = WaitPkt();
	CliInitRun(packet);
	Printf("tiny: %s", FGets(Cli()->cli_CurrentInput, line, sizeof line));
	Flush(Output());
	Close(Cli()->cli_CurrentInput);
	ReplyPkt(packet, 7, 0);
	return 0;
}

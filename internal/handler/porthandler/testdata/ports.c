#include <check.h>

static void put(const char *name, const char *text)
{
	BPTR file = Open(name, MODE_NEWFILE);
	CHECK(file && FPuts(file, text) == 0 && Close(file));
}

int main(void)
{
	static char line[16];
	BPTR file;
	put("PAR:", "parallel\n");
	put("PRT:", "\033[1mprinter\n");
	put("PRT:TRANSPARENT", "\033[1m");
	CHECK(!Open("SER:1", MODE_OLDFILE) && IoErr() == ERROR_BAD_NUMBER);
	CHECK(!Open("SER:UNIT=1", MODE_OLDFILE));

	file = Open("SER:19200/8N1/NOWAIT", MODE_OLDFILE);
	CHECK_EQ(Read(file, line, 1), 0);
	Close(file);

	file = Open("SER:", MODE_OLDFILE);
	CHECK(!WaitForChar(file, 1000));
	Write(file, "ping\n", 5);
	CHECK(WaitForChar(file, 30000000));
	CHECK_STR(FGets(file, line, sizeof line), "pong\n");
	Close(file);

	file = Open("AUX:", MODE_OLDFILE);
	CHECK(IsInteractive(file));
	Write(file, "\2331mname\n", 8);
	CHECK_STR(FGets(file, line, sizeof line), "Amy\n");
	Close(file);

	/* All have let go of the port. */
	struct IORequest *r = CreateIORequest(CreateMsgPort(), sizeof(struct IOExtSer));
	CHECK_EQ(OpenDevice("serial.device", 0, r, 0), 0);
	return 0;
}

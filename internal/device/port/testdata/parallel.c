/* Every command, with a peer that sends back what it gets. */
#include <check.h>

static struct IOExtPar *request(int flags, int error)
{
	struct IOExtPar *r = (APTR)CreateIORequest(CreateMsgPort(), sizeof *r);
	r->io_ParFlags = flags;
	CHECK_EQ(OpenDevice("parallel.device", 0, (APTR)r, 0), error);
	return r;
}

static APTR with(struct IOExtPar *r, int command, const void *data, long length)
{
	r->IOPar.io_Command = command;
	r->IOPar.io_Data = (APTR)data;
	r->IOPar.io_Length = length;
	return r;
}

#define DO(r, command) DoIO(with(r, command, 0, 0))

int main(void)
{
	static char in[16];
	struct IOExtPar *a = request(0, 0), *b;
	request(PARF_SHARED, ParErr_DevBusy);
	a->io_ParFlags = PARF_SHARED | PARF_EOFMODE;
	a->io_PTermArray.PTermArray0 = a->io_PTermArray.PTermArray1 = 0x2c2c2c2c;
	CHECK_EQ(DO(a, PDCMD_SETPARAMS), 0);
	b = request(PARF_SHARED | PARF_EOFMODE, 0);

	DO(a, CMD_STOP);
	SendIO(with(b, CMD_WRITE, "lost", -1));
	DO(a, CMD_FLUSH);
	CHECK_EQ(WaitIO((APTR)b), IOERR_ABORTED);
	SendIO(with(b, CMD_WRITE, "one,two", -1));
	CHECK_EQ(DO(a, PDCMD_SETPARAMS), ParErr_DevBusy);
	DO(a, CMD_START);
	CHECK_EQ(WaitIO((APTR)b), 0);
	CHECK_EQ(b->IOPar.io_Actual, 4);
	DO(a, PDCMD_QUERY);
	CHECK_EQ(a->io_Status, IOPTF_PARSEL | IOPTF_RWDIR);
	CHECK_EQ(DoIO(with(a, CMD_READ, in, 15)), 0);
	CHECK_STR(in, "one,");

	CHECK_EQ(DO(a, CMD_CLEAR), 0);
	SendIO(with(b, CMD_READ, in, 1));
	CHECK_EQ(DO(a, CMD_RESET), 0);
	CHECK_EQ(WaitIO((APTR)b), IOERR_ABORTED);
	return 0;
}

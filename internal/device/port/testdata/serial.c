/* Every command, with a peer that sends back what it gets. */
#include <check.h>

static struct IOExtSer *request(int flags, int error)
{
	struct IOExtSer *r = (APTR)CreateIORequest(CreateMsgPort(), sizeof *r);
	r->io_SerFlags = flags;
	CHECK_EQ(OpenDevice("serial.device", 0, (APTR)r, 0), error);
	return r;
}

static APTR with(struct IOExtSer *r, int command, const void *data, long length)
{
	r->IOSer.io_Command = command;
	r->IOSer.io_Data = (APTR)data;
	r->IOSer.io_Length = length;
	return r;
}

#define DO(r, command) DoIO(with(r, command, 0, 0))

int main(void)
{
	static char in[16];
	struct IOExtSer *a = request(SERF_SHARED | SERF_XDISABLED, 0), *b = request(SERF_SHARED, 0), *c = request(SERF_SHARED, 0);
	request(0, SerErr_DevBusy);
	CHECK_EQ(a->io_Baud, 9600);
	CHECK_EQ(DO(a, CMD_UPDATE), IOERR_NOCMD);

	a->io_Baud = 1;
	CHECK_EQ(DO(a, SDCMD_SETPARAMS), SerErr_BaudMismatch);
	a->io_Baud = 31250;
	a->io_RBufLen = 63;
	CHECK_EQ(DO(a, SDCMD_SETPARAMS), SerErr_InvParam);
	a->io_RBufLen = 64;
	CHECK_EQ(DO(a, SDCMD_SETPARAMS), 0);
	CHECK_EQ(request(SERF_SHARED, 0)->io_Baud, 31250);

	/* A read ends with a terminator. */
	a->io_SerFlags |= SERF_EOFMODE;
	a->io_TermArray.TermArray0 = a->io_TermArray.TermArray1 = 0x2c0a0a0a;
	SendIO(with(a, CMD_READ, in, 15));
	CHECK_EQ(DO(b, SDCMD_SETPARAMS), SerErr_DevBusy);
	CHECK_EQ(DoIO(with(b, CMD_WRITE, "one,two", -1)), 0);
	CHECK_EQ(b->IOSer.io_Actual, 7);
	CHECK_EQ(WaitIO((APTR)a), 0);
	CHECK_STR(in, "one,");
	do
		DO(b, SDCMD_QUERY);
	while (b->IOSer.io_Actual < 3);
	CHECK_EQ(b->io_Status, 0);
	DO(b, CMD_CLEAR);
	DO(b, SDCMD_QUERY);
	CHECK_EQ(b->IOSer.io_Actual, 0);

	/* A flush spares the active request. */
	SendIO(with(a, CMD_READ, in, 1));
	SendIO(with(b, CMD_READ, in, 1));
	DO(c, CMD_FLUSH);
	CHECK_EQ(WaitIO((APTR)b), IOERR_ABORTED);
	CHECK(!CheckIO((APTR)a));
	AbortIO((APTR)a);
	CHECK_EQ(WaitIO((APTR)a), IOERR_ABORTED);

	DO(c, CMD_STOP);
	SendIO(with(a, CMD_WRITE, "x", 1));
	CHECK(!CheckIO((APTR)a));
	DO(c, CMD_START);
	CHECK_EQ(WaitIO((APTR)a), 0);
	DoIO(with(b, CMD_READ, in, 1));
	CHECK_EQ(in[0], 'x');

	for (int queued = 0; queued < 2; queued++, a->io_SerFlags |= SERF_QUEUEDBRK) {
		CHECK_EQ(DO(a, SDCMD_BREAK), 0);
		DO(a, SDCMD_QUERY);
		CHECK_EQ(a->io_Status, IO_STATF_WROTEBREAK);
	}

	SendIO(with(b, CMD_READ, in, 1));
	CHECK_EQ(DO(a, CMD_RESET), 0);
	CHECK_EQ(WaitIO((APTR)b), IOERR_ABORTED);
	CHECK_EQ(a->io_Baud, 9600);

	/* The reset has turned xON/xOFF on, and this xOFF comes back. */
	DoIO(with(a, CMD_WRITE, "\x13y", 2));
	DoIO(with(b, CMD_READ, in, 1));
	CHECK_EQ(in[0], 'y');
	SendIO(with(b, CMD_WRITE, "z", 1));
	DO(a, SDCMD_QUERY);
	CHECK_EQ(a->io_Status, IO_STATF_XOFFWRITE);
	CHECK(!CheckIO((APTR)b));
	DO(a, CMD_START);
	CHECK_EQ(WaitIO((APTR)b), 0);
	return 0;
}

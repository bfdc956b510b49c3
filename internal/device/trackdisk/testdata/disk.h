#include <check.h>

static struct IOExtTD *td;
static struct IOStdReq *io;

static int open_unit(char *name, int unit)
{
	td = (APTR)CreateIORequest(CreateMsgPort(), sizeof *td);
	io = &td->iotd_Req;
	return OpenDevice(name, unit, io, 0);
}

static int command(int code, APTR data, ULONG offset, ULONG length)
{
	io->io_Command = code;
	io->io_Data = data;
	io->io_Offset = offset;
	io->io_Length = length;
	return DoIO(io);
}

/* The io_Actual of a command that must succeed. */
static inline ULONG ask(int code, ULONG length)
{
	CHECK_EQ(command(code, NULL, 0, length), 0);
	return io->io_Actual;
}

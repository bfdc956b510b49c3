/* A library and a device of our own, loaded from disk. */
#include <check.h>
#include "../timing.h"

static int is_loaded(void) { return !!FindName(&SysBase->LibList, "count.library"); }

static void library(void)
{
	struct Library *l = OpenLibrary("PROGDIR:count.library", 3);
	CHECK(l && LIBCALL(l, -30) == 1 && !OpenLibrary("count.library", 4));
	CloseLibrary(l);
	CHECK(OpenLibrary("count.library", 0) == l && LIBCALL(l, -30) == 2);
	RemLibrary(l); /* put off while it is open */
	CHECK(is_loaded());
	CloseLibrary(l);
	CHECK(!is_loaded());

	ULONG before = AvailMem(0);
	l = OpenLibrary("count.library", 0); /* from the program's drawer */
	CHECK(l && LIBCALL(l, -30) == 1);
	CloseLibrary(l);
	CHECK(!AllocMem(1 << 30, MEMF_NO_EXPUNGE) && is_loaded());
	CHECK(!AllocMem(1 << 30, 0) && !is_loaded());
	CHECK_EQ(AvailMem(0), before);
	CHECK(!OpenLibrary("PROGDIR:disk", 0)); /* it has no resident tag */
}

static void from_task(void)
{
	CloseLibrary(OpenLibrary("count.library", 0));
	note('0' + is_loaded());
}

static void device(void)
{
	struct MsgPort *port = CreateMsgPort();
	struct IOStdReq *io = (APTR)CreateIORequest(port, sizeof *io);
	CHECK(!CreateIORequest(NULL, sizeof *io) && io->io_Message.mn_Length == sizeof *io && CheckIO(io));
	CHECK(OpenDevice("absent.device", 0, io, 0) == IOERR_OPENFAIL && !io->io_Device);
	CHECK(OpenDevice("double.device", 1, io, 0) == IOERR_OPENFAIL);
	CloseDevice(io);
	CHECK(!OpenDevice("double.device", 0, io, 0) && io->io_Device->dd_Library.lib_OpenCnt == 1);

	io->io_Command = CMD_READ;
	io->io_Length = 4;
	CHECK(!DoIO(io) && io->io_Actual == 8 && io->io_Flags & IOF_QUICK && !GetMsg(port));
	io->io_Command = CMD_WRITE;
	io->io_Length = 5;
	CHECK(!DoIO(io) && io->io_Actual == 10 && !(io->io_Flags & IOF_QUICK) && !GetMsg(port));
	io->io_Length = 6;
	SendIO(io);
	CHECK(!CheckIO(io) && !WaitIO(io) && io->io_Actual == 12 && CheckIO(io) == (APTR)io);
	SendIO(io);
	AbortIO(io);
	CHECK(WaitIO(io) == IOERR_ABORTED && WaitIO(io) == IOERR_ABORTED && !GetMsg(port));
	io->io_Command = CMD_FLUSH;
	CHECK_EQ(DoIO(io), IOERR_NOCMD);

	RemDevice(io->io_Device);
	CloseDevice(io);
	CloseDevice(io);
	CHECK(!FindName(&SysBase->DeviceList, "double.device") && !FindTask("double.device"));
	DeleteIORequest(io);
	DeleteIORequest(NULL);
}

int main(void)
{
	library();
	CHECK(AssignAdd("LIBS", DupLock(GetProgramDir())) && AssignAdd("DEVS", DupLock(GetProgramDir())));
	CreateTask("opener", 1, from_task, 4000);
	pause(1000);
	CHECK_ORDER("1");
	device();
	return 0;
}

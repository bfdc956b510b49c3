#include <check.h>

static struct MsgPort *port;
static char one[] = "FORM\0\0\0\x10" "FTXTCHRS\0\0\0\x04" "one!", two[] = "FORM\0\0\0\x10" "FTXTCHRS\0\0\0\x04" "two!";
static char buffer[64];

static struct IOClipReq *open_unit(long unit)
{
	struct IOClipReq *io = CreateIORequest(port, sizeof *io);
	CHECK_EQ(OpenDevice("clipboard.device", unit, io, 0), 0);
	CHECK_EQ(io->io_Unit->cu_UnitNum, unit);
	return io;
}

static struct IOClipReq *fresh(struct IOClipReq *io)
{
	io->io_ClipID = io->io_Offset = 0;
	return io;
}

static void send(struct IOClipReq *io, int command, APTR data, long length)
{
	io->io_Command = command;
	io->io_Data = data;
	io->io_Length = length;
	SendIO(io);
}

static long run(struct IOClipReq *io, int command, APTR data, long length)
{
	send(io, command, data, length);
	return WaitIO(io);
}

static long id(struct IOClipReq *io, int command)
{
	struct IOClipReq copy = *io;
	CHECK_EQ(run(&copy, command, 0, 0), 0);
	return copy.io_ClipID;
}

static void put(struct IOClipReq *io, char *clip)
{
	CHECK_EQ(run(io, CMD_WRITE, clip, 24), 0);
	CHECK_EQ(run(io, CMD_UPDATE, 0, 0), 0);
}

static void finish(struct IOClipReq *io)
{
	while (run(io, CMD_READ, NULL, 1000) == 0 && io->io_Actual)
		;
	CHECK_EQ(io->io_ClipID, -1);
}

static void reading(void)
{
	struct IOClipReq *io = open_unit(0), *other = open_unit(1000);
	CHECK(run(io, CMD_READ, buffer, 8) == 0 && io->io_Actual == 0 && io->io_ClipID == -1);
	CHECK_EQ(run(io, CMD_READ, buffer, 8), CBERR_OBSOLETEID);

	/* Gaps are zeros, and the header gives the size. */
	CHECK_EQ(run(fresh(io), CMD_WRITE, one, 8), 0);
	io->io_Offset = 12;
	CHECK(run(io, CMD_WRITE, "abcd", 4) == 0 && io->io_Offset == 16 && io->io_ClipID == 2);
	CHECK_EQ(run(io, CMD_UPDATE, 0, 0), 0);
	memset(buffer, 1, sizeof buffer);
	CHECK(run(fresh(io), CMD_READ, NULL, 8) == 0 && io->io_Offset == 8);
	CHECK(run(io, CMD_READ, buffer, 64) == 0 && io->io_Actual == 16);
	CHECK(!memcmp(buffer, "\0\0\0\0abcd\0\0\0\0\0\0\0\0\1", 17));
	finish(io);
	CHECK(run(other, CMD_READ, buffer, 8) == 0 && other->io_Actual == 0);

	io->io_ClipID = 1;
	CHECK_EQ(run(io, CMD_WRITE, one, 24), CBERR_OBSOLETEID);
	fresh(io)->io_Offset = 0xfffffff0;
	CHECK_EQ(run(io, CMD_WRITE, one, 24), IOERR_BADLENGTH);
	CHECK_EQ(run(io, CMD_FLUSH, 0, 0), IOERR_NOCMD);
}

static void holding_off(void)
{
	struct IOClipReq *reader = open_unit(1), *writer = open_unit(1);
	put(writer, one);
	run(reader, CMD_READ, buffer, 4);
	send(fresh(writer), CMD_WRITE, two, 24);
	CHECK(!CheckIO(writer) && id(reader, CBD_CURRENTREADID) == 3 && id(reader, CBD_CURRENTWRITEID) == 2);
	CHECK(run(reader, CMD_READ, buffer, 20) == 0 && !memcmp(buffer + 16, "one!", 4) && !CheckIO(writer));
	finish(reader);
	CHECK_EQ(WaitIO(writer), 0);

	send(fresh(reader), CMD_READ, buffer, 24);
	CHECK(!CheckIO(reader));
	AbortIO(reader);
	CHECK_EQ(WaitIO(reader), IOERR_ABORTED);
	send(fresh(reader), CMD_READ, buffer, 24);
	run(writer, CMD_UPDATE, 0, 0);
	CHECK(WaitIO(reader) == 0 && !memcmp(buffer, two, 24));

	send(fresh(writer), CMD_WRITE, one, 24);
	CHECK_EQ(run(reader, CMD_RESET, 0, 0), 0);
	CHECK_EQ(WaitIO(writer), IOERR_ABORTED);
	CHECK(run(fresh(reader), CMD_READ, buffer, 24) == 0 && !memcmp(buffer, two, 24));
	send(fresh(writer), CMD_WRITE, one, 24);
	CloseDevice(reader);
	CHECK_EQ(WaitIO(writer), 0);
}

static struct ClipHookMsg last;
static long calls;

static long changed(struct Hook *hook, APTR unit, struct ClipHookMsg *message)
{
	CHECK(unit == hook->h_Data);
	last = *message;
	calls++;
	return 0;
}

static void posting(void)
{
	struct IOClipReq *reader = open_unit(2), *poster = open_unit(2);
	struct MsgPort *satisfy = CreateMsgPort();
	struct Hook hook = {.h_Entry = HookEntry, .h_SubEntry = (HOOKFUNC)changed, .h_Data = reader->io_Unit};
	CHECK_EQ(run(reader, CBD_CHANGEHOOK, &hook, 1), 0);
	CHECK(run(poster, CBD_POST, satisfy, 0) == 0 && !GetMsg(satisfy));
	CHECK(calls == 1 && last.chm_ChangeCmd == CBD_POST && last.chm_ClipID == poster->io_ClipID);

	send(reader, CMD_READ, buffer, 24);
	struct SatisfyMsg *message = (APTR)GetMsg(satisfy);
	CHECK(message && message->sm_Unit == 2 && message->sm_ClipID == poster->io_ClipID && !CheckIO(reader));
	put(poster, one);
	CHECK(calls == 3 && last.chm_ChangeCmd == CMD_UPDATE);
	CHECK(WaitIO(reader) == 0 && !memcmp(buffer, one, 24));
	finish(reader);
	CHECK_EQ(run(reader, CBD_CHANGEHOOK, &hook, 0), 0);

	/* A newer clip makes a post needless. */
	run(fresh(poster), CBD_POST, satisfy, 0);
	put(fresh(reader), two);
	CHECK(id(poster, CBD_CURRENTWRITEID) > poster->io_ClipID && calls == 3);
	CHECK_EQ(run(poster, CMD_WRITE, one, 24), CBERR_OBSOLETEID);

	/* A poster that leaves does not strand its reader. */
	run(fresh(poster), CBD_POST, satisfy, 0);
	send(fresh(reader), CMD_READ, buffer, 24);
	CloseDevice(poster);
	CHECK(WaitIO(reader) == 0 && reader->io_Actual == 0);
}

int main(void)
{
	port = CreateMsgPort();
	reading();
	holding_off();
	posting();
	return 0;
}

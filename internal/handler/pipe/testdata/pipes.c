/* PIPE:, used from one process. */
#include <amiga.h>
#include <check.h>
#include <string.h>

static char big[50000], copy[50000];
static struct MsgPort *replies;

static struct DosPacket *begin(long action, BPTR file, void *data, long length)
{
	struct FileHandle *handle = BADDR(file);
	struct DosPacket *packet = AllocDosObject(DOS_STDPKT, NULL);
	packet->dp_Type = action;
	packet->dp_Arg1 = handle->fh_Arg1;
	packet->dp_Arg2 = (long)data;
	packet->dp_Arg3 = length;
	SendPkt(packet, handle->fh_Type, replies);
	return packet;
}

static long finish(struct DosPacket *packet)
{
	WaitPort(replies);
	GetMsg(replies);
	long result = packet->dp_Res1;
	FreeDosObject(DOS_STDPKT, packet);
	return result;
}

static void data_waits_for_its_reader(void)
{
	BPTR out = Open("PIPE:Name", MODE_NEWFILE);
	CHECK(!IsInteractive(out) && !IsFileSystem("PIPE:"));
	CHECK_EQ(Write(out, "hello", 5), 5);
	CHECK_EQ(Seek(out, 0, OFFSET_CURRENT), -1);
	Close(out);
	BPTR in = Open("pipe:NAME", MODE_OLDFILE);
	CHECK_EQ(Read(in, copy, 100), 5);
	CHECK_STR(copy, "hello");
	CHECK_EQ(Read(in, copy, 100), 0);
	Close(in);
}

static void a_full_pipe_holds_up_its_writer(void)
{
	for (unsigned i = 0; i < sizeof big; i++)
		big[i] = i % 251;
	BPTR in = Open("PIPE:small/16/2", MODE_OLDFILE), out = Open("PIPE:small", MODE_NEWFILE);
	struct DosPacket *write = begin(ACTION_WRITE, out, big, sizeof big);
	CHECK_EQ(Read(in, copy, sizeof big - 33), sizeof big - 33);
	CHECK(!GetMsg(replies));
	CHECK_EQ(Read(in, copy + sizeof big - 33, 33), 33);
	CHECK_EQ(finish(write), sizeof big);
	CHECK(!memcmp(big, copy, sizeof big));

	/* Rather than stand still, a read makes do with less. */
	Write(out, "abc", 3);
	CHECK_EQ(Read(in, copy, 100), 3);

	write = begin(ACTION_WRITE, out, big, sizeof big);
	Close(in);
	CHECK_EQ(finish(write), -1);
	CHECK(CheckSignal(SIGBREAKF_CTRL_C));
	Close(out);
}

static void the_empty_name_is_the_standard_stream(void)
{
	BPTR in = Open("PIPE:1", MODE_OLDFILE), old = SelectOutput(Open("PIPE:1", MODE_NEWFILE));
	struct DosPacket *read = begin(ACTION_READ, in, copy, 100);
	BPTR out = Open("PIPE:", MODE_NEWFILE);
	Write(out, "x", 1);
	Close(out);
	Write(Output(), "y", 1);
	Close(SelectOutput(old));
	CHECK_EQ(finish(read), 2);
	Close(in);
}

int main(void)
{
	replies = CreateMsgPort();
	data_waits_for_its_reader();
	a_full_pipe_holds_up_its_writer();
	the_empty_name_is_the_standard_stream();
	DeleteMsgPort(replies);
	return 0;
}

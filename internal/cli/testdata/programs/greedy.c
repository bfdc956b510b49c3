/* greedy KIND...: touches all the machine's memory, then takes as much as it can get of each kind of
 * thing, and prints how many it got. */
#include <check.h>
#include <stdlib.h>
#include <string.h>

static char buffer[1 << 16], name[128];

static void touch_memory(void)
{
	ULONG size = AvailMem(MEMF_FAST | MEMF_LARGEST);
	char *all = AllocMem(size, MEMF_FAST);
	for (ULONG at = 0; at < size; at += 4096)
		all[at] = 1;
	FreeMem(all, size);
}

static long fill(const char *file)
{
	BPTR out = Open(file, MODE_NEWFILE);
	long count = 0;
	while (out && Write(out, buffer, sizeof buffer) == sizeof buffer)
		count++;
	Close(out);
	return count;
}

static long ram(void) { return fill("SYS:big") + fill("RAM:big"); }

static long names(void)
{
	for (long count = 0;; count++) {
		sprintf(name, "RAM:%ld", count);
		BPTR made = CreateDir(name);
		if (!made)
			return count;
		UnLock(made);
	}
}

/* Names that take all they can: long, with a comment, and each alone in its directory. */
static long long_names(void)
{
	char comment[80] = { 0 };
	memset(comment, 'c', sizeof comment - 1);
	BPTR home = CurrentDir(Lock("RAM:", SHARED_LOCK));
	long count = 0;
	for (;; count++) {
		sprintf(name, "n%0106ld", count);
		BPTR made = CreateDir(name);
		if (!made)
			break;
		UnLock(made);
		SetComment(name, comment);
		UnLock(CurrentDir(Lock(count % 50 == 49 ? "RAM:" : name, SHARED_LOCK)));
	}
	UnLock(CurrentDir(home));
	return count;
}

/* Opens the files 0, 1, 2... of the volume many:, and reads from them by turns. */
static long members(void)
{
	static BPTR open[1000];
	long count = 0;
	for (; count < 1000; count++) {
		sprintf(name, "many:%ld", count);
		open[count] = Open(name, MODE_OLDFILE);
		if (!open[count])
			break;
	}
	for (long i = 0; i < 3 * count; i++)
		if (Read(open[i % count], buffer, 5000) != 5000)
			return 0;
	return count;
}

/* Scans the volume many: twice with one lock. */
static long scan(void)
{
	static struct FileInfoBlock info __attribute__((aligned(4)));
	BPTR lock = Lock("many:", SHARED_LOCK);
	long count = 0;
	for (int round = 0; round < 2; round++)
		for (Examine(lock, &info); ExNext(lock, &info);)
			count++;
	return count;
}

static long files(void)
{
	Close(Open("RAM:file", MODE_NEWFILE));
	long count = 0;
	while (Open("RAM:file", MODE_OLDFILE))
		count++;
	return count;
}

static long locks(void)
{
	long count = 0;
	while (Lock("RAM:", SHARED_LOCK))
		count++;
	return count;
}

static long pipes(void)
{
	for (long count = 0;; count++) {
		sprintf(name, "PIPE:p%ld/65536/1", count);
		BPTR out = Open(name, MODE_NEWFILE);
		if (!out)
			return count;
		struct FileHandle *handle = BADDR(out);
		struct DosPacket *packet = AllocDosObject(DOS_STDPKT, NULL); /* a full pipe would make Write wait */
		packet->dp_Type = ACTION_WRITE;
		packet->dp_Arg1 = handle->fh_Arg1;
		packet->dp_Arg2 = (LONG)buffer;
		packet->dp_Arg3 = sizeof buffer;
		static struct MsgPort replies = { .mp_Flags = PA_IGNORE };
		NewList(&replies.mp_MsgList);
		SendPkt(packet, handle->fh_Type, &replies);
		Delay(1);
	}
}

/* Fills one pipe to the last byte that pipes may hold, and reads it back. */
static long pipe(void)
{
	enum { blocks = (32 << 20) / 4096 };
	BPTR out = Open("PIPE:queue/0", MODE_NEWFILE);
	for (long i = 0; i < blocks; i++) {
		memcpy(buffer, &i, sizeof i);
		Write(out, buffer, 4096);
	}
	Close(out);
	BPTR in = Open("PIPE:queue", MODE_OLDFILE);
	long count = 0;
	while (in && Read(in, buffer, 4096) == 4096 && memcmp(buffer, &count, sizeof count) == 0)
		count++;
	return count == blocks ? count : 0;
}

/* Leaves one byte in each of many pipes that were large. */
static long dregs(void)
{
	long count = 0;
	for (; count < 40; count++) {
		sprintf(name, "PIPE:d%ld/0", count);
		BPTR out = Open(name, MODE_NEWFILE), in = Open(name, MODE_OLDFILE);
		for (int i = 0; i < 64; i++)
			Write(out, buffer, sizeof buffer);
		Write(out, buffer, 1);
		for (int i = 0; i < 64; i++)
			Read(in, buffer, sizeof buffer);
	}
	return count;
}

/* Fills the clipboard with an FTXT, whose chunks of text have this size. */
static long clip_of(ULONG size)
{
	enum { most = 16 << 20 };
	struct IOClipReq *io = CreateIORequest(CreateMsgPort(), sizeof *io);
	OpenDevice("clipboard.device", 0, (APTR)io, 0);
	ULONG form[] = { 0x464f524d, most - 8, 0x46545854 }, chunk[] = { 0x43485253, size };
	for (ULONG at = 0; at < sizeof buffer; at += sizeof chunk)
		memcpy(buffer + at, size ? "\xe4\xe4\xe4\xe4\xe4\xe4\xe4\xe4" : (char *)chunk, sizeof chunk);
	io->io_Command = CMD_WRITE;
	io->io_Data = (APTR)form;
	io->io_Length = sizeof form;
	DoIO((APTR)io);
	io->io_Data = (APTR)chunk;
	io->io_Length = sizeof chunk;
	while (!DoIO((APTR)io) && io->io_Offset < most) {
		io->io_Data = buffer;
		io->io_Length = most - io->io_Offset < sizeof buffer ? most - io->io_Offset : sizeof buffer;
	}
	io->io_Command = CMD_UPDATE;
	return io->io_Offset == most && !DoIO((APTR)io) ? most : 0;
}

static long text(void) { return clip_of((16 << 20) - 20); }
static long chunks(void) { return clip_of(0); }

static long clips(void)
{
	struct IOClipReq *io = CreateIORequest(CreateMsgPort(), sizeof *io);
	OpenDevice("clipboard.device", 0, (APTR)io, 0);
	for (long count = 0;; count++) {
		io->io_Command = CMD_WRITE;
		io->io_Data = buffer;
		io->io_Length = sizeof buffer;
		if (DoIO((APTR)io))
			return count;
	}
}

static void sleep(void) { Wait(0); }

static long tasks(void)
{
	long count = 0;
	while (CreateTask("sleeper", 1, sleep, 500))
		count++;
	return count;
}

/* Each task goes from the system into the program 200 times over, and stays there. */
static void deeper(void)
{
	struct Task *me = FindTask(NULL);
	if (++*(long *)&me->tc_UserData == 200)
		Wait(0);
	RawDoFmt("", NULL, deeper, NULL);
}

static long calls(void)
{
	long count = 0;
	while (count < 190 && CreateTask("nester", 1, deeper, 20000))
		count++;
	return count;
}

/* Executes a million different instructions. */
static long code(void)
{
	enum { count = 1000000, nop = 0x4e71, rts = 0x4e75 };
	UWORD *words = AllocMem(2 * count, MEMF_ANY);
	for (long i = 0; i < count; i++)
		words[i] = i < count - 1 ? nop : rts;
	((void (*)(void))words)();
	FreeMem(words, 2 * count);
	return count;
}

static long scribbles(void)
{
	long count = 0;
	for (ULONG at = 0x80000000; at < 0x8c000000; at += 4096, count++)
		*(volatile char *)at = 1;
	return count;
}

static const struct {
	const char *name;
	long (*take)(void);
} kinds[] = {
	{ "ram", ram },     { "names", names }, { "files", files }, { "locks", locks }, { "pipes", pipes },
	{ "clips", clips }, { "tasks", tasks }, { "calls", calls }, { "code", code },   { "scribbles", scribbles },
	{ "pipe", pipe },   { "dregs", dregs }, { "text", text },   { "scan", scan },   { "chunks", chunks },
	{ "members", members }, { "long-names", long_names },
};

int main(int argc, char **argv)
{
	touch_memory();
	for (int i = 1; i < argc; i++)
		for (unsigned k = 0; k < sizeof kinds / sizeof *kinds; k++)
			if (strcmp(argv[i], kinds[k].name) == 0)
				printf("%s %ld\n", argv[i], kinds[k].take());
	return 0;
}

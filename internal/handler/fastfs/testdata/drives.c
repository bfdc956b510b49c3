/* The file system and the drive below it. DF0: holds a blank disk. */
#include <check.h>

static struct IOStdReq *io;
static UBYTE copy[1760 * 512];

static int command(int code, APTR data, ULONG length)
{
	io->io_Command = code;
	io->io_Data = data;
	io->io_Offset = 0;
	io->io_Length = length;
	return DoIO(io);
}

static LONG disk_type(char *device)
{
	static struct InfoData info __attribute__((aligned(4)));
	CHECK(DoPkt(DeviceProc(device), ACTION_DISK_INFO, MKBADDR(&info), 0, 0, 0, 0));
	return info.id_DiskType;
}

static void format(char *device, char *name, LONG type)
{
	CHECK(Inhibit(device, DOSTRUE) && Format(device, name, type) && Inhibit(device, DOSFALSE));
	CHECK_EQ(disk_type(device), type);
}

static void put(char *name)
{
	BPTR file = Open(name, MODE_NEWFILE);
	CHECK(file && Write(file, name, strlen(name)) > 0 && Close(file));
}

static int exists(char *name)
{
	BPTR lock = Lock(name, SHARED_LOCK);
	UnLock(lock);
	return lock != 0;
}

/* Adds a device for the first 80 cylinders of a unit. */
static void mount(char *name, char *bdevice, ULONG sectors)
{
	struct DeviceNode *node = (APTR)MakeDosEntry(name, DLT_DEVICE);
	struct FileSysStartupMsg *startup = AllocVec(sizeof *startup, MEMF_CLEAR);
	struct DosEnvec *env = AllocVec(sizeof *env, MEMF_CLEAR);
	*env = (struct DosEnvec){.de_TableSize = 16, .de_SizeBlock = 128, .de_Surfaces = 2,
		.de_BlocksPerTrack = sectors, .de_Reserved = 2, .de_HighCyl = 79};
	startup->fssm_Device = MKBADDR(strcpy(AllocVec(32, 0), bdevice));
	startup->fssm_Environ = MKBADDR(env);
	node->dn_Startup = MKBADDR(startup);
	CHECK(AddDosEntry((APTR)node));
}

static void changing_disks(void)
{
	char text[8];
	BPTR file = Open("Floppy:one", MODE_OLDFILE);
	CHECK_EQ(command(TD_EJECT, NULL, 1), 0);
	CHECK_EQ(disk_type("DF0:"), ID_NO_DISK_PRESENT);
	CHECK(!exists("DF0:one") && IoErr() == ERROR_NO_DISK);
	CHECK_EQ(Read(file, text, 7), -1);
	CHECK_EQ(command(TD_EJECT, NULL, 0), 0);
	CHECK(Read(file, text, 7) == 7 && !memcmp(text, "DF0:one", 7));
	Close(file);
}

/* Neither a raw write nor a second file system on the same disk goes unnoticed. */
static void behind_its_back(void)
{
	CHECK_EQ(command(CMD_READ, copy, sizeof copy), 0);
	put("DF0:two");
	CHECK_EQ(command(CMD_WRITE, copy, sizeof copy), 0);
	CHECK(exists("DF0:one") && !exists("DF0:two"));

	mount("TWIN", "\x10trackdisk.device", 11);
	put("TWIN:three");
	put("DF0:four");
	CHECK(exists("DF0:three") && exists("TWIN:four"));
}

/* A RAM disk whose task does the work, so that the file system has to wait. */
static struct MsgPort *requests;

static void serve(void)
{
	requests = CreateMsgPort();
	for (;;) {
		WaitPort(requests);
		struct IOStdReq *r = (APTR)GetMsg(requests);
		r->io_Error = 0;
		if (r->io_Command == CMD_READ)
			CopyMem(copy + r->io_Offset, r->io_Data, r->io_Length);
		else if (r->io_Command == CMD_WRITE || r->io_Command == TD_FORMAT)
			CopyMem(r->io_Data, copy + r->io_Offset, r->io_Length);
		else
			r->io_Error = IOERR_NOCMD;
		ReplyMsg(&r->io_Message);
	}
}

void begin_io(struct IORequest *r)
{
	r->io_Flags &= ~IOF_QUICK;
	PutMsg(requests, &r->io_Message);
}
REGISTER_ENTRY(BeginEntry, begin_io, a1);

static LONG nothing(void) { return 0; }

static void on_a_68k_device(void)
{
	static APTR vectors[] = {nothing, nothing, nothing, nothing, BeginEntry, nothing, (APTR)-1};
	struct Library *device = MakeLibrary(vectors, NULL, NULL, sizeof *device, 0);
	device->lib_Node.ln_Name = "test.device";
	AddDevice((APTR)device);
	CreateTask("test.device", 20, serve, 4096);
	mount("RAD", "\x0btest.device", 11);
	CHECK(exists("RAD:one"));
	format("RAD:", "Recoverable", ID_INTER_FFS_DISK);
	put("Recoverable:five");
	CHECK(exists("RAD:five") && !exists("RAD:one") && !memcmp(copy, "DOS\3", 4));

	/* Only a full format visits every track. */
	copy[sizeof copy - 1] = 1;
	CHECK(!SystemTags("Format <>NIL: DRIVE RAD: NAME Quick QUICK", TAG_DONE) && copy[sizeof copy - 1] == 1);
	CHECK(!SystemTags("Format <>NIL: DRIVE RAD: NAME Full", TAG_DONE) && copy[sizeof copy - 1] == 0);
	CHECK(exists("Full:"));
}

int main(void)
{
	io = (APTR)CreateIORequest(CreateMsgPort(), sizeof *io);
	CHECK_EQ(OpenDevice("trackdisk.device", 0, io, 0), 0);
	CHECK_EQ(disk_type("DF0:"), ID_NOT_REALLY_DOS);
	CHECK(!Open("DF0:x", MODE_NEWFILE) && IoErr() == ERROR_NOT_A_DOS_DISK);
	format("DF0:", "First", ID_FFS_DISK);
	CHECK(Relabel("DF0:", "Floppy"));
	put("DF0:one");
	changing_disks();
	behind_its_back();
	on_a_68k_device();
	return 0;
}

/* amiga.lib, debug.lib, and the calls that take floating-point numbers. */
#include <check.h>

static struct Task *parent;

static void wake_parent(ULONG signals) { Signal(parent, signals); }
static void child(void) { wake_parent(SIGBREAKF_CTRL_E), Wait(0); }

static void tasks_and_interrupts(void)
{
	parent = FindTask(NULL);
	struct Task *task = CreateTask("child", -1, child, 4000);
	Wait(SIGBREAKF_CTRL_E);
	CHECK_EQ(FindTask("child"), task);
	DeleteTask(task);

	static struct Isrvstr server;
	AddTOF(&server, wake_parent, (APTR)SIGBREAKF_CTRL_F);
	CHECK_EQ(Wait(SIGBREAKF_CTRL_F), SIGBREAKF_CTRL_F);
	RemTOF(&server);
}

static void ports_and_requests(void)
{
	struct MsgPort *port = CreatePort("public", 0);
	CHECK_EQ(FindPort("public"), port);
	struct timerequest *timer = CreateExtIO(port, sizeof *timer);
	CHECK_EQ(OpenDevice(TIMERNAME, UNIT_VBLANK, timer, 0), 0);
	timer->tr_node.io_Command = TR_GETSYSTIME;
	BeginIO(timer);
	CHECK_EQ(WaitIO(timer), 0);
	CHECK(timer->tr_time.tv_secs > 0);
	CloseDevice(timer);
	DeleteExtIO(timer);
	DeletePort(port);
	CHECK_EQ(FindPort("public"), NULL);
}

static void numbers(void)
{
	CHECK_EQ(FastRand(0x80000001), 2 ^ 0x1d872b41);
	ULONG seen = 0;
	for (int i = 0; i < 100; i++)
		seen |= 1 << RangeRand(6);
	CHECK_EQ(seen, 0x3f);

	MathIeeeDoubBasBase = OpenLibrary("mathieeedoubbas.library", 0);
	MathIeeeSingBasBase = OpenLibrary("mathieeesingbas.library", 0);
	CHECK(IEEEDPSub(IEEEDPFlt(3), 0.25) == 2.75);
	CHECK_EQ(IEEESPFix(IEEESPMul(1.5, 4)), 6);
	CloseLibrary(MathIeeeSingBasBase);
	CloseLibrary(MathIeeeDoubBasBase);
}

int main(void)
{
	tasks_and_interrupts();
	ports_and_requests();
	numbers();

	Printf("%s ", "one");
	printf("%s ", "two");
	puts("three");
	KPrintF("debug %d %d\n", 70000, KMayGetChar());
	CHECK(KCmpStr("a", "b") != 0);
}

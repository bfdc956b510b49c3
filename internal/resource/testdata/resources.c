/* The disk, misc, potgo and battclock resources. */
#include <check.h>

static void disk(void) {
	DiskBase = OpenResource("disk.resource");
	CHECK(AllocUnit(1) && !AllocUnit(1) && AllocUnit(3));
	FreeUnit(1);
	CHECK(AllocUnit(1));
	CHECK_EQ(GetUnitID(0), DRT_EMPTY);
	CHECK_EQ(ReadUnitID(3), DRT_EMPTY);

	struct MsgPort *port = CreateMsgPort();
	struct DiscResourceUnit first = {{.mn_ReplyPort = port}}, second = first;
	CHECK(GetUnit(&first));
	CHECK(!GetUnit(&second) && !GetMsg(port));
	GiveUnit();
	CHECK_EQ(GetMsg(port), &second);
	CHECK_EQ(GetUnit(&second), &first);
	GiveUnit();
}

static void misc(void) {
	MiscBase = OpenResource("misc.resource");
	CHECK_EQ(AllocMiscResource(MR_PARALLELPORT, "first"), NULL);
	CHECK_STR(AllocMiscResource(MR_PARALLELPORT, "second"), "first");
	CHECK_EQ(AllocMiscResource(MR_PARALLELBITS, "second"), NULL);
	FreeMiscResource(MR_PARALLELPORT);
	CHECK_EQ(AllocMiscResource(MR_PARALLELPORT, "second"), NULL);
}

static void potgo(void) {
	PotgoBase = OpenResource("potgo.resource");
	CHECK_EQ(AllocPotBits(0xf000), 0xf000);
	CHECK_EQ(AllocPotBits(0xf000), 0);
	CHECK_EQ(AllocPotBits(0x0ffe), 0); /* the mouse's lines, and no lines at all */
	FreePotBits(0xf000);

	/* START and inputs exclude each other, unless they are taken together. */
	CHECK_EQ(AllocPotBits(0x1000), 0x1000);
	CHECK_EQ(AllocPotBits(0x0001), 0);
	FreePotBits(0x1000);
	CHECK_EQ(AllocPotBits(0x1001), 0x1001);
	CHECK_EQ(AllocPotBits(0x4000), 0);
	CHECK_EQ(AllocPotBits(0xc000), 0xc000);

	volatile UWORD *reg = (APTR)0xdff034;
	WritePotgo(0xffff, 0x1001);
	CHECK_EQ(*reg, 0x1001);
	WritePotgo(0x8000, 0xc000);
	CHECK_EQ(*reg, 0x9000);
}

static void battclock(void) {
	BattClockBase = OpenResource("battclock.resource");
	CHECK(ReadBattClock() > 0);
	WriteBattClock(0xf0000000);
	CHECK(ReadBattClock() - 0xf0000000 < 5);
	ResetBattClock();
	CHECK(ReadBattClock() < 5);
}

int main(void) {
	disk();
	misc();
	potgo();
	battclock();
	return 0;
}

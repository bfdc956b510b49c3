#include <check.h>

static char *types[] = {"FILETYPE=text|ascii", "(HIDDEN=yes)", "DONOTWAIT", NULL};

static void text(void)
{
	char name[31];
	CHECK_STR(FindToolType(types, "filetype"), "text|ascii");
	CHECK_EQ(FindToolType(types, "DONOTWAIT"), types[2] + 9);
	CHECK(!FindToolType(types, "FILE") && !FindToolType(types, "HIDDEN") && !FindToolType(NULL, "X"));
	CHECK(MatchToolValue("text|ascii", "ASCII") && !MatchToolValue("a|b|c", "a|b") && !MatchToolValue("a||b", ""));
	CHECK_STR(BumpRevision(name, "foo"), "Copy_of_foo");
	CHECK_STR(BumpRevision(name, "copy of foo"), "Copy_2_of_foo");
	CHECK_STR(BumpRevision(name, "copy_2_foo"), "Copy_of_copy_2_foo");
	CHECK_STR(BumpRevision(name, "copy_99_of_abcdefghijklmnopqrstu"), "Copy_100_of_abcdefghijklmnopqr");
}

static void memory(void)
{
	struct FreeList list = {0};
	ULONG before = AvailMem(0);
	CHECK(AddFreeList(&list, AllocMem(100, 0), 100));
	CHECK_EQ(list.fl_NumFree, 9);
	for (int i = 0; i < 20; i++)
		CHECK(FreeAlloc(&list, 64, MEMF_ANY));
	FreeFreeList(&list);
	CHECK_EQ(AvailMem(0), before);
}

static void files(void)
{
	struct DiskObject *icon = (APTR)GetDefDiskObject(WBDRAWER), *back;
	icon->do_ToolTypes = (APTR)types;
	icon->do_DefaultTool = "More";
	icon->do_StackSize = 12345;
	icon->do_Gadget.UserData = (APTR)WB_DISKREVISION;
	icon->do_DrawerData->dd_ViewModes = DDVM_BYNAME;
	CHECK(PutDiskObject("x", icon));
	CHECK(back = (APTR)GetDiskObject("x"));
	CHECK_EQ(back->do_Magic, WB_DISKMAGIC);
	CHECK_EQ(back->do_StackSize, 12345);
	CHECK_EQ(back->do_DrawerData->dd_ViewModes, DDVM_BYNAME);
	CHECK_STR(back->do_DefaultTool, "More");
	CHECK_STR(back->do_ToolTypes[2], "DONOTWAIT");
	CHECK(!back->do_ToolTypes[3]);
	struct Image *a = icon->do_Gadget.GadgetRender, *b = back->do_Gadget.GadgetRender;
	CHECK(TypeOfMem(b->ImageData) & MEMF_CHIP);
	CHECK(!memcmp(a->ImageData, b->ImageData, (a->Width + 15) / 16 * 2 * a->Height * a->Depth));
	FreeDiskObject(back);
	CHECK(DeleteDiskObject("x") && !DeleteDiskObject("x"));

	CHECK(PutDefDiskObject(icon));
	CHECK(back = (APTR)GetDiskObjectNew("RAM:T"));
	CHECK_EQ(back->do_StackSize, 12345);
	ULONG before = AvailMem(0);
	FreeDiskObject((APTR)GetDiskObjectNew("RAM:Disk"));
	CHECK_EQ(AvailMem(0), before);
}

int main(void)
{
	/* LIBS: is empty. Tools such as smake only look whether they have an icon. */
	CHECK(IconBase = (APTR)OpenLibrary("icon.library", 37));
	CHECK(!GetDiskObject("absent") && IoErr() == ERROR_OBJECT_NOT_FOUND);
	CHECK(!GetDiskObjectNew("absent") && !GetDefDiskObject(0) && !GetDefDiskObject(WBDEVICE));
	Close(Open("empty.info", MODE_NEWFILE));
	CHECK(!GetDiskObject("empty") && IoErr() == ERROR_OBJECT_WRONG_TYPE);
	text();
	memory();
	files();
	return 0;
}

/* The options of CON: that concern a window which the program knows. */
#include <check.h>
#include <stdio.h>

static struct Window *window_of(BPTR file)
{
	struct InfoData *info = AllocMem(sizeof *info, MEMF_CLEAR);
	CHECK(DoPkt(((struct FileHandle *)BADDR(file))->fh_Type, ACTION_DISK_INFO, MKBADDR(info), 0, 0, 0, 0));
	struct Window *w = (APTR)info->id_VolumeNode;
	FreeMem(info, sizeof *info);
	return w;
}

static void alternative(const char *path)
{
	BPTR file = Open(path, MODE_NEWFILE);
	struct Window *w = window_of(file);
	ZipWindow(w);
	CHECK(w->LeftEdge == 40 && w->TopEdge == 30 && w->Width == 200 && w->Height == 60);
	CHECK(w->Flags & WFLG_CLOSEGADGET);
	Close(file);
}

static void borrowed(void)
{
	struct Window *w = OpenWindowTags(NULL, WA_Width, 200, WA_Height, 50, WA_Activate, 1, TAG_DONE);
	struct Screen *screen = w->WScreen;
	char path[40];
	sprintf(path, "CON://///WINDOW 0x%lx", (ULONG)w);
	BPTR file = Open(path, MODE_NEWFILE);
	CHECK(window_of(file) == w);
	Write(file, "\x9b" "42m ", 5);
	CHECK_EQ(ReadPixel(w->RPort, w->BorderLeft, w->BorderTop), 2);
	Close(file);
	CHECK(screen->FirstWindow != w); /* it has gone with the console */
	CHECK(!Open(path, MODE_NEWFILE));
}

int main(void)
{
	IntuitionBase = (APTR)OpenLibrary("intuition.library", 39);
	GfxBase = (APTR)OpenLibrary("graphics.library", 39);
	alternative("CON:0/0/300/100/T/ALT 40,30,200,60/CLOSE");
	alternative("CON:0/0/300/100/T/ALT40/30/200/60/CLOSE");
	borrowed();
	return 0;
}

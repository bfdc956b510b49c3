// cc: -g1
/* Gives nothing back. */
#include "twin.h"

int main(void)
{
	APTR utility = OpenLibrary("utility.library", 0); // leak: the library "utility.library"
	BPTR file = Open("RAM:file", MODE_NEWFILE); // leak: the file "RAM:file"
	BPTR lock = Lock("RAM:", SHARED_LOCK); // leak: the lock "RAM:"
	LONG signal = AllocSignal(-1); // leak: was never freed
	static struct timerequest timer;
	OpenDevice(TIMERNAME, UNIT_VBLANK, &timer, 0); // leak: the device "timer.device"
	GfxBase = OpenLibrary("graphics.library", 0);
	APTR font = OpenFont(&(struct TextAttr){"topaz.font", 8}); // leak: a font was never closed
	APTR blocks[3];
	for (int i = 0; i < 3; i++)
		blocks[i] = AllocVec(10, 0); // leak: 30 bytes in 3 blocks
	if (CORRECTED) {
		for (int i = 0; i < 3; i++)
			FreeVec(blocks[i]);
		CloseDevice(&timer);
		FreeSignal(signal);
		UnLock(lock);
		Close(file);
		CloseLibrary(utility);
		CloseFont(font);
	}
	CloseLibrary(GfxBase);
}

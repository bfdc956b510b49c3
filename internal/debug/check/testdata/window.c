// cc: -g1
/* Leaves a window open. */
#include "twin.h"

int main(void)
{
	IntuitionBase = OpenLibrary("intuition.library", 36);
	struct Window *window = OpenWindowTags(NULL, WA_Width, 100, WA_Height, 50, TAG_DONE); // leak: a window was never closed
	if (CORRECTED)
		CloseWindow(window);
	CloseLibrary(IntuitionBase);
}

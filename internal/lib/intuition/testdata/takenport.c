/* An editor with several windows keeps the first one's port for all of them. */
#include <check.h>

int main(void)
{
	IntuitionBase = (APTR)OpenLibrary("intuition.library", 0);
	struct Window *window = OpenWindowTags(NULL, WA_Width, 100, WA_Height, 50, WA_IDCMP, IDCMP_CLOSEWINDOW, TAG_DONE);
	struct MsgPort *taken = window->UserPort;
	window->UserPort = NULL;
	ModifyIDCMP(window, IDCMP_GADGETUP);
	CHECK(window->UserPort && window->UserPort != taken);
	DeletePort(taken);
	CloseWindow(window);
	CloseLibrary(IntuitionBase);
	return 0;
}

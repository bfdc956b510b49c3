/* workbench_test.go works its icon and its menu item. */
#include <check.h>

static struct MsgPort *port;

static void expect(int type, int id)
{
	WaitPort(port);
	struct AppMessage *message = (APTR)GetMsg(port);
	CHECK(message->am_Type == type && message->am_ID == id && message->am_UserData == 10 * id && !message->am_NumArgs);
	ReplyMsg((APTR)message);
}

int main(void)
{
	IntuitionBase = (APTR)OpenLibrary("intuition.library", 39);
	IconBase = (APTR)OpenLibrary("icon.library", 39);
	WorkbenchBase = (APTR)OpenLibrary("workbench.library", 39);
	port = CreateMsgPort();

	struct DiskObject *icon = (APTR)GetDefDiskObject(WBTOOL);
	APTR shown = AddAppIconA(1, 10, "Sleeper", port, 0, icon, NULL);
	APTR other = AddAppMenuItemA(2, 20, "Other", port, NULL), item = AddAppMenuItemA(3, 30, "Wake", port, NULL);
	CHECK(RemoveAppMenuItem(other) && !RemoveAppWindow(shown));
	expect(AMTYPE_APPICON, 1);
	expect(AMTYPE_APPMENUITEM, 3);
	CHECK(RemoveAppIcon(shown) && RemoveAppMenuItem(item));

	struct Window *window = OpenWindowTags(NULL, TAG_DONE);
	CHECK(RemoveAppWindow(AddAppWindowA(4, 40, window, port, NULL)));
	CloseWindow(window);

	icon->do_StackSize = 9000;
	PutDiskObject("RAM:x", icon);
	BPTR drawer = Lock("RAM:", SHARED_LOCK);
	UpdateWorkbench("x", drawer, 1);
	CHECK(!WBInfo(drawer, "absent", NULL) && WBInfo(drawer, "x", NULL));
	return 0;
}

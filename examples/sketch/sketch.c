/* A sketch pad: a window with menus, gadgets and a requester.
 *
 *	amigo run examples/sketch/sketch
 */
#include <amiga.h>

struct IntuitionBase *IntuitionBase;
struct GfxBase *GfxBase;

enum { CLEAR = 1, SIZE, CAPTION, PANEL = 32 };

#define ITEM (ITEMTEXT | ITEMENABLED | HIGHCOMP)
#define LABEL(left, text) &(struct IntuiText){1, 2, JAM1, left, 1, NULL, text}

static struct MenuItem pens[] = {
	{pens + 1, 100, 0, 80, 10, ITEM | CHECKIT | CHECKED, 6, LABEL(CHECKWIDTH, "Black")},
	{pens + 2, 100, 10, 80, 10, ITEM | CHECKIT, 5, LABEL(CHECKWIDTH, "White")},
	{NULL, 100, 20, 80, 10, ITEM | CHECKIT, 3, LABEL(CHECKWIDTH, "Blue")},
};
static struct MenuItem items[] = {
	{items + 1, 0, 0, 120, 10, ITEM, 0, LABEL(2, "Pen          \xbb"), NULL, 0, pens},
	{items + 2, 0, 10, 120, 10, ITEM | COMMSEQ, 0, LABEL(2, "Clear"), NULL, 'C'},
	{NULL, 0, 20, 120, 10, ITEM | COMMSEQ, 0, LABEL(2, "Quit"), NULL, 'Q'},
};
static struct Menu menu = {NULL, 0, 0, 64, 10, MENUENABLED, "Sketch", items};

static struct Window *window;
static APTR size, caption;

static void clear(void)
{
	struct EasyStruct question = {sizeof question, 0, "Sketch", "Clear the picture?\nIt cannot be brought back.", "Clear|Keep"};
	if (EasyRequestArgs(window, &question, NULL, NULL))
		EraseRect(window->RPort, window->BorderLeft, PANEL, window->Width - window->BorderRight - 1, window->Height - window->BorderBottom - 1);
}

/* dab draws a spot, if all of it is on the paper. */
static void dab(int x, int y)
{
	ULONG r;
	GetAttr(PGA_Top, size, &r);
	if (x - 2 * (int)r > window->BorderLeft && x + 2 * r + 1 < window->Width - window->BorderRight &&
	    y - (int)r >= PANEL && y + r < window->Height - window->BorderBottom)
		RectFill(window->RPort, x - 2 * r, y - r, x + 2 * r + 1, y + r);
}

static void stroke(int x0, int y0, int x1, int y1)
{
	int steps = (x1 > x0 ? x1 - x0 : x0 - x1) + (y1 > y0 ? y1 - y0 : y0 - y1) + 1;
	for (int i = 0; i <= steps; i++)
		dab(x0 + (x1 - x0) * i / steps, y0 + (y1 - y0) * i / steps);
}

/* pick acts on the chosen menu items, and returns whether to go on. */
static int pick(UWORD number)
{
	for (struct MenuItem *item; (item = ItemAddress(&menu, number)); number = item->NextSelect) {
		if (item == &items[2])
			return FALSE;
		if (item == &items[1])
			clear();
		else
			SetAPen(window->RPort, 1 + SUBNUM(number));
	}
	return TRUE;
}

static void run(void)
{
	int drawing = FALSE, x = 0, y = 0;
	for (;;) {
		WaitPort(window->UserPort);
		struct IntuiMessage *message = (APTR)GetMsg(window->UserPort), m = *message;
		ReplyMsg((APTR)message);
		if (m.Class == IDCMP_CLOSEWINDOW || (m.Class == IDCMP_MENUPICK && !pick(m.Code)))
			return;
		if (m.Class == IDCMP_MOUSEBUTTONS)
			drawing = m.Code == SELECTDOWN, x = m.MouseX, y = m.MouseY;
		if (drawing)
			stroke(x, y, m.MouseX, m.MouseY), x = m.MouseX, y = m.MouseY;
		if (m.Class == IDCMP_GADGETUP && ((struct Gadget *)m.IAddress)->GadgetID == CLEAR)
			clear();
		if (m.Class == IDCMP_GADGETUP && m.IAddress == caption) {
			ULONG text;
			GetAttr(STRINGA_TextVal, caption, &text);
			SetWindowTitles(window, (APTR)text, (APTR)-1);
		}
	}
}

int main(void)
{
	IntuitionBase = (APTR)OpenLibrary("intuition.library", 39);
	GfxBase = (APTR)OpenLibrary("graphics.library", 39);
	APTR frame = NewObject(NULL, "frameiclass", IA_FrameType, FRAME_BUTTON, TAG_DONE);
	APTR ridge = NewObject(NULL, "frameiclass", IA_FrameType, FRAME_RIDGE, IA_Left, -6, IA_Top, -3, IA_Width, 172, IA_Height, 14, TAG_DONE);
	APTR button = NewObject(NULL, "frbuttonclass", GA_ID, CLEAR, GA_Left, 10, GA_Top, 14, GA_Width, 70, GA_Height, 14,
		GA_Image, frame, GA_Text, "Clear", GA_RelVerify, TRUE, TAG_DONE);
	size = NewObject(NULL, "propgclass", GA_ID, SIZE, GA_Previous, button, GA_Left, 90, GA_Top, 16, GA_Width, 120, GA_Height, 10,
		PGA_Freedom, FREEHORIZ, PGA_NewLook, TRUE, PGA_Total, 6, PGA_Visible, 1, PGA_Top, 1, TAG_DONE);
	caption = NewObject(NULL, "strgclass", GA_ID, CAPTION, GA_Previous, size, GA_Left, 226, GA_Top, 17, GA_Width, 160, GA_Height, 8,
		GA_Image, ridge, STRINGA_TextVal, "Sketch", GA_RelVerify, TRUE, TAG_DONE);
	window = OpenWindowTags(NULL, WA_Title, "Sketch", WA_Left, 150, WA_Top, 50, WA_Width, 440, WA_Height, 180, WA_Gadgets, button,
		WA_MinHeight, 60, WA_MaxWidth, -1, WA_MaxHeight, -1, WA_NewLookMenus, TRUE, WA_NoCareRefresh, TRUE,
		WA_SizeGadget, TRUE, WA_DragBar, TRUE, WA_DepthGadget, TRUE, WA_CloseGadget, TRUE, WA_Activate, TRUE, WA_ReportMouse, TRUE,
		WA_IDCMP, IDCMP_CLOSEWINDOW | IDCMP_MENUPICK | IDCMP_GADGETUP | IDCMP_MOUSEBUTTONS | IDCMP_MOUSEMOVE, TAG_DONE);
	if (window) {
		SetMenuStrip(window, &menu);
		SetAPen(window->RPort, 1);
		run();
		ClearMenuStrip(window);
		CloseWindow(window);
	}
	DisposeObject(caption);
	DisposeObject(size);
	DisposeObject(button);
	DisposeObject(ridge);
	DisposeObject(frame);
	CloseLibrary((APTR)GfxBase);
	CloseLibrary((APTR)IntuitionBase);
	return window ? RETURN_OK : RETURN_FAIL;
}

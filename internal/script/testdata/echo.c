/* Shows a blue screen with a red square. It prints its input, draws the text
 * that is typed, and a green square at each click. Esc ends it. */
#include <check.h>
#include <stdio.h>

static struct View view;
static struct ViewPort vp;
static struct RasInfo raster;
static struct RastPort rp;
static struct Task *self;
static struct InputEvent events[256];
static volatile UBYTE written;

struct InputEvent *handle(struct InputEvent *event, APTR unused)
{
	if (event->ie_Class == IECLASS_RAWKEY || event->ie_Class == IECLASS_RAWMOUSE) {
		events[written] = *event;
		written++;
		Signal(self, SIGBREAKF_CTRL_F);
	}
	return event;
}
REGISTER_ENTRY(Entry, handle, a0, a1);

static void show(void)
{
	static const UWORD colours[] = {0x00f, 0xf00, 0x0f0, 0xfff};
	InitView(&view);
	InitVPort(&vp);
	InitRastPort(&rp);
	rp.BitMap = raster.BitMap = AllocBitMap(320, 200, 2, BMF_CLEAR, NULL);
	view.ViewPort = &vp;
	vp.RasInfo = &raster;
	vp.DWidth = 320;
	vp.DHeight = 200;
	vp.ColorMap = GetColorMap(4);
	LoadRGB4(&vp, colours, 4);
	SetAPen(&rp, 1);
	RectFill(&rp, 10, 10, 19, 19);
	SetAPen(&rp, 3);
	Move(&rp, 0, 190);
	Text(&rp, "Ready>", 6);
	MakeVPort(&view, &vp);
	MrgCop(&view);
	LoadView(&view);
}

/* Returns whether to go on. */
static int echo(struct InputEvent *event)
{
	static int x, y;
	char text[16] = "";
	if (event->ie_Class == IECLASS_RAWMOUSE) {
		x += event->ie_X;
		y += event->ie_Y;
		if (event->ie_Code != IECODE_NOBUTTON)
			printf("[%x at %d %d]", event->ie_Code, x, y);
		if (event->ie_Code == IECODE_LBUTTON) {
			SetAPen(&rp, 2);
			RectFill(&rp, x / 2, y / 2, x / 2 + 3, y / 2 + 3);
		}
	} else if (MapRawKey(event, text, sizeof text - 1, NULL) > 0 && *text != 27) {
		printf("%s", text);
		SetAPen(&rp, 3);
		Text(&rp, text, strlen(text));
	}
	return *text != 27;
}

int main(void)
{
	struct Interrupt handler = {.is_Code = (APTR)Entry};
	struct IOStdReq *io = (APTR)CreateIORequest(CreateMsgPort(), sizeof *io);
	GfxBase = (APTR)OpenLibrary("graphics.library", 39);
	KeymapBase = OpenLibrary("keymap.library", 36);
	self = FindTask(NULL);
	CHECK_EQ(OpenDevice("input.device", 0, io, 0), 0);
	io->io_Command = IND_ADDHANDLER;
	io->io_Data = &handler;
	DoIO(io);
	show();
	for (UBYTE read = 0;; read++) {
		while (read == written)
			Wait(SIGBREAKF_CTRL_F);
		if (!echo(&events[read]))
			break;
	}
	io->io_Command = IND_REMHANDLER;
	DoIO(io);
	LoadView(NULL);
	return 0;
}

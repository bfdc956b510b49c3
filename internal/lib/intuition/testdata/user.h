/* Plays the user, through input.device, and reads what windows are told. */
#include <check.h>

#define RETURN 0x44
#define TAB 0x42
#define BACKSPACE 0x41
#define KEY_A 0x20
#define KEY_1 0x01

struct IntuitionBase *IntuitionBase;
struct GfxBase *GfxBase;
static struct IOStdReq *input;

static void test(void);

int main(void)
{
	IntuitionBase = (APTR)OpenLibrary("intuition.library", 39);
	GfxBase = (APTR)OpenLibrary("graphics.library", 39);
	test();
	return 0;
}

static void write_event(struct InputEvent *event)
{
	if (!input) {
		input = CreateStdIO(CreatePort(NULL, 0));
		OpenDevice("input.device", 0, (APTR)input, 0);
	}
	input->io_Command = IND_WRITEEVENT;
	input->io_Data = event;
	input->io_Length = sizeof *event;
	DoIO((APTR)input);
}

static inline void event(int class, int code, int qualifier)
{
	struct InputEvent e = {.ie_Class = class, .ie_Code = code, .ie_Qualifier = qualifier};
	write_event(&e);
}

static inline void button(int code) { event(IECLASS_RAWMOUSE, code, 0); }
static inline void key(int code, int qualifier) { event(IECLASS_RAWKEY, code, qualifier); }

static inline void point_at(struct Screen *screen, int x, int y)
{
	struct { struct Screen *screen; WORD x, y; } at = {screen, x, y};
	struct InputEvent e = {.ie_Class = IECLASS_NEWPOINTERPOS, .ie_SubClass = IESUBCLASS_PIXEL, .ie_Code = IECODE_NOBUTTON};
	*(APTR *)(&e.ie_Qualifier + 1) = &at;
	write_event(&e);
}

static inline void move(struct Window *w, int x, int y) { point_at(w->WScreen, w->LeftEdge + x, w->TopEdge + y); }

static inline void drag(struct Window *w, int x, int y, int dx, int dy)
{
	move(w, x, y);
	button(SELECTDOWN);
	move(w, x + dx, y + dy);
	button(SELECTUP);
}

static inline void click(struct Window *w, int x, int y) { drag(w, x, y, 0, 0); }

/* next replies a window's next message and returns its class, or 0. */
static struct IntuiMessage last;
static inline ULONG next(struct Window *w)
{
	struct IntuiMessage *m = (APTR)GetMsg(w->UserPort);
	if (!m)
		return 0;
	last = *m;
	ReplyMsg((APTR)m);
	return last.Class;
}

/* all replies all of a window's messages and returns their classes together. */
static inline ULONG all(struct Window *w)
{
	ULONG classes = 0, class;
	while ((class = next(w)))
		classes |= class;
	return classes;
}

/* Every way to read the beam sees the same one. Nothing here depends on the
 * processor's speed, so it holds on the real clock too. */
#include <check.h>

#define LINES 313

static ULONG line(void) { return *(volatile ULONG *)0xdff004 >> 8 & 0x1ff; }

/* The frames in CIA A's time of day, and the line, as one count of lines. */
static ULONG registers(void)
{
	volatile UBYTE *tod = (APTR)0xbfe801;
	for (;;) {
		UBYTE low = tod[0];
		ULONG at = (tod[0x200] << 16 | tod[0x100] << 8 | low) * LINES + line();
		if (tod[0] == low)
			return at;
	}
}

/* Whether the beam is on a line at some time between two counts. */
static int passes(ULONG from, ULONG to, ULONG wanted) { return (wanted + LINES - from % LINES) % LINES <= to - from; }

int main(void)
{
	GfxBase = (APTR)OpenLibrary("graphics.library", 39);
	for (int i = 0; i < 3000; i++) {
		ULONG before = registers(), asked = VBeamPos(), after = registers();
		CHECK(before <= after && passes(before, after, asked));
		for (volatile int spin = i; spin > 0; spin -= 7)
			;
	}

	for (int i = 0; i < 3; i++) {
		ULONG before = registers();
		WaitTOF();
		ULONG after = registers();
		CHECK(before / LINES < GfxBase->VBCounter && GfxBase->VBCounter <= after / LINES);
	}

	ULONG asleep = registers();
	Delay(5);
	CHECK(registers() / LINES - asleep / LINES >= 4);

	static const UWORD wanted[] = {0, 255, 256, 312, 44};
	for (unsigned i = 0; i < sizeof wanted / sizeof *wanted; i++)
		while (line() != wanted[i])
			;
	return 0;
}

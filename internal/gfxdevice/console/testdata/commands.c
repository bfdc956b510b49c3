#include <check.h>

#define CSI "\x9b"

static struct IOStdReq *io, *keys;
static struct Window *window;
static struct ConUnit *unit;

static int command(int code, APTR data, LONG length)
{
	io->io_Command = code;
	io->io_Data = data;
	io->io_Length = length;
	return DoIO(io);
}

static void print(char *text) { command(CMD_WRITE, text, -1); }

static char *input(void)
{
	static char text[80];
	command(CMD_READ, text, sizeof text - 1);
	text[io->io_Actual] = 0;
	return text;
}

static char *after(char *text)
{
	print(text);
	print(CSI "6n");
	return input() + 1;
}

static int ink(int column, int row)
{
	int sum = 0;
	for (int i = 0; i < 64; i++)
		sum += ReadPixel(window->RPort, unit->cu_XROrigin + 8 * column + i % 8, unit->cu_YROrigin + 8 * row + i / 8);
	return sum;
}

static void press(int code, int qualifier)
{
	keys->io_Command = IND_WRITEEVENT;
	keys->io_Data = &(struct InputEvent){.ie_Class = IECLASS_RAWKEY, .ie_Code = code, .ie_Qualifier = qualifier};
	DoIO(keys);
}

static void output(void)
{
	CHECK(unit->cu_Window == window && unit->cu_XMax == 38 && unit->cu_YMax == 12 && unit->cu_XRSize == 8);
	print(CSI "0 p" CSI "0 q");
	CHECK_STR(input(), CSI "1;1;13;39 r");
	CHECK_STR(after("abc\n\tx"), "2;10R");
	CHECK_STR(after(CSI "2Z\b"), "1;39R");
	CHECK_STR(after("x"), "2;1R");
	CHECK_STR(after("\bx\n"), "2;1R");
	CHECK_STR(after("\x1b[?7l\x1b[5;99Hxyz\x1b[?7h"), "5;39R");
	CHECK_STR(after(CSI "20l" CSI ";3H\n" CSI "20h"), "2;3R");
	CHECK_STR(after(CSI "5W" CSI "W\r\t"), "2;3R");

	print("\f" CSI "42m " CSI "7m " CSI "43;27m " CSI "m");
	CHECK(ink(0, 0) == 128 && ink(1, 0) == 64 && ink(2, 0) == 192 && !ink(3, 0));
	print("\r" CSI "P");
	CHECK(ink(0, 0) == 64 && !ink(2, 0));
	print(CSI "2@" CSI "L");
	CHECK(!ink(2, 0) && ink(2, 1) == 64 && ink(3, 1) == 192);
	print(CSI "13H\n");
	CHECK(ink(2, 0) == 64 && !ink(2, 1));
	print(CSI ";4H" CSI "K" CSI " p");
	CHECK(ink(2, 0) == 64 && ink(3, 0) == 192 /* the cursor */);
	print(CSI "0 p");
	CHECK(!ink(3, 0));
}

static void redrawing(void)
{
	print("\f" CSI "30C" CSI "42m " CSI "m");
	CloseWindow(OpenWindowTags(NULL, TAG_DONE));
	Delay(2);
	CHECK_EQ(ink(30, 0), 128);
	print(CSI "12{");
	SizeWindow(window, -8 * 19, 0);
	CHECK(!strncmp(input(), CSI "12;0;", 6));
	CHECK(unit->cu_XMax == 19 && ink(10, 1) == 128);
	CHECK_STR(after(""), "2;12R");
}

static void keyboard(void)
{
	static struct KeyMap map, same;
	char text[4];
	ActivateWindow(window);
	press(0x4c, 0);
	CHECK_STR(input(), CSI "A");
	struct InputEvent typed = {.ie_Class = IECLASS_RAWKEY, .ie_Code = 0x21};
	CDInputHandler(&typed, (APTR)ConsoleDevice);
	CHECK_STR(input(), "s");
	print(CSI "1{");
	press(0x20, IEQUALIFIER_CONTROL);
	CHECK(!strncmp(input(), CSI "1;0;32;8;", 10));
	print(CSI "1}" CSI "6n");
	command(CMD_CLEAR, NULL, 0);

	struct IOStdReq waiting = *io;
	waiting.io_Command = CMD_READ;
	waiting.io_Data = text;
	waiting.io_Length = 1;
	for (int way = 0; way < 3; way++) {
		SendIO(&waiting);
		CHECK(!CheckIO(&waiting));
		if (way == 0)
			AbortIO(&waiting);
		else
			command(way == 1 ? CMD_FLUSH : CMD_RESET, NULL, 0);
		CHECK_EQ((BYTE)WaitIO(&waiting), IOERR_ABORTED);
	}

	command(CD_ASKDEFAULTKEYMAP, &map, sizeof map);
	command(CD_ASKKEYMAP, &same, sizeof same);
	CHECK(!memcmp(&map, &same, sizeof map));
	map.km_LoKeyMap++; /* each key types what the next one did */
	command(CD_SETKEYMAP, &map, sizeof map);
	press(0x03, 0);
	CHECK_STR(input(), "4");
	struct InputEvent three = {.ie_Class = IECLASS_RAWKEY, .ie_Code = 0x03};
	CHECK(RawKeyConvert(&three, text, 4, NULL) == 1 && *text == '3');
	command(CD_SETDEFAULTKEYMAP, &map, sizeof map);
	CHECK(RawKeyConvert(&three, text, 4, NULL) == 1 && *text == '4');
	CHECK_EQ(RawKeyConvert(&three, text, 0, NULL), -1);
	struct InputEvent tick = {&three, IECLASS_TIMER}, one = {&tick, IECLASS_RAWKEY, .ie_Code = 0x01};
	CHECK(RawKeyConvert(&one, text, 4, NULL) == 2 && !memcmp(text, "24", 2));
	CHECK_EQ(RawKeyConvert(&one, text, 1, NULL), -1);
	three.ie_NextEvent = &three; /* as one that was never set may */
	CHECK_EQ(RawKeyConvert(&three, text, 4, NULL), 1);
}

/* Any output leaves the cursor on the page. */
static void noise(void)
{
	static char parts[] = CSI CSI CSI CSI CSI "\x1b;0123459 >?@ABCDEFHIJKLMPSTWZchlmptuxy\n\t\b\v\x8d";
	char text[200];
	ULONG seed = 1;
	for (int round = 0; round < 100; round++) {
		for (int i = 0; i < sizeof text; i++)
			text[i] = parts[((seed = seed * 69069 + 1) >> 16) % (sizeof parts - 1)];
		command(CMD_WRITE, text, sizeof text);
		CHECK(unit->cu_XCP >= 0 && unit->cu_XCP <= unit->cu_XMax && unit->cu_YCP >= 0 && unit->cu_YCP <= unit->cu_YMax);
	}
}

int main(void)
{
	IntuitionBase = (APTR)OpenLibrary("intuition.library", 39);
	GfxBase = (APTR)OpenLibrary("graphics.library", 39);
	io = (APTR)CreateIORequest(CreateMsgPort(), sizeof *io);
	keys = (APTR)CreateIORequest(CreateMsgPort(), sizeof *io);
	OpenDevice("input.device", 0, keys, 0);
	CHECK_EQ((BYTE)OpenDevice("console.device", CONU_STANDARD, io, 0), IOERR_OPENFAIL);
	CHECK_EQ(OpenDevice("console.device", CONU_LIBRARY, io, 0), 0);
	CHECK_EQ((BYTE)command(CMD_WRITE, "x", 1), IOERR_NOCMD);
	CloseDevice(io);

	for (int kind = CONU_STANDARD; kind <= CONU_CHARMAP; kind++) {
		io->io_Data = window = OpenWindowTags(NULL, WA_Width, 320, WA_Height, 120, WA_Title, "Console", WA_Activate, TRUE,
			WA_SimpleRefresh, kind, WA_MinWidth, 50, TAG_DONE);
		CHECK_EQ(OpenDevice("console.device", kind, io, 0), 0);
		ConsoleDevice = (APTR)io->io_Device;
		unit = (APTR)io->io_Unit;
		output();
		if (kind == CONU_CHARMAP) {
			redrawing();
			keyboard();
		}
		noise();
		CloseDevice(io);
		CloseWindow(window);
	}
	return 0;
}

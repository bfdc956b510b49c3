/* Sunset: a demo for graphics.library alone, with no Intuition.
 *
 * A user copper list paints the sky and the sea, area fills make the hills and
 * a turning crystal, and two bitmaps take turns so that nothing flickers. The
 * caption is a second ViewPort, in high resolution.
 *
 *     amigo run examples/sunset/sunset [FRAMES]
 *
 * It stops at Ctrl-C or the left mouse button. */
#include <amiga.h>

enum { WIDTH = 320, HEIGHT = 216, DEPTH = 4, HORIZON = 150, CAPTION_HEIGHT = 36 };
enum { SKY, SUN, FAR_HILLS, NEAR_HILLS, LETTERS, SHADOW, EDGE, SHADES = 8 };

static const UWORD palette[] = {0x000, 0xfd6, 0x636, 0x324, 0xfff, 0x213, 0xdff, 0,
                                0x135, 0x147, 0x269, 0x28a, 0x3ac, 0x5cd, 0x8ee, 0xbff};
static const UWORD sky[] = {0x114, 0x215, 0x315, 0x426, 0x526, 0x626, 0x736, 0x836,
                            0xa45, 0xb45, 0xc55, 0xd64, 0xe74, 0xf94, 0xfa4};
static const UWORD sea[] = {0x946, 0x736, 0x536, 0x425, 0x225, 0x114};

static struct View view;
static struct ViewPort scene, caption;
static struct RasInfo scene_raster, caption_raster;
static struct RastPort rp;

/* A sine in 256ths, for an angle in 256ths of a turn: two parabolas are near enough. */
static int sine(int angle)
{
	int x = angle & 127, y = x * (128 - x) / 16;
	y = (y * 198 + y * y * 58 / 256) / 256;
	return angle & 128 ? -y : y;
}

static void rotate(int *a, int *b, int angle)
{
	int s = sine(angle), c = sine(angle + 64), old = *a;
	*a = (old * c - *b * s) / 256;
	*b = (old * s + *b * c) / 256;
}

static void write_centred(const char *text, int width, int y, int pen)
{
	SetAPen(&rp, pen);
	Move(&rp, (width - TextLength(&rp, text, strlen(text))) / 2, y);
	Text(&rp, text, strlen(text));
}

static void draw_hills(int pen, int height, int phase)
{
	SetAPen(&rp, pen);
	AreaMove(&rp, 0, HORIZON - 1);
	for (int x = 0; x <= WIDTH; x += 16) {
		int valley = (x - 230) * (x - 230) / 60, ridge = 256 + sine(x * 2 + phase) / 3 + sine(x * 7) / 6;
		AreaDraw(&rp, x, HORIZON - 1 - height * ridge / 256 * (valley < 256 ? valley : 256) / 256);
	}
	AreaDraw(&rp, WIDTH, HORIZON - 1);
	AreaEnd(&rp);
}

static void draw_backdrop(void)
{
	struct TextAttr large = {"topaz.font", 24};
	struct TextFont *font = DiskfontBase ? OpenDiskFont(&large) : NULL;

	SetAPen(&rp, SUN);
	AreaEllipse(&rp, 230, HORIZON - 12, 34, 34);
	AreaEnd(&rp);
	EraseRect(&rp, 0, HORIZON, WIDTH - 1, HEIGHT - 1);
	draw_hills(FAR_HILLS, 46, 0);
	draw_hills(NEAR_HILLS, 24, 90);
	if (font) {
		SetFont(&rp, font);
		write_centred("amigo", WIDTH + 4, 32, SHADOW);
		write_centred("amigo", WIDTH, 30, LETTERS);
		SetFont(&rp, GfxBase->DefaultFont);
		CloseFont(font);
	}
}

static void draw_glitter(int frame)
{
	SetAPen(&rp, SUN);
	for (int y = 1; y < HEIGHT - HORIZON - 8; y += 2 + y / 12) {
		int x = 230 + sine(y * 37 + frame * 3) * (4 + y / 4) / 256, half = 32 - y / 2;
		Move(&rp, x - half, HORIZON + y);
		Draw(&rp, x + half, HORIZON + y);
	}
}

/* An octahedron: each face takes one end of each axis. */
static void draw_crystal(int frame)
{
	for (int face = 0; face < 8; face++) {
		int corner[3][3] = {{0}}, normal[3] = {0};

		for (int axis = 0; axis < 3; axis++) {
			int *p = corner[axis];
			p[axis] = face >> axis & 1 ? -256 : 256;
			rotate(&p[0], &p[2], frame + 20);
			rotate(&p[1], &p[2], 14 + sine(frame) / 20);
			for (int i = 0; i < 3; i++)
				normal[i] += p[i];
		}
		if (normal[2] <= 0)
			continue;
		SetAPen(&rp, SHADES + (normal[0] - normal[1] + 640) * 8 / 1281);
		SetOutlinePen(&rp, EDGE);
		for (int i = 0; i < 3; i++) {
			int x = 110 + corner[i][0] / 6, y = 118 + sine(frame * 2) / 40 + corner[i][1] / 4;
			if (i == 0)
				AreaMove(&rp, x, y);
			else
				AreaDraw(&rp, x, y);
		}
		AreaEnd(&rp);
		rp.Flags &= ~AREAOUTLINE;
	}
}

static void add_bands(struct UCopList *list, const UWORD *colours, int count, int top, int height)
{
	for (int i = 0; i < count; i++) {
		CWait(list, top + height * i / count, 0);
		CBump(list);
		CMove(list, (APTR)0xdff180, colours[i]); /* colour 0 */
		CBump(list);
	}
}

static void make_port(struct ViewPort *vp, struct RasInfo *raster, int width, int height, int top)
{
	InitVPort(vp);
	vp->RasInfo = raster;
	vp->DWidth = width;
	vp->DHeight = height;
	vp->DyOffset = top;
	vp->Modes = width > WIDTH ? HIRES : 0;
	vp->ColorMap = GetColorMap(16);
	LoadRGB4(vp, palette, 16);
	MakeVPort(&view, vp);
}

static void show(void)
{
	InitView(&view);
	make_port(&scene, &scene_raster, WIDTH, HEIGHT, 0);
	make_port(&caption, &caption_raster, 2 * WIDTH, CAPTION_HEIGHT, HEIGHT + 4);
	view.ViewPort = &scene;
	scene.Next = &caption;
	scene.UCopIns = AllocMem(sizeof(struct UCopList), MEMF_CLEAR);
	if (scene.UCopIns && UCopperListInit(scene.UCopIns, 48)) {
		add_bands(scene.UCopIns, sky, sizeof sky / sizeof *sky, 0, HORIZON);
		add_bands(scene.UCopIns, sea, sizeof sea / sizeof *sea, HORIZON, HEIGHT - HORIZON);
		CWait(scene.UCopIns, 10000, 255);
		CBump(scene.UCopIns);
	}
	MrgCop(&view);
	LoadView(&view);
}

static void play(struct BitMap *backdrop, struct BitMap *buffers[2], PLANEPTR spare, int frames)
{
	static WORD vectors[32 * 5 / 2];
	volatile UBYTE *buttons = (UBYTE *)0xbfe001;
	struct View *old = GfxBase->ActiView;
	struct AreaInfo area;
	struct TmpRas scratch;

	InitRastPort(&rp);
	InitArea(rp.AreaInfo = &area, vectors, 32);
	InitTmpRas(rp.TmpRas = &scratch, spare, RASSIZE(WIDTH, HEIGHT));
	SetDrMd(&rp, JAM1);
	rp.BitMap = backdrop;
	draw_backdrop();
	rp.BitMap = caption_raster.BitMap;
	write_centred("Copper sky, area fills, scaled text and two ViewPorts", 2 * WIDTH, 12, SUN);
	SetSoftStyle(&rp, FSF_ITALIC, FSF_ITALIC);
	write_centred("68k code on graphics.library, with no ROM", 2 * WIDTH, 25, LETTERS);

	scene_raster.BitMap = backdrop;
	show();
	for (int frame = 0; frame != frames && *buttons & 0x40 && !CheckSignal(SIGBREAKF_CTRL_C); frame++) {
		rp.BitMap = buffers[frame & 1];
		BltBitMap(backdrop, 0, 0, rp.BitMap, 0, 0, WIDTH, HEIGHT, 0xc0, 0xff, NULL);
		draw_glitter(frame);
		draw_crystal(frame);
		scene_raster.BitMap = rp.BitMap;
		ScrollVPort(&scene);
		WaitTOF();
	}

	LoadView(old);
	WaitTOF();
	for (struct ViewPort *vp = &scene; vp; vp = vp->Next) {
		FreeVPortCopLists(vp);
		FreeColorMap(vp->ColorMap);
	}
	FreeCprList(view.LOFCprList);
	FreeCprList(view.SHFCprList);
}

int main(int argc, char **argv)
{
	struct BitMap *bitmaps[4];
	PLANEPTR spare; /* for area fills */
	LONG frames = -1, complete;

	if (argc > 1)
		StrToLong(argv[1], &frames);
	if (!(GfxBase = (void *)OpenLibrary("graphics.library", 39)))
		return RETURN_FAIL;
	DiskfontBase = OpenLibrary("diskfont.library", 36);
	for (int i = 0; i < 3; i++)
		bitmaps[i] = AllocBitMap(WIDTH, HEIGHT, DEPTH, BMF_CLEAR | BMF_DISPLAYABLE, NULL);
	caption_raster.BitMap = bitmaps[3] = AllocBitMap(2 * WIDTH, CAPTION_HEIGHT, 3, BMF_CLEAR | BMF_DISPLAYABLE, NULL);
	complete = (spare = AllocRaster(WIDTH, HEIGHT)) != NULL;
	for (int i = 0; i < 4; i++)
		complete = complete && bitmaps[i];

	if (complete)
		play(bitmaps[0], bitmaps + 1, spare, frames);
	for (int i = 0; i < 4; i++)
		FreeBitMap(bitmaps[i]);
	if (spare)
		FreeRaster(spare, WIDTH, HEIGHT);
	CloseLibrary(DiskfontBase);
	CloseLibrary((void *)GfxBase);
	return complete ? RETURN_OK : RETURN_FAIL;
}

/* Fonts, their metrics, and text. */
#include "port.h"

/* 'a' is a bar, 'b' a slope that starts a pixel early, and the rest a dot. */
static UWORD strip[] = {0x9000, 0xa400, 0xc000, 0x8000}, second_plane[] = {0x8000, 0x8000, 0, 0};
static UWORD places[] = {0, 1, 1, 3, 5, 1};
static WORD space[] = {3, 4, 1}, kern[] = {0, -1, 0};
static struct ColorTextFont tiny = {{
	.tf_Message.mn_Node.ln_Name = "tiny.font", .tf_YSize = 4, .tf_XSize = 3, .tf_Baseline = 2, .tf_BoldSmear = 1,
	.tf_Flags = FPF_PROPORTIONAL | FPF_DESIGNED, .tf_LoChar = 'a', .tf_HiChar = 'b',
	.tf_CharData = strip, .tf_Modulo = 2, .tf_CharLoc = places, .tf_CharSpace = space, .tf_CharKern = kern,
}, .ctf_Depth = 2, .ctf_FgColor = 1, .ctf_PlanePick = 0xff, .ctf_CharData = {strip, second_plane}};

#define CHECK_EXTENT(e, width, left, top, right, bottom) \
	CHECK(e.te_Width == width && e.te_Extent.MinX == left && e.te_Extent.MinY == top && \
	      e.te_Extent.MaxX == right && e.te_Extent.MaxY == bottom)

static struct TextFont *open_font(char *name, int size)
{
	struct TextAttr attr = {name, size};
	return OpenFont(&attr);
}

/* The figures are those of AmigaOS 3.1. */
static void test_topaz(void)
{
	struct TextFont *eight = open_font("topaz.font", 5), *nine = open_font("topaz.font", 20);
	struct TextAttr attr, other = {"topaz.font", 9};
	struct TextExtent extent;

	CHECK(eight == GfxBase->DefaultFont && eight == rp->Font);
	CHECK(eight->tf_XSize == 8 && eight->tf_Baseline == 6 && eight->tf_Flags == 0x41 && eight->tf_Modulo == 192);
	CHECK(nine->tf_YSize == 9 && nine->tf_XSize == 10 && nine->tf_Flags == 0x49 && nine->tf_Style == FSF_EXTENDED);
	CHECK(open_font("topaz.font", 0) == NULL && open_font("thinpaz.font", 8) == NULL);
	FontExtent(nine, &extent);
	CHECK_EXTENT(extent, 10, 0, -6, 9, 2);
	AskFont(rp, &attr);
	CHECK_EQ((WORD)WeighTAMatch(&attr, &attr, NULL), MAXFONTMATCHWEIGHT);
	CHECK((WORD)WeighTAMatch(&attr, &other, NULL) < MAXFONTMATCHWEIGHT);

	CHECK_EQ(AskSoftStyle(rp), -1);
	CHECK_EQ(SetSoftStyle(rp, FSF_BOLD | FSF_ITALIC, 0xff), 6);
	TextExtent(rp, "Hello", 5, &extent);
	CHECK_EXTENT(extent, 40, -1, -6, 43, 1);
	TextExtent(rp, "", 0, &extent);
	CHECK_EXTENT(extent, 0, 0, 0, -1, -1);
	CHECK_EQ(TextFit(rp, "The quick brown fox", 19, &extent, NULL, 1, 61, 8), 7);
	CHECK_EXTENT(extent, 56, -1, -6, 59, 1);
	CHECK_EQ(TextFit(rp, "The quick brown fox" + 18, 19, &extent, NULL, -1, 30, 8), 3);
	CHECK_EQ(TextFit(rp, "The", 3, &extent, NULL, 1, 100, 7), 0);
	CloseFont(nine);
	CHECK_EQ(nine->tf_Accessors, 0);
}

static void write(int mode, int style, char *text)
{
	start(4, 2, mode);
	SetFont(rp, &tiny.ctf_TF);
	SetSoftStyle(rp, style, 0xff);
	Move(rp, 1, 2);
	Text(rp, text, strlen(text));
}

static void test_drawing(void)
{
	write(JAM2, 0, "ab?");
	CHECK_ROW(0, "042224220");
	CHECK_ROW(1, "042242240");
	CHECK_EQ(rp->cp_x, 8);
	CHECK_EQ(TextLength(rp, "ab?", 3), 7);
	ClearEOL(rp);
	CHECK_ROW(3, "0422222222");
	CHECK_ROW(4, "0");
	ClearScreen(rp);
	CHECK_ROW(4, "2");

	write(JAM1, FSF_BOLD, "a");
	CHECK_ROW(0, "0440");
	write(JAM1, FSF_ITALIC, "a");
	CHECK_ROW(0, "0040");
	CHECK_ROW(2, "0400");
	CHECK_ROW(3, "4000");
	write(JAM1, FSF_UNDERLINED, "ab");
	CHECK_ROW(3, "04044440");

	tiny.ctf_TF.tf_Style = FSF_COLORFONT;
	write(JAM1, 0, "a");
	CHECK_ROW(1, "030");
	CHECK_ROW(2, "010");
	tiny.ctf_Flags = CTF_MAPCOLOR;
	write(JAM2, 0, "a");
	CHECK_ROW(1, "032");
	CHECK_ROW(2, "042");
}

static void test_list(void)
{
	struct TextFont *font = &tiny.ctf_TF;

	AddFont(font);
	CHECK(open_font("tiny.font", 8) == font);
	CHECK(ExtendFont(font, NULL));
	CHECK(((struct TextFontExtension *)font->tf_Message.mn_ReplyPort)->tfe_BackPtr == font);
	RemFont(font);
	StripFont(font);
	CHECK(open_font("tiny.font", 8) == NULL && font->tf_Message.mn_ReplyPort == NULL);
}

int main(void)
{
	open_port();
	test_topaz();
	test_drawing();
	test_list();
	return 0;
}

#include "memory.h"

static const char sample[] = "FORM\0\0\0\x1cILBMCMAP\0\0\0\3rgb\0BODY\0\0\0\4wxyz";

static void write_sample(struct IFFHandle *iff)
{
	begin(iff, "FORM", "ILBM");
	leaf(iff, "CMAP", "rgb");
	CHECK_EQ(PushChunk(iff, 0, ID("BODY"), 4), 0);
	CHECK_EQ(WriteChunkRecords(iff, "wxy123", 3, 2), 1);
	CHECK_EQ(PopChunk(iff), IFFERR_MANGLED);
	CHECK_EQ(WriteChunkBytes(iff, "z12", 3), 1);
	CloseIFF(iff);
}

static void read_sample(struct IFFHandle *iff)
{
	char data[8];
	CHECK_EQ(ReadChunkBytes(iff, data, 1), IFFERR_EOF);
	CHECK_EQ(ParseIFF(iff, IFFPARSE_RAWSTEP), 0);
	CHECK_EQ(PushChunk(iff, 0, 0, 0), 0);
	struct ContextNode *chunk = CurrentChunk(iff), *form = ParentChunk(chunk);
	CHECK(chunk->cn_ID == ID("CMAP") && chunk->cn_Type == ID("ILBM") && chunk->cn_Size == 3 && iff->iff_Depth == 2);
	CHECK(form->cn_Scan == 12 && !ParentChunk(form));
	CHECK_EQ(ParseIFF(iff, IFFPARSE_STEP), IFFERR_EOC);
	CHECK_EQ(ParseIFF(iff, IFFPARSE_STEP), 0);
	CHECK_EQ(ReadChunkRecords(iff, data, 3, 2), 1);
	CHECK(ReadChunkBytes(iff, data + 3, 5) == 1 && !memcmp(data, "wxyz", 4));
	CHECK_EQ(ParseIFF(iff, IFFPARSE_SCAN), IFFERR_EOF);
	CloseIFF(iff);
}

static void through_hook(long flags, const char *writes, const char *reads)
{
	struct IFFHandle *iff = open_memory(flags, IFFF_WRITE);
	write_sample(iff);
	CHECK_STR(calls, writes);
	CHECK(length == 36 && !memcmp(file, sample, 36));
	FreeIFF(iff);
	read_sample(iff = open_memory(flags, IFFF_READ));
	CHECK_STR(calls, reads);
	FreeIFF(iff);
}

static void through_system(void)
{
	struct IFFHandle *iff = AllocIFF();
	iff->iff_Stream = Open("sample", MODE_NEWFILE);
	InitIFFasDOS(iff);
	CHECK(OpenIFF(iff, IFFF_WRITE) == 0 && iff->iff_Flags == 0x10007);
	write_sample(iff);
	CHECK_EQ(Seek(iff->iff_Stream, 0, OFFSET_BEGINNING), 36);
	OpenIFF(iff, IFFF_READ);
	read_sample(iff);
	Close(iff->iff_Stream);

	iff->iff_Stream = (ULONG)OpenClipboard(0);
	InitIFFasClip(iff);
	OpenIFF(iff, IFFF_READ);
	CHECK_EQ(ParseIFF(iff, IFFPARSE_SCAN), IFFERR_READ);
	CloseIFF(iff);
	for (int i = 0; i < 2; i++) { /* the read must not hold off the second write */
		OpenIFF(iff, IFFF_WRITE);
		write_sample(iff);
		OpenIFF(iff, IFFF_READ);
		read_sample(iff);
	}
	CloseClipboard((APTR)iff->iff_Stream);
	FreeIFF(iff);
}

static long scan(const char *data, long size)
{
	memcpy(file, data, length = size);
	struct IFFHandle *iff = open_memory(IFFF_RSEEK, IFFF_READ);
	long result = ParseIFF(iff, IFFPARSE_SCAN);
	done(iff);
	return result;
}
#define SCAN(data) scan(data, sizeof data - 1)

static void mistakes(void)
{
	CHECK_EQ(SCAN(""), IFFERR_READ);
	CHECK_EQ(SCAN("This is text"), IFFERR_NOTIFF);
	CHECK_EQ(SCAN("FORM\0\0\0\4ilbm"), IFFERR_MANGLED);
	CHECK_EQ(SCAN("FORM\0\0\0\5ILBMx"), IFFERR_MANGLED);
	CHECK_EQ(SCAN("FORM\0\0\0\14ILBMBODY\0\0\0\2xx"), IFFERR_MANGLED);
	CHECK_EQ(SCAN("FORM\0\0\0\14ILBM BAD\0\0\0\0"), IFFERR_SYNTAX);
	CHECK_EQ(SCAN("LIST\0\0\0\14ILBMBODY\0\0\0\0"), IFFERR_SYNTAX);
	CHECK_EQ(SCAN("FORM\0\0\0\20ILBMPROP\0\0\0\4ILBM"), IFFERR_SYNTAX);
	CHECK_EQ(SCAN("FORM\0\0\0\20ILBMBODY\0\0\0\4x"), IFFERR_SEEK);

	struct IFFHandle *iff = open_memory(0, IFFF_WRITE);
	CHECK_EQ(PushChunk(iff, 0, ID("BODY"), 0), IFFERR_NOTIFF);
	CHECK_EQ(PushChunk(iff, ID("ILBM"), ID_FORM, -1), IFFERR_EOF);
	done(iff);
	iff = open_memory(0, IFFF_WRITE);
	CHECK_EQ(PushChunk(iff, ID("ILBM"), ID_FORM, 10), 0);
	CHECK_EQ(PushChunk(iff, ID("ILBM"), ID_PROP, -1), IFFERR_SYNTAX);
	CHECK_EQ(PushChunk(iff, 0, ID("BODY"), 0), IFFERR_WRITE);
	done(iff);
	iff = AllocIFF();
	CHECK(OpenIFF(iff, IFFF_READ) == IFFERR_NOHOOK && OpenIFF(NULL, 0) == IFFERR_NOMEM);
	FreeIFF(iff);
}

int main(void)
{
	char name[5];
	through_hook(IFFF_RSEEK, "I W8 W4 W8 W3 W1 S-8 W4 S4 W8 W3 W1 S-32 W4 S28 C ", "I R8 R4 R8 S4 R8 R3 R1 C ");
	long before = AvailMem(MEMF_ANY);
	through_hook(0, "I W8 W4 W8 W3 W1 W8 W3 W1 C ", "I R8 R4 R8 R4 R8 R3 R1 C ");
	mistakes();
	CHECK_EQ(AvailMem(MEMF_ANY), before);
	through_system();
	CHECK(GoodID(ID("(c) ")) && GoodID(ID_NULL) && !GoodID(ID(" ABC")) && !GoodID(ID("ABC\x7f")));
	CHECK(GoodType(ID("8SVX")) && !GoodType(ID("ILbM")));
	CHECK_STR(IDtoStr(ID_CAT, name), "CAT ");
	return 0;
}

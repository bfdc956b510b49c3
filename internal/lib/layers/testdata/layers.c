/* Layers as a program sees them: ClipRects, hooks, updates and locks. */
#include <check.h>

static struct Layer_Info *info;
static struct BitMap *bitmap;
static struct RastPort screen;

struct BackfillMessage {
	struct Layer *layer;
	struct Rectangle bounds;
	LONG x, y;
};

/* Fills with the pen in h_Data. */
static void backfill(struct Hook *hook, struct RastPort *rp, struct BackfillMessage *message)
{
	struct RastPort plain = *rp;
	plain.Layer = NULL;
	SetAPen(&plain, (ULONG)hook->h_Data);
	RectFill(&plain, message->bounds.MinX, message->bounds.MinY, message->bounds.MaxX, message->bounds.MaxY);
}

static struct Hook five = {{0}, (void *)HookEntry, (void *)backfill, (APTR)5};
static struct Hook six = {{0}, (void *)HookEntry, (void *)backfill, (APTR)6};

static int area(struct Layer *layer, int obscured)
{
	int sum = 0;
	for (struct ClipRect *cr = layer->ClipRect; cr; cr = cr->Next)
		if (!cr->lobs == !obscured)
			sum += (cr->bounds.MaxX - cr->bounds.MinX + 1) * (cr->bounds.MaxY - cr->bounds.MinY + 1);
	return sum;
}

static void test_refresh(void)
{
	struct Layer *simple = CreateUpfrontLayer(info, bitmap, 0, 0, 39, 39, LAYERSIMPLE, NULL);
	struct Layer *smart = CreateUpfrontHookLayer(info, bitmap, 30, 30, 69, 69, LAYERSMART, &five, NULL);

	CHECK_EQ(area(simple, 1), 100);
	CHECK_EQ(area(simple, 0), 1500);
	CHECK(WhichLayer(info, 35, 35) == smart);
	CHECK(WhichLayer(info, 99, 0) == NULL);
	CHECK_EQ(ReadPixel(&screen, 35, 35), 5);
	CHECK_EQ(ReadPixel(simple->rp, 35, 35), -1);

	CHECK(BehindLayer(0, smart));
	CHECK_EQ(ReadPixel(smart->rp, 0, 0), 5);
	CHECK(simple->Flags & LAYERREFRESH);
	CHECK(BeginUpdate(simple));
	CHECK_EQ(area(simple, 0), 100);
	SetRast(simple->rp, 2);
	EndUpdate(simple, TRUE);
	CHECK_EQ(ReadPixel(&screen, 35, 35), 2);
	CHECK_EQ(ReadPixel(&screen, 29, 35), 0);
	CHECK(simple->DamageList->RegionRectangle == NULL);

	CHECK(InstallLayerHook(smart, &six) == &five);
	CHECK(SizeLayer(0, smart, 10, 0));
	CHECK_EQ(ReadPixel(smart->rp, 45, 0), 6);
	EraseRect(smart->rp, 0, 0, 0, 0); /* in the backing store */
	CHECK(UpfrontLayer(0, smart));
	CHECK_EQ(ReadPixel(&screen, 30, 30), 6);
	CHECK_EQ(ReadPixel(&screen, 31, 30), 5);

	CHECK(InstallLayerInfoHook(info, &five) == LAYERS_BACKFILL);
	CHECK(MoveLayer(0, simple, 0, 1));
	CHECK_EQ(ReadPixel(&screen, 0, 0), 5);
	CHECK(MoveLayerInFrontOf(simple, smart));
	CHECK(info->top_layer == simple && simple->back == smart && smart->front == simple);
	CHECK(!MoveSizeLayer(smart, 0, 0, -100, 0));

	SortLayerCR(smart, 0, -1);
	CHECK(smart->ClipRect->bounds.MaxY == 69);
	DoHookClipRects(&six, simple->rp, NULL);
	CHECK_EQ(ReadPixel(&screen, 1, 1), 6);
	CHECK(DeleteLayer(0, smart) && DeleteLayer(0, simple));
}

static void test_super(void)
{
	struct BitMap *super = AllocBitMap(80, 80, 3, BMF_CLEAR, NULL);
	struct Layer *layer = CreateBehindLayer(info, bitmap, 10, 10, 29, 29, LAYERSMART | LAYERSUPER, super);
	struct Region *clip = NewRegion();
	struct Rectangle corner = {0, 0, 4, 4};

	SetAPen(layer->rp, 3);
	WritePixel(layer->rp, 50, 50);
	ScrollLayer(0, layer, 45, 45);
	CHECK_EQ(ReadPixel(&screen, 15, 15), 3);

	OrRectRegion(clip, &corner);
	CHECK(InstallClipRegion(layer, clip) == NULL);
	SetRast(layer->rp, 1);
	CHECK(InstallClipRegion(layer, NULL) == clip);
	CHECK_EQ(ReadPixel(&screen, 14, 14), 1);
	CHECK_EQ(ReadPixel(&screen, 15, 15), 3);
	DisposeRegion(clip);
	DeleteLayer(0, layer);
	CHECK_EQ(super->Planes[0][45 * super->BytesPerRow + 5], 0x07);
	FreeBitMap(super);
}

static void test_swap(void)
{
	struct ClipRect cr = {.bounds = {20, 0, 23, 0}, .BitMap = AllocBitMap(16, 1, 3, BMF_CLEAR, NULL)};

	SetRast(&screen, 1);
	SwapBitsRastPortClipRect(&screen, &cr);
	CHECK_EQ(ReadPixel(&screen, 20, 0), 0);
	CHECK_EQ(cr.BitMap->Planes[0][0], 0x0f);
	FreeBitMap(cr.BitMap);
}

static struct Layer *locked;
static volatile int drawn;

static void painter(void)
{
	SetRast(locked->rp, 4);
	drawn = 1;
}

static void test_locks(void)
{
	LockLayers(info);
	locked = CreateBehindHookLayer(info, bitmap, 0, 0, 9, 9, LAYERSIMPLE, LAYERS_NOBACKFILL, NULL);
	CHECK_EQ(ReadPixel(&screen, 0, 0), 1);
	CreateTask("painter", 10, painter, 4096);
	LockLayer(0, locked);
	UnlockLayers(info);
	CHECK(!drawn);
	UnlockLayer(locked);
	CHECK(drawn);
	LockLayerInfo(info);
	CHECK(info->Lock.ss_Owner == FindTask(NULL));
	UnlockLayerInfo(info);
	DeleteLayer(0, locked);
}

int main(void)
{
	struct Layer_Info old;
	ULONG before;

	GfxBase = (void *)OpenLibrary("graphics.library", 39);
	LayersBase = OpenLibrary("layers.library", 39);
	bitmap = AllocBitMap(100, 100, 3, BMF_CLEAR, NULL);
	InitRastPort(&screen);
	screen.BitMap = bitmap;

	before = AvailMem(MEMF_ANY);
	info = NewLayerInfo();
	test_refresh();
	test_super();
	test_swap();
	DisposeLayerInfo(info);
	CHECK_EQ(AvailMem(MEMF_ANY), before);

	InitLayers(info = &old);
	CHECK(FattenLayerInfo(info));
	test_locks();
	ThinLayerInfo(info);
	return 0;
}

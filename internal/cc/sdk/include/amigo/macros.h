/* The system's macros that take arguments. */
#ifndef AMIGO_MACROS_H
#define AMIGO_MACROS_H

#define DOSNAME "dos.library"
#define TIMERNAME "timer.device"
#define TD_NAME "trackdisk.device"
#define AUDIONAME "audio.device"
#define SERIALNAME "serial.device"

#define BADDR(bptr) ((APTR)((ULONG)(bptr) << 2))
#define MKBADDR(address) ((BPTR)((ULONG)(address) >> 2))
#define MAKE_ID(a, b, c, d) ((ULONG)(a) << 24 | (ULONG)(b) << 16 | (ULONG)(c) << 8 | (ULONG)(d))

#define IsListEmpty(list) (((struct List *)(list))->lh_TailPred == (struct Node *)(list))
#define IsMsgPortEmpty(port) IsListEmpty(&(port)->mp_MsgList)

#define RASSIZE(width, height) ((ULONG)(height) * (((ULONG)(width) + 15) / 16 * 2))
#define SetOPen(rp, pen) ((rp)->AOlPen = (pen), (rp)->Flags |= AREAOUTLINE)
#define SetDrPt(rp, pattern) ((rp)->LinePtrn = (pattern), (rp)->Flags |= FRST_DOT, (rp)->linpatcnt = 15)
#define SetAfPt(rp, pattern, size) ((rp)->AreaPtrn = (UWORD *)(pattern), (rp)->AreaPtSz = (size))
#define SetWrMsk(rp, mask) ((rp)->Mask = (mask))
#define BNDRYOFF(rp) ((rp)->Flags &= ~AREAOUTLINE)
#define DrawCircle(rp, x, y, radius) DrawEllipse(rp, x, y, radius, radius)
#define AreaCircle(rp, x, y, radius) AreaEllipse(rp, x, y, radius, radius)

#define MENUNUM(number) ((number) & 0x1f)
#define ITEMNUM(number) ((number) >> 5 & 0x3f)
#define SUBNUM(number) ((number) >> 11 & 0x1f)
#define FULLMENUNUM(menu, item, sub) (((menu) & 0x1f) | ((item) & 0x3f) << 5 | ((sub) & 0x1f) << 11)

#define OCLASS(object) (((struct _Object *)(object) - 1)->o_Class)
#define INST_DATA(class, object) ((APTR)((UBYTE *)(object) + (class)->cl_InstOffset))

/* ARGS(1, "two") is an array of long words, as RawDoFmt and tag lists want. */
#define ARGS(...) ((APTR)(const volatile void *[]){__VA_ARGS__})

#endif

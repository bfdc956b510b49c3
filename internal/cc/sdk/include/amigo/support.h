/* What the start-up code, amiga.lib and debug.lib give a program. */
#ifndef AMIGO_SUPPORT_H
#define AMIGO_SUPPORT_H

/* The start-up code sets these, SysBase and DOSBase (NULL if there is no dos). */
extern const char *CommandLine; /* a0 at entry: ends with a newline */
extern long CommandLength;      /* d0 at entry */
extern struct WBStartup *WBenchMsg;

void NewList(void *list);
struct MsgPort *CreatePort(CONST_STRPTR name, LONG priority);
void DeletePort(struct MsgPort *port);
APTR CreateExtIO(struct MsgPort *port, ULONG size);
void DeleteExtIO(APTR request);
#define CreateStdIO(port) ((struct IOStdReq *)CreateExtIO(port, sizeof(struct IOStdReq)))
#define DeleteStdIO(request) DeleteExtIO(request)
void BeginIO(APTR request);
struct Task *CreateTask(CONST_STRPTR name, LONG priority, APTR entry, ULONG stackSize);
void DeleteTask(struct Task *task);
void AddTOF(struct Isrvstr *server, APTR function, APTR argument);
void RemTOF(struct Isrvstr *server);

extern ULONG RangeSeed;
ULONG FastRand(ULONG seed);
ULONG RangeRand(ULONG limit);

FFP afp(const char *text);
FFP dbf(ULONG exponent, LONG mantissa);
LONG fpa(FFP number, char text[16]);
void arnd(LONG place, LONG exponent, char text[16]);
void fpbcd(FFP number, char bcd[8]);

/* As a hook's h_Entry, HookEntry calls the C function h_SubEntry(hook, object, message). */
ULONG HookEntry();
ULONG CallHookA(struct Hook *hook, APTR object, APTR message);
ULONG CoerceMethodA(Class *class, APTR object, APTR message);
ULONG DoMethodA(APTR object, APTR message);
ULONG DoSuperMethodA(Class *class, APTR object, APTR message);
#define CallHook(hook, object, ...) CallHookA(hook, object, ARGS(__VA_ARGS__))
#define CoerceMethod(class, object, ...) CoerceMethodA(class, object, ARGS(__VA_ARGS__))
#define DoMethod(object, ...) DoMethodA(object, ARGS(__VA_ARGS__))
#define DoSuperMethod(class, object, ...) DoSuperMethodA(class, object, ARGS(__VA_ARGS__))

/* The debug console, which needs only exec. KPrintF formats as printf does. */
void KPutChar(LONG c);
void KPutStr(const char *text);
void KPrintF(const char *format, ...);
LONG KMayGetChar(void);
LONG KGetChar(void);
LONG KGetNum(void);
LONG KCmpStr(const char *a, const char *b);
#define KPrintf KPrintF
#define kprintf KPrintF
#define kputs KPutStr
#define kputc KPutChar
#define kgetc KGetChar

#endif

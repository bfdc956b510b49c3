/* A library that counts the calls of its one function. */
#include "module.h"

RESIDENT(NT_LIBRARY, "count.library");

static long calls;

static void stop(void) {}
long init(struct Library *base, BPTR list) { return segments = list, (long)base; }
long open(struct Library *base) { return base->lib_OpenCnt++, (long)base; }
long count(void) { return ++calls; }
REGISTER_ENTRY(Init, init, d0, a0);
REGISTER_ENTRY(Open_, open, a6);

static const APTR functions[] = {Open_, Close_, Expunge, NULL, count, (APTR)-1};
const APTR automatic[] = {(APTR)sizeof(struct Library), (APTR)functions, NULL, Init};

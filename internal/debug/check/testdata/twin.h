/* Each program here is faulty, and is its own corrected twin when it is given an
 * argument. A comment "KIND: TEXT" marks a line that must be reported, and one
 * such as "freed" the line that the report must give for that event. */
#include <amiga.h>

#define CORRECTED (CommandLength > 1)

static volatile long sink;
#define use(value) (sink = (long)(value))

/* All of the system: every structure, constant and library function.
 *
 * In assembly it gives the constants, the vectors (_LVOOpen), the offsets of
 * fields (ln_Name, Window_Width) and the sizes of structures (Node_SIZEOF). */
#ifndef AMIGA_H
#define AMIGA_H

#include <amigo/constants.h>

#ifdef __ASSEMBLER__
#include <amigo/offsets.h>
#else
#include <amigo/types.h>

#include <amigo/structs.h>

#include <amigo/call.h>
#include <amigo/functions.h>
#include <amigo/macros.h>
#include <amigo/support.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#endif

#endif

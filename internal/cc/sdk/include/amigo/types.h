/* The system's basic types. */
#ifndef AMIGO_TYPES_H
#define AMIGO_TYPES_H

#include <stddef.h>

#define VOID void
#define CONST const
#define STATIC static
#define GLOBAL extern
#define IMPORT extern
#define REGISTER register

typedef signed char BYTE;
typedef unsigned char UBYTE, TEXT, BYTEBITS;
typedef short WORD, SHORT, BOOL, COUNT;
typedef unsigned short UWORD, USHORT, UCOUNT, WORDBITS;
typedef long LONG, BPTR, BSTR, FIXED;
typedef unsigned long ULONG, LONGBITS, CPTR, Tag, Object;
typedef float FLOAT;
typedef double DOUBLE;
typedef void *APTR;
typedef const void *CONST_APTR;
typedef UBYTE *STRPTR, *PLANEPTR, *ClassID;
typedef const UBYTE *CONST_STRPTR;
typedef struct tPoint Point;
typedef struct IClass Class;
typedef struct { ULONG MethodID; } *Msg;
typedef ULONG (*HOOKFUNC)();

/* The bits of a Motorola fast floating-point number, which gcc cannot compute with. */
typedef ULONG FFP;

/* Puts a variable in chip memory. */
#define __chip __attribute__((section(".data_chip")))

#endif

/* Checks for test programs. One that fails says so on the debug console, which
 * needs no dos, and turns a return code of 0 from main into 20. Each gives
 * whether it held. */
#ifndef CHECK_H
#define CHECK_H

#include <amiga.h>

#define CHECK(...) check_true(__FILE_NAME__, __LINE__, #__VA_ARGS__, !!(__VA_ARGS__))
#define CHECK_EQ(got, want) check_equal(__FILE_NAME__, __LINE__, #got, (long)(got), (long)(want))
#define CHECK_STR(got, want) check_string(__FILE_NAME__, __LINE__, #got, got, want)

/* The number of checks that failed, for a program without start-up code to return. */
extern long check_failures;

int check_true(const char *file, int line, const char *text, int held);
int check_equal(const char *file, int line, const char *text, long got, long want);
int check_string(const char *file, int line, const char *text, const void *got, const void *want);

#endif

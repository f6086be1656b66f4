// Lets bitlex difftest try the regexec of glibc, of musl or of TRE. Build it in one of these ways:
//
//     cc -o regexec examples/adapters/regexec.c
//     musl-gcc -o regexec examples/adapters/regexec.c
//     cc -o regexec -DTRE examples/adapters/regexec.c -ltre
//
// Then run:
//
//     bitlex difftest -- ./regexec
#include <locale.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef TRE
#include <tre/regex.h>
#else
#include <regex.h>
#endif

#include "case.h"

// Reports whether regcomp and regexec have flags for all that the line asks.
static bool is_posix(const char *line) {
	static const char *const others[] = {
		"\"crlf\":true", "\"boolean\":true", "\"greedy\":true", "\"tree\":true", "\"like\":",
	};
	for (size_t i = 0; i < sizeof others / sizeof *others; i++)
		if (has(line, others[i])) return false;
	return has(line, "\"syntax\":\"ere\"") || has(line, "\"syntax\":\"bre\"");
}

// Has the library read characters or bytes, as the line asks, and reports whether it can.
static bool set_encoding(const char *line) {
	return setlocale(LC_CTYPE, has(line, "\"utf8\":true") ? "C.UTF-8" : "C") != NULL;
}

static const char *error_name(int code) {
	switch (code) {
	case REG_BADBR: return "BADBR";
	case REG_BADRPT: return "BADRPT";
	case REG_EBRACE: return "EBRACE";
	case REG_EBRACK: return "EBRACK";
	case REG_ECOLLATE: return "ECOLLATE";
	case REG_ECTYPE: return "ECTYPE";
	case REG_EESCAPE: return "EESCAPE";
	case REG_EPAREN: return "EPAREN";
	case REG_ERANGE: return "ERANGE";
	case REG_ESPACE: return "ESPACE";
	case REG_ESUBREG: return "ESUBREG";
	default: return "BADPAT";
	}
}

static void print_error(int code) { printf("{\"want\":\"error:%s\"}\n", error_name(code)); }

static void print_groups(const regmatch_t *groups, size_t count) {
	printf("{\"want\":[");
	for (size_t i = 0; i < count; i++)
		printf("%s[%ld,%ld]", i > 0 ? "," : "", (long)groups[i].rm_so, (long)groups[i].rm_eo);
	puts("]}");
}

static void search(const regex_t *re, const char *line, const char *input) {
	int flags = 0;
	if (has(line, "\"notbol\":true")) flags |= REG_NOTBOL;
	if (has(line, "\"noteol\":true")) flags |= REG_NOTEOL;
	size_t count = re->re_nsub + 1;
	regmatch_t groups[count];
	int code = regexec(re, input, count, groups, flags);
	if (code == 0)
		print_groups(groups, count);
	else if (code == REG_NOMATCH)
		puts("{\"want\":\"nomatch\"}");
	else
		print_error(code);
}

static void answer(const char *line, const char *pattern, const char *input) {
	int flags = 0;
	if (has(line, "\"syntax\":\"ere\"")) flags |= REG_EXTENDED;
	if (has(line, "\"icase\":true")) flags |= REG_ICASE;
	if (has(line, "\"newline\":true")) flags |= REG_NEWLINE;
	regex_t re;
	int code = regcomp(&re, pattern, flags);
	if (code != 0) {
		print_error(code);
		return;
	}
	search(&re, line, input);
	regfree(&re);
}

static bool accepts(const char *line) { return is_posix(line) && set_encoding(line); }

int main(void) { serve(accepts, answer); }

// Lets bitlex difftest try the regexec of glibc, of musl or of TRE. Build it in one of these ways:
//
//     cc -o regexec examples/adapters/regexec.c
//     musl-gcc -o regexec examples/adapters/regexec.c
//     cc -o regexec -DTRE examples/adapters/regexec.c -ltre
//
// Then run:
//
//     bitlex difftest -- ./regexec
//
// It reads lines as bitlex writes them, with no space between the members.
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

// Reports whether the line has the member. A string cannot pass for one, as its quotes are escaped.
static bool has(const char *line, const char *member) { return strstr(line, member) != NULL; }

// Writes a character below U+10000 in UTF-8, and returns where it ends.
static char *put_utf8(char *to, unsigned c) {
	if (c < 0x80) {
		*to++ = c;
	} else if (c < 0x800) {
		*to++ = 0xC0 | c >> 6;
		*to++ = 0x80 | (c & 0x3F);
	} else {
		*to++ = 0xE0 | c >> 12;
		*to++ = 0x80 | (c >> 6 & 0x3F);
		*to++ = 0x80 | (c & 0x3F);
	}
	return to;
}

// Returns the number that the first so many hexadecimal digits make, of which there are at most 4.
static unsigned hexadecimal(const char *from, size_t count) {
	char digits[5] = {0};
	memcpy(digits, from, count);
	return strtoul(digits, NULL, 16);
}

// Returns the character that JSON writes as a backslash and this one.
static char unescape(char c) {
	switch (c) {
	case 'b': return '\b';
	case 'f': return '\f';
	case 'n': return '\n';
	case 'r': return '\r';
	case 't': return '\t';
	default: return c;
	}
}

// Decodes a JSON string from just after its opening quote, and returns where the text ends.
static char *decode_string(char *to, const char *from) {
	while (*from != '"') {
		if (from[0] != '\\') {
			*to++ = *from++;
		} else if (from[1] == 'u') {
			to = put_utf8(to, hexadecimal(from + 2, 4));
			from += 6;
		} else {
			*to++ = unescape(from[1]);
			from += 2;
		}
	}
	return to;
}

// Does the same for a string of hexadecimal digits.
static char *decode_hex(char *to, const char *from) {
	for (; *from != '"'; from += 2)
		*to++ = hexadecimal(from, 2);
	return to;
}

// Returns the text of the member NAME or NAME_hex, which the caller frees. It returns NULL if there
// is neither, or if the text holds a NUL, which would end it early in C.
static char *text_of(const char *line, const char *name) {
	char plain[32], hex[32];
	snprintf(plain, sizeof plain, "\"%s\":\"", name);
	snprintf(hex, sizeof hex, "\"%s_hex\":\"", name);
	char *text = calloc(strlen(line) + 1, 1);
	if (!text) abort();
	char *end = NULL;
	if (has(line, plain))
		end = decode_string(text, strstr(line, plain) + strlen(plain));
	else if (has(line, hex))
		end = decode_hex(text, strstr(line, hex) + strlen(hex));
	if (end == text + strlen(text)) return text;
	free(text);
	return NULL;
}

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

int main(void) {
	char *line = NULL;
	size_t size = 0;
	while (getline(&line, &size, stdin) > 0) {
		char *pattern = text_of(line, "pattern");
		char *input = text_of(line, "input");
		if (pattern && input && is_posix(line) && set_encoding(line))
			answer(line, pattern, input);
		else
			puts("{\"want\":\"unsupported\"}");
		fflush(stdout);
		free(pattern);
		free(input);
	}
	free(line);
	return 0;
}

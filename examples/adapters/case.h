// Answers the lines of a case file as bitlex writes them, with no space between the members.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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

// Answers each case of standard input, and flushes. It calls answer only if accepts takes the line.
static void serve(bool accepts(const char *line), void answer(const char *line, const char *pattern, const char *input)) {
	char *line = NULL;
	size_t size = 0;
	while (getline(&line, &size, stdin) > 0) {
		char *pattern = text_of(line, "pattern");
		char *input = text_of(line, "input");
		if (pattern && input && accepts(line))
			answer(line, pattern, input);
		else
			puts("{\"want\":\"unsupported\"}");
		fflush(stdout);
		free(pattern);
		free(input);
	}
	free(line);
}

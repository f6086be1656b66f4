// Lets bitlex difftest try the C library's regexec:
//
//     cc -o regexec examples/adapters/regexec.c && bitlex difftest -- ./regexec
#include <regex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Returns the string after key. Generated cases use no escape but \n, \\ and \".
static char *field(const char *line, const char *key) {
	const char *from = strstr(line, key);
	if (!from) exit(1);
	char *text = calloc(strlen(line), 1), *to = text;
	for (from += strlen(key); *from && *from != '"'; from++)
		*to++ = *from != '\\' ? *from : *++from == 'n' ? '\n' : *from;
	return text;
}

static int flag(const char *line, const char *member, int value) { return strstr(line, member) ? value : 0; }

static void answer(const char *line, const char *pattern, const char *input) {
	regex_t re;
	if (regcomp(&re, pattern, flag(line, "\"syntax\":\"ere\"", REG_EXTENDED) |
	            flag(line, "\"icase\":true", REG_ICASE) | flag(line, "\"newline\":true", REG_NEWLINE))) {
		puts("{\"want\":\"error:BADPAT\"}");
		return;
	}
	regmatch_t groups[re.re_nsub + 1];
	if (regexec(&re, input, re.re_nsub + 1, groups,
	            flag(line, "\"notbol\":true", REG_NOTBOL) | flag(line, "\"noteol\":true", REG_NOTEOL))) {
		puts("{\"want\":\"nomatch\"}");
	} else {
		for (size_t i = 0; i <= re.re_nsub; i++)
			printf("%s[%d,%d]", i ? "," : "{\"want\":[", (int)groups[i].rm_so, (int)groups[i].rm_eo);
		puts("]}");
	}
	regfree(&re);
}

int main(void) {
	char *line = NULL;
	for (size_t size = 0; getline(&line, &size, stdin) > 0; fflush(stdout)) {
		char *pattern = field(line, "\"pattern\":\""), *input = field(line, "\"input\":\"");
		answer(line, pattern, input);
		free(pattern);
		free(input);
	}
	return 0;
}

// What each flex scanner shares. Two NULs end each input of the file.
#define SCANNER
#include "worker.h"
#define TOKEN(kind) add(yytext - input, yytext - input + yyleng, kind)

int yylex(void);
static char *input;
static long *ends, inputs;

static void prepare(char **args) {
	(void)args;
	ends = calloc(size / 2 + 1, sizeof *ends);
	for (long i = 0; i <= size; i++)
		if (!text[i] && !text[i + 1]) ends[inputs++] = ++i + 1;
}

static void work(void) {
	input = text;
	for (long n = 0; n < inputs; input = text + ends[n++]) {
		YY_BUFFER_STATE buffer = yy_scan_buffer(input, text + ends[n] - input);
		yylex();
		yy_delete_buffer(buffer);
	}
}

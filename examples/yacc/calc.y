%{
package main
%}

%union {
	n int
}
%token <n> NUMBER
%type <n> expr
%left '+' '-'
%left '*'

%%

top:	expr		{ yylex.(*tokens).result = $1 }

expr:	NUMBER
|	expr '+' expr	{ $$ = $1 + $3 }
|	expr '-' expr	{ $$ = $1 - $3 }
|	expr '*' expr	{ $$ = $1 * $3 }
|	'(' expr ')'	{ $$ = $2 }

/* The tokens of a calculator, for flex and for bitlex import. */
%option noyywrap nodefault
%{
#include <stdlib.h>
enum { NUMBER = 258, NAME, PRINT, BAD, OPEN_COMMENT };
double value;
%}
%x COMMENT

digits   [0-9]+
exponent [eE][-+]?{digits}

%%
"print"                          return PRINT;
[[:alpha:]_][[:alnum:]_]*        return NAME;
{digits}("."{digits})?{exponent}? { value = atof(yytext); return NUMBER; }
[-+*/()=]                        return yytext[0];
\n                               return '\n';
[ \t\r]+                         ;
"/*"                             BEGIN(COMMENT);
.                                return BAD;

<COMMENT>{
    "*/"                         BEGIN(INITIAL);
    .|\n                         ;
    <<EOF>>                      { BEGIN(INITIAL); return OPEN_COMMENT; }
}

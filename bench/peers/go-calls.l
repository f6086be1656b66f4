/* go-calls.lex for flex. */
%option noyywrap nounput noinput
%{
#include "scanner.h"
%}
exponent [eE][-+]?[0-9_]+
hex      0[xX][0-9a-fA-F_]*(\.[0-9a-fA-F_]*)?([pP][-+]?[0-9_]+)?
decimal  [0-9][0-9_]*(\.[0-9_]*)?{exponent}?|\.[0-9][0-9_]*{exponent}?
%%
"//".*|"/*"([^*]|\*+[^*/])*\*+"/" TOKEN(1);
break|case|chan|const|continue|default|defer|else|fallthrough|for|func|go|goto|if|import|interface|map|package|range|return|select|struct|switch|type|var TOKEN(2);
[A-Za-z_\x80-\xff][A-Za-z0-9_\x80-\xff]* TOKEN(3);
({hex}|0[bBoO][0-7_]+|{decimal})i? TOKEN(4);
\"([^"\\\n]|\\.)*\"|`[^`]*` TOKEN(5);
\x27([^\x27\\\n]|\\.)+\x27 TOKEN(6);
([-+*/%&|^<>=!:]|"<<"|">>"|"&^")=?|"&&"|"||"|"<-"|"++"|"--"|"..."|[()\[\]{},.;~] TOKEN(7);
[A-Za-z0-9_]+"()"|[A-Za-z0-9_]+" "+[A-Za-z0-9_]+"()" TOKEN(8);
[ \t\r\n]+
. return 1;
%%

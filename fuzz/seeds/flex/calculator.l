%{
#include "parser.h"
%}
%option noyywrap case-insensitive
DIGIT [0-9]
NAME  [[:alpha:]_][a-z0-9_]*
%%
  /* Keywords come first. */
"let"     |
"var"     return LET;
{DIGIT}+(\.{DIGIT}{1,3})? {
    yylval = atof(yytext);
    return (NUM);
}
{NAME}    { return ID; }
\"[^"\n]*\"  return STRING;
\n        return '\n';
[ \t\x0d]+ ;
.         return yytext[0];
<<EOF>>   return 0;
%%
int main(void) { return yyparse(); }

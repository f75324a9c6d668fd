%{ int f(); %}
%define lr.type ielr
%expect 1
%union { int n; }
%token <n> NUM 258 "number" END 0
%left '\x2b' '-'
%nonassoc "<="
%precedence NEG
%start top
%%
top[t]: { begin('}'); } sum '\n' | error ;
sum: sum[l] '+' sum { /* } */ } | sum "<=" sum
   | '-' sum %prec NEG | "number" | %empty ;
idle: idle 'x' ;
%%
int main(void) { return 0; }

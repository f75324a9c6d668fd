%{ let f = '}' %}
%token <int -> int> N
%token PLUS "+" TIMES COMMA L R EOF
%left PLUS
%left TIMES
%start <int> top
%%
(* it isn't (* nested *) *)
top: s = sum; EOF { s }
sum:
| n = N { n }
| l = sum o = op r = sum { o l r }
| L xs = separated_list(COMMA, sum) R | L twice(N?) "+"* R %prec PLUS { "}" }
%inline op: "+" { (+) } | TIMES { {|}|} }
twice(X): X X { () }
let other := ~ = sum; <> | L; option(N | R); { 0 }
%%
let g = ()

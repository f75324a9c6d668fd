grammar Sums;
options { language = Java; }
tokens { EXTRA }
@header { import a.b; /* } */ }
top returns [int v] : sum EOF ;
sum : <assoc=right> l=sum '^' r=sum # Power
    | sum op=('+' | MINUS) sum { go("}"); } # Add
    | '(' items+=sum (',' sum)*? ')' # List
    | {ok()}? NUM+ ~MINUS . # Number
    ;
MINUS : '-' ;
fragment DIGIT : [0-9] ;
NUM : DIGIT+ ; // a comment
WS : [ \t\r\n]+ -> skip ;

/* A small language with two ambiguities. An `else` may belong to either of two `if`s, and in a parameter
   `shared (int)` is either one type or a qualifier before the parameters of an unnamed function. */

%token NAME NUMBER INT BOOL SHARED CONST
%token IF ELSE WHILE RETURN AND OR EQUALS
%start program

%%

program     : definition | program definition ;
definition  : specifiers declarator block | declaration ;
declaration : specifiers declarator ';' | specifiers declarator '=' expression ';' ;

specifiers  : specifier | specifier specifiers ;
specifier   : INT | BOOL | CONST | SHARED | SHARED '(' specifiers ')' ;
declarator  : NAME | declarator '(' parameters ')' | declarator '[' expression ']' ;
parameters  : parameter | parameters ',' parameter ;
parameter   : specifiers | specifiers declarator | specifiers '(' parameters ')' ;

block       : '{' items '}' ;
items       : %empty | items declaration | items statement ;
statement   : block
            | expression ';'
            | IF '(' expression ')' statement
            | IF '(' expression ')' statement ELSE statement
            | WHILE '(' expression ')' statement
            | RETURN expression ';'
            ;

expression  : disjunction | unary '=' expression ;
disjunction : conjunction | disjunction OR conjunction ;
conjunction : comparison | conjunction AND comparison ;
comparison  : sum | sum EQUALS sum | sum '<' sum ;
sum         : product | sum '+' product | sum '-' product ;
product     : unary | product '*' unary | product '/' unary ;
unary       : postfix | '-' unary | '!' unary ;
postfix     : primary | postfix '[' expression ']' | postfix '(' arguments ')' ;
arguments   : expression | arguments ',' expression ;
primary     : NAME | NUMBER | '(' expression ')' ;

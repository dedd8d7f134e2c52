%token NUMBER "number"
%left '+'
%%
sum : sum '+' sum     { $$ = $1 + $3; }
    | '(' { depth++; } sum ')'
    | NUMBER
    ;

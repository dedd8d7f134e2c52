; Whether a bare word is a terminal depends on the whole file, so only what a
; line shows by itself is coloured here.

[(comment) (block_comment)] @comment

(directive_name) @keyword.directive

(string) @string

(weight) @number

(bar) @operator

(rule (head) . (arrow) @operator)

(angle_name) @type

(head (word) @type)

((word) @constant.builtin
  (#any-of? @constant.builtin "ε" "ϵ" "ɛ" "λ" "Λ" "eps" "epsilon"))

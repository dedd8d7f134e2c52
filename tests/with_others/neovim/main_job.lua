local editor = require("editor")

editor.open()
assert(editor.codes() == "dead-alternative non-generating unreachable useless", editor.codes())

local hover = editor.hover("^Lost")
assert(hover:find("`Lost` is useless. It is reached only through `Start → Stuck Lost`", 1, true), hover)

editor.convert_to_cnf()

vim.cmd.undo()
assert(editor.text() == table.concat(vim.fn.readfile(arg[2]), "\n"), "one undo brings the file back")

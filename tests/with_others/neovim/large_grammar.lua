local editor = require("editor")

editor.open()
assert(editor.codes() == "", editor.codes())
editor.convert_to_cnf()

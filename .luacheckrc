std = "luajit"
globals = { "vim" }
exclude_files = { "target", "**/node_modules" }

-- The tree-sitter parser. Without it, the server's semantic tokens still colour the file.
local M = {}

---@return boolean
function M.is_built()
  return vim.treesitter.language.add("cfgrammar") == true
end

---@param buffer integer
function M.highlight(buffer)
  if M.is_built() then
    vim.treesitter.start(buffer, "cfgrammar")
  end
end

--- `$CC` may hold options, or be a path with a space in it.
---@return string[]
local function compiler()
  local named = vim.env.CC or "" ---@type string
  local candidates = named ~= "" and { { named }, vim.split(vim.trim(named), "%s+") }
    or { { "cc" }, { "gcc" }, { "clang" }, { "cl" }, { "zig", "cc" } }
  for _, command in ipairs(candidates) do
    if vim.fn.executable(command[1] or "") == 1 then
      return command
    end
  end
  error("cfg-lsp: the parser needs a C compiler. Install one, or name it in $CC.", 0)
end

---@param source string
---@param library string
---@return string[]
local function command_to_compile(source, library)
  local command, file = compiler(), source .. "/parser.c"
  local name = vim.fs.basename(command[1] or ""):lower():gsub("%.exe$", "")
  if name == "cl" or name == "clang-cl" then
    vim.list_extend(command, { "/nologo", "/O2", "/utf-8", "/LD", "/I" .. source, file })
    return vim.list_extend(command, { "/link", "/out:" .. library })
  end
  vim.list_extend(command, vim.fn.has("win32") == 1 and {} or { "-fPIC" })
  return vim.list_extend(command, { "-O2", "-shared", "-I", source, file, "-o", library })
end

--- Compiles the parser of the checkout that this plugin is part of.
function M.build()
  local this_file = vim.api.nvim_get_runtime_file("lua/cfg_lsp/parser.lua", false)[1]
  local source = vim.fs.normalize(vim.fn.resolve(this_file or "") .. "/../../../../../tree-sitter-cfg/src")
  if vim.fn.filereadable(source .. "/parser.c") == 0 then
    error("cfg-lsp: " .. source .. " is missing. The plugin must be in a checkout of cfg-lsp.", 0)
  end
  local folder = vim.fn.stdpath("data") .. "/site/parser"
  vim.fn.mkdir(folder, "p")
  local library = folder .. "/cfgrammar.so"
  -- A library that is loaded must not be written over. Windows lets it be moved, but not replaced or deleted.
  local builds = vim.fn.stdpath("data") .. "/cfg-lsp-build"
  local scratch = builds .. "/" .. vim.fn.rand()
  vim.fn.mkdir(scratch, "p")
  local result = vim.system(command_to_compile(source, scratch .. "/new.so"), { text = true, cwd = scratch }):wait()
  if result.code ~= 0 then
    error("cfg-lsp: the parser did not compile.\n" .. (result.stdout or "") .. (result.stderr or ""), 0)
  end
  vim.fn.rename(library, scratch .. "/old.so")
  if vim.fn.rename(scratch .. "/new.so", library) ~= 0 then
    error("cfg-lsp: " .. library .. " cannot be replaced.", 0)
  end
  vim.fn.delete(builds, "rf")

  vim.treesitter.language.add("cfgrammar", { path = library })
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.bo[buffer].filetype == "cfgrammar" then
      M.highlight(buffer)
    end
  end
  vim.notify("cfg-lsp: built " .. library)
end

return M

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
  local compiler = vim.env.CC or "cc"
  if vim.fn.executable(compiler) == 0 then
    error("cfg-lsp: the parser needs a C compiler. Install one, or name it in $CC.", 0)
  end
  -- Writing over a library that is loaded would crash the editor.
  local command = { compiler, "-O2", "-shared", "-fPIC", "-I", source, source .. "/parser.c", "-o", library .. ".new" }
  local result = vim.system(command, { text = true }):wait()
  if result.code ~= 0 then
    error("cfg-lsp: the parser did not compile.\n" .. (result.stderr or ""), 0)
  end
  assert(os.rename(library .. ".new", library))

  vim.treesitter.language.add("cfgrammar", { path = library })
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.bo[buffer].filetype == "cfgrammar" then
      M.highlight(buffer)
    end
  end
  vim.notify("cfg-lsp: built " .. library)
end

return M

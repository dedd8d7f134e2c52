-- What a user does in Neovim, with the plugin on the runtime path. The script's arguments are the binary and a grammar.
local binary, grammar = arg[1], arg[2]
local M = {}

local published

function M.wait(what, condition)
  assert(vim.wait(60000, condition, 10), "gave up waiting for " .. what)
end

--- The codes of the diagnostics for the buffer as it is now.
function M.codes()
  local buffer = vim.api.nvim_get_current_buf()
  M.wait("diagnostics", function()
    return published == vim.lsp.util.buf_versions[buffer]
  end)
  local codes = vim.tbl_map(function(diagnostic)
    return diagnostic.code
  end, vim.diagnostic.get(buffer))
  table.sort(codes)
  return table.concat(codes, " ")
end

vim.lsp.config("cfg_lsp", {
  cmd = { binary, "server" },
  handlers = {
    ["textDocument/publishDiagnostics"] = function(err, result, context)
      vim.lsp.diagnostic.on_publish_diagnostics(err, result, context)
      published = result.version
    end,
  },
})

--- Opens the script's grammar, or another file.
function M.open(file)
  published = nil
  vim.cmd.edit({ vim.fn.fnameescape(file or grammar), bang = true })
  vim.bo.readonly = false
end

function M.text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, true), "\n")
end

--- The text of the window that hovering `word` opens.
function M.hover(word)
  assert(vim.fn.search(word) > 0)
  vim.lsp.buf.hover()
  M.wait("the hover", function()
    return vim.b.lsp_floating_preview
  end)
  return M.text(vim.api.nvim_win_get_buf(vim.b.lsp_floating_preview))
end

function M.apply(title)
  local tick = vim.b.changedtick
  vim.lsp.buf.code_action({
    apply = true,
    filter = function(action)
      return action.title == title
    end,
  })
  M.wait(title, function()
    return vim.b.changedtick ~= tick
  end)
end

--- What the command line prints for the buffer.
function M.run(...)
  return vim.system({ binary, ... }, { stdin = M.text() .. "\n" }):wait().stdout
end

function M.convert_to_cnf()
  local expected = M.run("convert", "-", "--to", "cnf")
  M.apply("Convert to Chomsky normal form (CNF)")
  assert(M.text() .. "\n" == expected, "the buffer differs from what the command line prints")
  assert(vim.json.decode(M.run("info", "-", "--format", "json")).forms.cnf)
  assert(M.codes() == "", M.codes())
end

return M

-- The commands that have the server write a page or a file, and show it.
local server = require("cfg_lsp.server")

local M = {}

---@param buffer integer
---@param command string
---@param argument string?
function M.request(buffer, command, argument)
  local client = server.client(buffer)
  if not client then
    return server.complain(server.NOT_RUNNING)
  end
  local params = { command = command, arguments = { vim.uri_from_bufnr(buffer), argument } }
  client:request("workspace/executeCommand", params, function(err)
    if err then
      server.complain(err.message)
    end
  end, buffer)
end

--- Neovim would show a page in place of the grammar, and it belongs beside it.
---@param _ lsp.ResponseError?
---@param params lsp.ShowDocumentParams
---@param context lsp.HandlerContext
---@return lsp.ShowDocumentResult
function M.show(_, params, context)
  if params.selection then
    return vim.lsp.handlers["window/showDocument"](nil, params, context) --[[@as lsp.ShowDocumentResult]]
  elseif params.external then
    -- Whether a browser opens cannot be known, so the place is given too.
    vim.notify("The report is in " .. vim.uri_to_fname(params.uri))
    return { success = vim.ui.open(params.uri) ~= nil }
  end
  -- A worked solution is only to be read. Any other file is the user's own.
  local is_page = vim.endswith(params.uri, ".md")
  vim.cmd((is_page and "vertical sview " or "vsplit ") .. vim.fn.fnameescape(vim.uri_to_fname(params.uri)))
  if is_page then
    vim.bo.bufhidden = "wipe"
    vim.wo[0][0].linebreak = true
  end
  return { success = true }
end

return M

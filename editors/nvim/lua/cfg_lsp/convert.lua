-- :CfgConvert
local server = require("cfg_lsp.server")

local complain = server.complain

local M = {}

--- A form follows it in the kind of its action, and `.drop-empty` may follow that.
M.PREFIX = "refactor.rewrite."

--- Kinds nest, so asking for `cnf` could give `cnf.drop-empty`. Without ε, the two are the same.
---@param actions lsp.CodeAction[]
---@param form string
---@return lsp.CodeAction?
local function choose(actions, form)
  for _, name in ipairs({ form, (form:gsub("%.drop%-empty$", "")) }) do
    for _, action in ipairs(actions) do
      if action.kind == M.PREFIX .. name then
        return action
      end
    end
  end
  return nil
end

---@param client vim.lsp.Client
---@param action lsp.CodeAction
---@param buffer integer
local function apply(client, action, buffer)
  local version = vim.b[buffer].changedtick
  client:request("codeAction/resolve", action, function(err, resolved)
    if err or vim.b[buffer].changedtick ~= version then
      return complain(err and err.message or "The grammar changed while it was being rewritten.")
    end
    local encoding = client.offset_encoding --[[@as "utf-8"|"utf-16"|"utf-32"]]
    vim.lsp.util.apply_workspace_edit(resolved.edit, encoding)
  end, buffer)
end

---@param buffer integer
---@param form string? With none, the server asks.
function M.run(buffer, form)
  local client = server.client(buffer)
  local forms = server.kinds(client, M.PREFIX)
  if not client then
    return complain(server.NOT_RUNNING)
  elseif not form then
    return require("cfg_lsp.pages").request(buffer, "cfg-lsp.chooseRewrite")
  elseif not vim.list_contains(forms, form) then
    return complain(("There is no form %s. There are: %s."):format(form, table.concat(forms, ", ")))
  end
  local origin = { line = 0, character = 0 }
  local params = {
    textDocument = vim.lsp.util.make_text_document_params(buffer),
    range = { start = origin, ["end"] = origin },
    context = { diagnostics = {}, only = { "refactor.rewrite" } },
  }
  client:request("textDocument/codeAction", params, function(err, actions)
    local action = choose(actions or {}, form)
    if err then
      complain(err.message)
    elseif not action then
      vim.notify("The grammar is in that form already.")
    elseif action.disabled then
      complain(action.disabled.reason)
    elseif action.command then
      -- Another tool's file is not edited: the server writes a new one.
      require("cfg_lsp.pages").request(buffer, action.command.command, form)
    else
      apply(client, action, buffer)
    end
  end, buffer)
end

return M

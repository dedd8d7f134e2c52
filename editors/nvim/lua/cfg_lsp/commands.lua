-- The commands that every grammar's buffer has.
local convert = require("cfg_lsp.convert")
local pages = require("cfg_lsp.pages")
local server = require("cfg_lsp.server")

local M = {}

--- Undoes `add`, as part of `b:undo_ftplugin`.
M.UNDO = "delcommand -buffer CfgConvert | delcommand -buffer CfgSteps"
  .. " | delcommand -buffer CfgReport | delcommand -buffer CfgExport | delcommand -buffer CfgAnswer"

---@param buffer integer
---@param prefix string
---@return fun(typed: string): string[]
local function completion(buffer, prefix)
  return function(typed)
    return vim.tbl_filter(function(name)
      return vim.startswith(name, typed:lower())
    end, server.kinds(server.client(buffer), prefix))
  end
end

--- Names are in lower case, but people write CNF.
---@param command { args: string }
---@return string?
local function name_in(command)
  local name = vim.trim(command.args):lower()
  return name ~= "" and name or nil
end

---@param buffer integer
function M.add(buffer)
  local forms = completion(buffer, convert.PREFIX)

  vim.api.nvim_buf_create_user_command(buffer, "CfgConvert", function(command)
    convert.run(buffer, name_in(command))
  end, { nargs = "?", complete = forms, desc = "Rewrite the grammar into a normal form" })

  vim.api.nvim_buf_create_user_command(buffer, "CfgSteps", function(command)
    pages.request(buffer, "cfg-lsp.showSteps", name_in(command))
  end, { nargs = "?", complete = forms, desc = "Show the working of a rewrite" })

  vim.api.nvim_buf_create_user_command(buffer, "CfgAnswer", function(command)
    pages.request(buffer, "cfg-lsp.startAnswer", name_in(command))
  end, { nargs = "?", complete = forms, desc = "Start an answer that is checked as you type" })

  vim.api.nvim_buf_create_user_command(buffer, "CfgReport", function()
    pages.request(buffer, "cfg-lsp.showReport")
  end, { desc = "Open a report on the grammar in the browser" })

  vim.api.nvim_buf_create_user_command(buffer, "CfgExport", function(command)
    pages.request(buffer, "cfg-lsp.export", name_in(command))
  end, { nargs = 1, complete = completion(buffer, "source.export."), desc = "Write the grammar for another tool" })
end

return M

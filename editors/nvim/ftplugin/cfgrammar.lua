local buffer = vim.api.nvim_get_current_buf()

vim.bo.commentstring = "# %s"
vim.bo.comments = ":#,://"
vim.b.undo_ftplugin = "setlocal commentstring< comments< | delcommand -buffer CfgConvert"
  .. " | delcommand -buffer CfgSteps | delcommand -buffer CfgReport | lua vim.treesitter.stop()"

require("cfg_lsp.parser").highlight(buffer)

---@param typed string
---@return string[]
local function forms(typed)
  return require("cfg_lsp.convert").complete(buffer, typed)
end

vim.api.nvim_buf_create_user_command(buffer, "CfgConvert", function(command)
  require("cfg_lsp.convert").run(buffer, command.args)
end, { nargs = 1, complete = forms, desc = "Rewrite the grammar into a normal form" })

vim.api.nvim_buf_create_user_command(buffer, "CfgSteps", function(command)
  require("cfg_lsp.pages").request(buffer, "cfg-lsp.showSteps", command.args)
end, { nargs = 1, complete = forms, desc = "Show the working of a rewrite" })

vim.api.nvim_buf_create_user_command(buffer, "CfgReport", function()
  require("cfg_lsp.pages").request(buffer, "cfg-lsp.showReport")
end, { desc = "Open a report on the grammar in the browser" })

if not require("cfg_lsp.server").is_installed() then
  vim.notify_once(require("cfg_lsp.server").ADVICE, vim.log.levels.WARN)
end

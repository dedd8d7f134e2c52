local buffer = vim.api.nvim_get_current_buf()

vim.bo.commentstring = "# %s"
vim.bo.comments = ":#,://"
vim.b.undo_ftplugin = "setlocal commentstring< comments< | delcommand -buffer CfgConvert | lua vim.treesitter.stop()"

require("cfg_lsp.parser").highlight(buffer)

vim.api.nvim_buf_create_user_command(buffer, "CfgConvert", function(command)
  require("cfg_lsp.convert").run(buffer, command.args)
end, {
  nargs = 1,
  desc = "Rewrite the grammar into a normal form",
  complete = function(typed)
    return require("cfg_lsp.convert").complete(buffer, typed)
  end,
})

if not require("cfg_lsp.server").is_installed() then
  vim.notify_once(require("cfg_lsp.server").ADVICE, vim.log.levels.WARN)
end

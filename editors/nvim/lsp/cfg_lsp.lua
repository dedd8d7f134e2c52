---@type vim.lsp.Config
return {
  cmd = { "cfg-lsp", "server" },
  filetypes = { "cfgrammar" },
  root_markers = { ".git" },
  init_options = { shortMenu = true },
  handlers = { ["window/showDocument"] = require("cfg_lsp.pages").show },
  -- :CfgConvert shows why a rewrite is refused, so it needs to be told.
  capabilities = { textDocument = { codeAction = { disabledSupport = true } } },
}

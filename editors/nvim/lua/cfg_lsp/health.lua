-- :checkhealth cfg_lsp
local server = require("cfg_lsp.server")

local M = {}

---@param program string
local function check_program(program)
  if not server.is_installed() then
    return vim.health.error(server.ADVICE)
  end
  local version = vim.trim(vim.system({ program, "--version" }, { text = true }):wait(10000).stdout or "")
  if vim.startswith(version, "cfg-lsp ") then
    vim.health.ok(version .. " is at " .. vim.fn.exepath(program))
  else
    vim.health.error(program .. " is not cfg-lsp.", "See :help cfg-lsp-server.")
  end
end

function M.check()
  vim.health.start("cfg-lsp")
  local program = server.program()
  if program then
    check_program(program)
  end
  if require("cfg_lsp.parser").is_built() then
    vim.health.ok("The tree-sitter parser is built.")
  else
    vim.health.warn("The tree-sitter parser is not built, so only the server colours the file.", "Run :CfgBuildParser.")
  end
end

return M

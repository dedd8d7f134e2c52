-- The language server: its program, and its client for a buffer.
local M = {}

M.ADVICE = "cfg-lsp: the server was not found. Put `cfg-lsp` on your PATH, or see :help cfg-lsp-server."

M.NOT_RUNNING = "The cfg-lsp server is not running here. See :checkhealth cfg_lsp."

---@param message string
function M.complain(message)
  vim.notify(message, vim.log.levels.WARN)
end

--- The program that is run, unless the user starts the server in some other way.
---@return string?
function M.program()
  local configs = vim.lsp.config --[[@as table<string, vim.lsp.Config?>]]
  local config = configs.cfg_lsp
  local command = config and config.cmd
  return type(command) == "table" and command[1] or nil
end

---@return boolean
function M.is_installed()
  local program = M.program()
  return program == nil or vim.fn.executable(program) == 1
end

---@param buffer integer
---@return vim.lsp.Client?
function M.client(buffer)
  return vim.lsp.get_clients({ bufnr = buffer, name = "cfg_lsp" })[1]
end

return M

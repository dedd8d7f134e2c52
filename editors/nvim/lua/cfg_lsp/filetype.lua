-- `.cfg` belongs to configuration files too, so the content decides.
-- `editors/detection.json` holds the examples, which the VS Code extension shares.
local M = {}

-- Licences can be long, but a grammar has begun by this line.
local LINES_TO_READ = 500
-- Any text is looked at after each change, so less of it.
local LINES_OF_TEXT = 40
local NAME = [=[(\<[^<>]+\>|\[[^]]+\]|[^ \t=:|]{-1,})]=]
-- A number, a weight, a bullet, or a header up to the brace that opens its rules.
local LABEL = [=[([^ \tA-Za-z]+\s+|.*\{\s*)?]=]
local ARROW = [[(-+\>|−\>|–\>|→|⟶|⇒|:: ?\=|\&?\s*\\(to|rightarrow)>)]]
local RULE = [[\v\C^]] .. LABEL .. NAME .. [[\s*]] .. ARROW .. [=[|^\u\s*[>-]\s*\S]=]
local WEAK_RULE = [[\v^]] .. NAME .. [[?\s*(\=\>|:\=|:|\=)(.*)]]
local COMMENT = [[\v^(#|//|$)]]
local DIRECTIVE = [[\v\C^\%\s*(start|token|nonterminal|empty|notation|ebnf|]]
  .. [[arrow|bar|comment|remark|weights|markup|format|standard)>]]

---@param line string
---@param pattern string
---@return boolean
local function matches(line, pattern)
  return vim.fn.match(line, pattern) >= 0
end

---With no arrow, a grammar shows in that most words that begin a line are used in one.
---@param rows string[][]
---@return boolean
local function hang_together(rows)
  local firsts, later = {}, {} ---@type table<string, boolean>, table<string, boolean>
  for _, row in ipairs(rows) do
    for place, word in ipairs(row) do
      local words = place == 1 and firsts or later
      words[word] = true
      for capital in word:gmatch("%u") do
        later[capital] = later[capital] or (place > 1 and #word < 6)
      end
    end
  end
  local used = 0
  for first in pairs(firsts) do
    used = used + (later[first] and 1 or 0)
  end
  return #rows > 1 and used > 0 and 2 * used >= vim.tbl_count(firsts)
end

---ISO's or Wirth's: a rule has strings and ends in a mark, and uses a head or brackets or bars.
---@param lines string[]
---@return boolean
local function is_ebnf(lines)
  local heads, bodies = {}, "" ---@type string[], string
  for _, line in ipairs(lines) do
    local bare = vim.fn.substitute(vim.trim(line), [["[^"]*"\|'[^']*']], '"', "g")
    local head, body = bare:match("^(%a[%w_ -]-)%s*=(.*)")
    table.insert(heads, head)
    bodies = bodies .. (body or "") .. "\n"
  end
  local phrases = " " .. bodies:gsub("[^%w_-]+", " ") .. " "
  local is_used = false
  for _, head in ipairs(heads) do
    is_used = is_used or phrases:find(" " .. head .. " ", 1, true) ~= nil
  end
  local is_ended = bodies:find('"') ~= nil and bodies:find("[;.]\n") ~= nil
  return is_ended and (is_used or matches(bodies, [=[\v" [|…] "|, [[{]]=]))
end

---@param lines string[]
---@return boolean
function M.looks_like_grammar(lines)
  local heads = {} ---@type string[]
  local rows = {} ---@type string[][]
  local bodies, previous, is_stacked = "", "", false
  for _, raw in ipairs(lines) do
    local line = vim.trim(raw)
    if line:find("^%[[^%]]*%]$") then
      return false
    elseif line:find("^#%s*same%-as:") then
      return true
    elseif not matches(line, COMMENT) then
      if matches(line, RULE) or matches(line, DIRECTIVE) then
        return true
      end
      local weak = vim.fn.matchlist(line, WEAK_RULE) ---@type string[]
      if #weak > 0 then
        table.insert(heads, weak[2] ~= "" and weak[2] or previous)
      end
      is_stacked = is_stacked or line == (weak[2] or "") .. ":"
      if #weak > 0 or is_stacked or vim.startswith(line, "|") then
        bodies = bodies .. " " .. (weak[4] or line)
      end
      previous = line
      if not line:find("=") then
        local row = {} ---@type string[]
        for word in line:gmatch("[%a_][%w_]*") do
          table.insert(row, word)
        end
        table.insert(rows, row)
      end
    end
  end

  -- `=` and `:` are common in configuration, where the values do not use the keys.
  local words = vim.split(bodies, "[^%w_]+", { trimempty = true })
  for _, head in ipairs(heads) do
    local has_choices = is_stacked or bodies:find("|")
    if head:find("^%u$") and bodies:find(head) or has_choices and vim.list_contains(words, head) then
      return true
    end
  end
  return hang_together(rows) or is_ebnf(lines)
end

---For a text whose name promises no grammar. Notes have arrows too, but seldom bars beside them.
---@param lines string[]
---@return boolean
function M.is_mostly_rules(lines)
  local rules, others, has_choice, has_names = 0, 0, false, true
  for _, raw in ipairs(lines) do
    local line = vim.trim(raw)
    local counts = not matches(line, COMMENT) and not vim.startswith(line, "|")
    if counts and matches(line, RULE) then
      rules, has_choice = rules + 1, has_choice or line:find("|") ~= nil
      has_names = has_names and matches(line, [[\v\C^(\<|\u[A-Z0-9]*>)]])
    elseif counts then
      others = others + 1
    end
  end
  return (has_choice or has_names and rules > 1) and rules >= others
end

---@param buffer integer
local function offer_to_switch(buffer)
  local is_unnamed = vim.api.nvim_buf_get_name(buffer) == "" and vim.bo[buffer].filetype == ""
  local is_plain = vim.bo[buffer].buftype == "" and (is_unnamed or vim.bo[buffer].filetype == "text")
  if is_plain and not vim.b[buffer].cfg_lsp_offered then
    if M.is_mostly_rules(vim.api.nvim_buf_get_lines(buffer, 0, LINES_OF_TEXT, false)) then
      vim.b[buffer].cfg_lsp_offered = true
      -- Neovim gives a server no way to tell one unnamed buffer from another.
      local command = is_unnamed and "write grammar.cfg" or "set ft=cfgrammar"
      vim.notify(("This looks like a grammar. `:%s` has it checked."):format(command))
    end
  end
end

---@param buffer integer
---@return boolean
local function holds_grammar(buffer)
  return M.looks_like_grammar(vim.api.nvim_buf_get_lines(buffer, 0, LINES_TO_READ, false))
end

function M.register()
  vim.filetype.add({
    extension = { bnf = "cfgrammar", ebnf = "cfgrammar", gbnf = "cfgrammar" },
    -- Unlike an extension, a pattern that finds nothing leaves the file to Neovim's own rules.
    pattern = {
      [".*%.p?cfg"] = function(_, buffer)
        return buffer and holds_grammar(buffer) and "cfgrammar" or nil
      end,
    },
  })

  local group = vim.api.nvim_create_augroup("cfg_lsp", {})
  vim.api.nvim_create_autocmd({ "BufWinEnter", "TextChanged", "InsertLeave" }, {
    group = group,
    desc = "Offer to check a plain text that holds a grammar",
    callback = function(event)
      offer_to_switch(event.buf)
    end,
  })
  vim.api.nvim_create_autocmd({ "TextChanged", "TextChangedI" }, {
    group = group,
    pattern = { "*.cfg", "*.pcfg" },
    desc = "Take a new file as soon as it holds a rule",
    nested = true,
    callback = function(event)
      -- Any other filetype is someone's choice.
      if vim.list_contains({ "", "cfg", "conf" }, vim.bo[event.buf].filetype) and holds_grammar(event.buf) then
        vim.bo[event.buf].filetype = "cfgrammar"
      end
    end,
  })
end

return M

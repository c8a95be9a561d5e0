-- Indents as one types, and expands a keyword to its block.
local M = {}

--- A statement that starts with one of these is whole on its line.
local one_line = { "regex", "language", "check" }
local keywords = vim.list_extend(
  { "dfa", "nfa", "gnfa", "grammar", "strict", "cfg", "equations", "mealy", "moore", "pda", "tm" },
  one_line
)

--- The keyword that a line starts with, unless it is a transition or a rule.
---@param line string
---@return string?
local function keyword_of(line)
  local word, rest = line:lower():match("^%s*(%a+)(.*)")
  local is_apart = rest == "" or (rest or ""):find("^%s")
  local has_arrow = not vim.list_contains(one_line, word) and (line:find("->", 1, true) or line:find("→", 1, true))
  return is_apart and not has_arrow and vim.list_contains(keywords, word) and word or nil
end

---@return integer
function M.indent()
  local number = vim.v.lnum
  local line, above = vim.fn.getline(number), vim.fn.prevnonblank(number - 1)
  if keyword_of(line) or above == 0 then
    return 0
  end
  -- In a .regex file, only what is indented belongs to the block above.
  if vim.bo.filetype == "regex" and above < number - 1 then
    return vim.fn.indent(number) > 0 and line:find("%S") and vim.fn.shiftwidth() or 0
  end
  local keyword = keyword_of(vim.fn.getline(above))
  local opens_block = keyword and not vim.list_contains(one_line, keyword)
  return opens_block and vim.fn.shiftwidth() or vim.fn.indent(above)
end

function M.set_up_indent()
  vim.b.did_indent = 1
  vim.bo.indentexpr = "v:lua.require'kleene.typing'.indent()"
  -- With its space, so that a state such as `dfa1` stays where it is.
  vim.bo.indentkeys = "o,O,!^F," .. table.concat(vim.tbl_map(function(keyword)
    return "0=~" .. keyword .. " "
  end, keywords), ",")
  vim.b.undo_indent = "setlocal indentexpr< indentkeys<"
end

--- The block that the server has for the word before the cursor.
---@param word string
---@return string?
local function snippet_for(word)
  local client = require("kleene.server").client(0)
  local place = client and vim.lsp.util.make_position_params(0, client.offset_encoding)
  local answer = client and client:request_sync("textDocument/completion", place, 2000, vim.api.nvim_get_current_buf())
  local found = vim.iter(vim.tbl_get(answer or {}, "result", "items") or {}):find(function(item)
    return item.label == word and item.insertTextFormat == vim.lsp.protocol.InsertTextFormat.Snippet
  end)
  return found and found.textEdit.newText
end

local function on_tab()
  local line = vim.api.nvim_get_current_line()
  local word = vim.fn.col(".") > #line and line:match("^%s*(%a+)$")
  local snippet = word and snippet_for(word)
  if snippet then
    vim.api.nvim_set_current_line("")
    vim.snippet.expand(snippet)
  elseif vim.snippet.active({ direction = 1 }) then
    vim.snippet.jump(1)
  else
    vim.api.nvim_feedkeys("\t", "in", false)
  end
end

--- Takes <Tab> after a keyword that stands alone, unless the user has mapped that key.
function M.map_tab()
  local mapped = vim.fn.maparg("<Tab>", "i", false, true)
  if next(mapped) and not (mapped.desc or ""):find("vim.snippet.jump", 1, true) then
    return
  end
  vim.keymap.set("i", "<Tab>", on_tab, { buffer = true, desc = "Expand a keyword to its block" })
  vim.b.undo_ftplugin = vim.b.undo_ftplugin .. " | silent! iunmap <buffer> <Tab>"
end

return M

-- :KleeneImport
local program = require("kleene.program")
local ui = require("kleene.ui")

local M = {}

--- A name beside the source that no file or buffer has yet.
---@param source string
---@return string
local function free_name(source)
  local stem = vim.fn.fnamemodify(source, ":p:r")
  local name, count = stem .. ".fa", 1
  while vim.uv.fs_stat(name) or vim.fn.bufexists(name) == 1 do
    count = count + 1
    name = ("%s-%d.fa"):format(stem, count)
  end
  return name
end

---@param source string
---@param result vim.SystemCompleted
local function open(source, result)
  local remarks = vim.trim(result.stderr)
  if result.code ~= 0 then
    return ui.fail(remarks)
  end
  vim.cmd({ cmd = vim.bo.modified and "split" or "edit", args = { vim.fn.fnameescape(free_name(source)) } })
  vim.api.nvim_buf_set_lines(0, 0, -1, true, ui.lines(result.stdout))
  if remarks ~= "" then
    ui.say(remarks, vim.log.levels.WARN)
  end
end

---@param ... string
---@return vim.SystemCompleted
local function run_import(...)
  return vim.system({ program.path(), "import", ... }, { env = { NO_COLOR = "1" } }):wait()
end

--- Opens the file's automaton in a new buffer. Nothing is written until the user saves it.
---@param argument string
function M.import(argument)
  local problem = program.problem()
  if problem then
    return ui.fail(problem)
  end
  local source = vim.fs.normalize(argument, { expand_env = false })
  local result = run_import("--", source)
  if not result.stderr:find("comma-label", 1, true) then
    return open(source, result)
  end
  local readings = { "a list of symbols: 0 or 1", "one word of three characters, as JFLAP does" }
  vim.ui.select(readings, { prompt = "Read a label such as 0,1 as" }, function(_, choice)
    if choice then
      open(source, choice == 1 and run_import("--split-commas", "--", source) or result)
    end
  end)
end

return M

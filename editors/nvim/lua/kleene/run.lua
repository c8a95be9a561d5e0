-- :KleeneRun
local server = require("kleene.server")
local ui = require("kleene.ui")

local M = {}

---@class kleene.Run
---@field accepted boolean
---@field symbols string[]
---@field steps integer[][]
---@field output? string[]
---@field verdict? string
---@field trace? string
---@field playback? table

---@param symbols string[]
---@return string
local function spelled(symbols)
  local has_long_symbol = vim.iter(symbols):any(function(symbol)
    return vim.fn.strchars(symbol) > 1
  end)
  return #symbols == 0 and "ε" or table.concat(symbols, has_long_symbol and " " or "")
end

---@param run kleene.Run
---@param diagram kleene.Diagram
---@return string
local function trace(run, diagram)
  local parts = {}
  for index, states in ipairs(run.steps) do
    local names = vim.tbl_map(function(state)
      return diagram.states[state + 1].name
    end, states)
    local arrow = index > 1 and ("─%s→ "):format(run.symbols[index - 1]) or ""
    table.insert(parts, arrow .. (#names == 0 and "∅" or "{" .. table.concat(names, ", ") .. "}"))
    if #names == 0 then
      break
    end
  end
  return table.concat(parts, " ")
end

---@param word string
function M.run(word)
  local place = server.cursor()
  if not place then
    return
  end
  ---@param run kleene.Run
  server.ask("kleene/run", place, { word = word, trace = true, playback = 0 }, function(run)
    ---@param diagram kleene.Diagram
    server.ask("kleene/diagram", place, {}, function(diagram)
      local ending = run.verdict or (run.accepted and "accepted" or "rejected")
      local verdict = ("%s %s"):format(word == "" and "ε" or word, ending == "loops" and "loops" or "is " .. ending)
      if run.output then
        verdict = verdict .. (run.accepted and ", output " or ", output so far ") .. spelled(run.output)
      end
      if diagram.status == "ok" and not run.playback then
        return ui.say(verdict .. ": " .. trace(run, diagram))
      end
      -- A derivation, or a run with a stack or tapes, takes many lines.
      if run.trace then
        ui.show_beside(run.trace, "text")
      end
      ui.say(verdict)
    end)
  end)
end

return M

-- :KleeneSteps, and the code action Show steps.
local server = require("kleene.server")
local ui = require("kleene.ui")

local M = {}

---@class kleene.Conversion
---@field title string
---@field target string
---@field method string?
---@field word string?

---@param place? lsp.TextDocumentPositionParams The cursor, if absent.
function M.show(place)
  place = place or server.cursor()
  if not place then
    return
  end

  ---@param choice kleene.Conversion?
  local function explain(choice)
    if choice then
      local wanted = { target = choice.target, method = choice.method, word = choice.word, pictures = "none" }
      server.ask("kleene/explain", place, wanted, function(steps)
        ui.show_beside(steps.text, "markdown")
        local window = vim.wo[0][0]
        window.wrap, window.linebreak, window.breakindent = true, true, true
      end)
    end
  end

  server.ask("kleene/explain", place, {}, function(answer)
    if #answer.choices == 0 then
      return ui.say("No conversion of this block has steps to show.")
    end
    vim.ui.select(answer.choices, {
      prompt = "Show the steps of",
      ---@param choice kleene.Conversion
      format_item = function(choice)
        return choice.title
      end,
    }, explain)
  end)
end

return M

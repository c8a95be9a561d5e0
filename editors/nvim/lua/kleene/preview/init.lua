-- :KleenePreview
local server = require("kleene.server")
local ui = require("kleene.ui")

local M = {}

--- What the browser's page shows.
local view = { title = "Kleene", svg = "", notice = "" }
--- What a viewer of the user's choice shows.
local svg_file = vim.fn.tempname() .. ".svg"
---@type string?
local url
--- Counts the drawings asked for, so that a slow one cannot replace a newer one.
local newest = 0

--- The diagram with its marks for traps and the like needs Graphviz. Without it the server draws a plainer one.
---@param place lsp.TextDocumentPositionParams
---@param dot string
---@param on_svg fun(svg: string)
local function lay_out(place, dot, on_svg)
  if vim.fn.executable("dot") == 0 then
    return server.ask("kleene/export", place, { format = "svg" }, function(export)
      on_svg(export.text)
    end)
  end
  local on_exit = vim.schedule_wrap(function(result)
    if result.code == 0 then
      on_svg(result.stdout)
    else
      ui.fail("Graphviz could not lay this automaton out. " .. vim.trim(result.stderr))
    end
  end)
  vim.system({ "dot", "-Tsvg" }, { stdin = dot, timeout = 30000 }, on_exit)
end

---@param place lsp.TextDocumentPositionParams
---@param on_answer fun(diagram: kleene.Diagram) Called once the view is up to date, or with the reason why it is not.
local function draw(place, on_answer)
  newest = newest + 1
  local this = newest
  ---@param diagram kleene.Diagram
  server.ask("kleene/diagram", place, {}, function(diagram)
    if diagram.status ~= "ok" then
      return on_answer(diagram)
    end
    lay_out(place, diagram.dot, function(svg)
      if this == newest then
        view = { title = diagram.title, svg = svg, notice = "" }
        ui.write(svg_file, svg)
      end
      on_answer(diagram)
    end)
  end)
end

local function open_viewer()
  local viewer = vim.g.kleene_viewer --[[@as string[]?]]
  if viewer then
    local started, problem = pcall(vim.system, vim.iter({ viewer, svg_file }):flatten():totable(), { detach = true })
    return started or ui.fail("Could not start g:kleene_viewer: " .. tostring(problem))
  end
  local page_file = vim.api.nvim_get_runtime_file("lua/kleene/preview/page.html", false)[1]
  local page = table.concat(vim.fn.readfile(page_file), "\n")
  url = url or require("kleene.preview.http").serve({
    [""] = function()
      return "text/html", page
    end,
    ["view.json"] = function()
      return "application/json", vim.json.encode(view)
    end,
  })
  local _, problem = vim.ui.open(url)
  ui.say(problem and "No browser was found. Open " .. url or "The diagram is at " .. url)
end

--- On each save, draws the block under the cursor.
---@param buffer integer
---@param place lsp.TextDocumentPositionParams
local function follow_saves(buffer, place)
  vim.api.nvim_create_autocmd("BufWritePost", {
    group = vim.api.nvim_create_augroup("kleene.preview", {}),
    buffer = buffer,
    callback = function()
      if not server.client(buffer) then
        return
      end
      -- After `:wall` the cursor may be in another file.
      place = vim.fn.win_gettype() ~= "autocmd" and server.cursor() or place
      draw(place, function(diagram)
        if diagram.status ~= "ok" then
          view.notice = "Last good picture. " .. diagram.message
        end
      end)
    end,
  })
end

function M.open()
  local place, buffer = server.cursor(), vim.api.nvim_get_current_buf()
  if not place then
    return
  end
  draw(place, function(diagram)
    if diagram.status == "ok" then
      follow_saves(buffer, place)
      open_viewer()
    else
      ui.fail(diagram.message .. (diagram.status == "too-large" and " :KleeneExport markdown shows its table." or ""))
    end
  end)
end

return M

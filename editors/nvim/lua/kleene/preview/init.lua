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
--- Which block the view shows.
local shown

---@class kleene.Picture
---@field title string
---@field header? lsp.Range
---@field svg? string
---@field notice? string
---@field isBroken boolean
---@field isTooLarge boolean

---@param place lsp.TextDocumentPositionParams
---@param on_answer? fun(picture: kleene.Picture) Called once the view is up to date.
local function draw(place, on_answer)
  newest = newest + 1
  local this = newest
  ---@param picture kleene.Picture
  server.ask("kleene/picture", place, {}, function(picture)
    for key, value in pairs(picture) do
      picture[key] = value ~= vim.NIL and value or nil
    end
    local block = { place.textDocument.uri, picture.title, picture.header and picture.header.start.line }
    if this ~= newest then
      return
    elseif picture.isBroken and not picture.svg and view.svg ~= "" and vim.deep_equal(block, shown) then
      view.notice = "Last good picture. " .. picture.notice
    else
      shown, view = block, { title = picture.title, svg = picture.svg or "", notice = picture.notice or "" }
      ui.write(svg_file, picture.svg or '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>')
    end
    if on_answer then
      on_answer(picture)
    end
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
      draw(place)
    end,
  })
end

---@param place? lsp.TextDocumentPositionParams The cursor, if absent.
function M.open(place)
  place = place or server.cursor()
  if not place then
    return
  end
  draw(place, function(picture)
    if picture.svg then
      follow_saves(vim.uri_to_bufnr(place.textDocument.uri), place)
      open_viewer()
    else
      ui.fail(picture.notice .. (picture.isTooLarge and " :KleeneExport markdown shows its table." or ""))
    end
  end)
end

return M

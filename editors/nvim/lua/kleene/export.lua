-- :KleeneExport
local server = require("kleene.server")
local ui = require("kleene.ui")

local M = {}

---@type table<string, string>
local filetypes = {
  dot = "dot",
  jff = "xml",
  json = "json",
  latex = "tex",
  markdown = "markdown",
  mermaid = "mermaid",
  svg = "svg",
  tikz = "tex",
}

local formats = vim.fn.sort(vim.tbl_keys(filetypes))

---@param arguments string[] The format, and then perhaps a file.
---@param overwrite boolean
function M.export(arguments, overwrite)
  local format = arguments[1]
  local path = arguments[2] and vim.fn.expandcmd(table.concat(arguments, " ", 2))
  if not filetypes[format] then
    return ui.fail(("There is no format `%s`. Choose from %s."):format(format, table.concat(formats, ", ")))
  elseif path and not overwrite and vim.uv.fs_stat(path) then
    return ui.fail(("%s exists. Use :KleeneExport! to replace it."):format(path))
  end
  local place = server.cursor()
  if not place then
    return
  end
  server.ask("kleene/export", place, { format = format }, function(export)
    if not path then
      ui.show_beside(export.text, filetypes[format])
    elseif ui.write(path, export.text) then
      ui.say("Wrote " .. path)
    end
  end)
end

---@param lead string The word being completed.
---@param line string The whole command line.
---@return string[]
function M.complete(lead, line)
  if line:match("^%s*%S+%s+%S+%s") then
    return vim.fn.getcompletion(lead, "file")
  end
  return vim.tbl_filter(function(format)
    return vim.startswith(format, lead)
  end, formats)
end

return M

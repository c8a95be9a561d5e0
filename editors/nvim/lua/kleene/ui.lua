local M = {}

---@param message string
---@param level? integer
function M.say(message, level)
  vim.notify("Kleene: " .. message, level or vim.log.levels.INFO)
end

---@param message string
function M.fail(message)
  M.say(message, vim.log.levels.ERROR)
end

---@param text string
---@return string[]
function M.lines(text)
  return vim.split((text:gsub("\r?\n$", "")), "\r?\n")
end

--- Shows text in a window beside this one, in a buffer that needs no saving.
---@param text string
---@param filetype string
function M.show_beside(text, filetype)
  local buffer = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_lines(buffer, 0, -1, true, M.lines(text))
  vim.api.nvim_open_win(buffer, true, { split = "right" })
  vim.bo[buffer].bufhidden = "wipe"
  vim.bo[buffer].filetype = filetype
end

--- Replaces a file's content, and says so if it cannot.
---@param path string
---@param text string
---@return boolean written
function M.write(path, text)
  local written, problem = pcall(vim.fn.writefile, vim.split(text, "\n"), path, "b")
  if not written then
    M.fail(tostring(problem))
  end
  return written
end

return M

-- Attaches the server to Markdown, but only once that has a `fa` fence.
local M = {}

---@param buffer integer
---@return boolean
function M.has_fence(buffer)
  return vim.iter(vim.api.nvim_buf_get_lines(buffer, 0, -1, true)):any(function(line)
    return line:find("[`~][`~][`~]%s*[fF][aA]%f[%s%z]") ~= nil
  end)
end

--- Waits for a fence to be typed.
---@param buffer integer
function M.watch(buffer)
  if not vim.g.loaded_kleene or vim.bo[buffer].buftype ~= "" then
    return
  end
  vim.api.nvim_create_autocmd({ "TextChanged", "InsertLeave" }, {
    group = vim.api.nvim_create_augroup("kleene.markdown." .. buffer, {}),
    buffer = buffer,
    callback = function()
      if vim.bo[buffer].filetype ~= "markdown" or not M.has_fence(buffer) then
        return false
      end
      local config = vim.deepcopy(vim.lsp.config.kleene)
      config.root_dir = nil
      vim.lsp.start(config, { bufnr = buffer })
      return true
    end,
  })
end

return M

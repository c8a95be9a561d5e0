-- Neovim shows neither hints nor lenses unasked. Whether there are any is left to the server's settings.
local M = {}

---@param buffer integer
function M.attach(buffer)
  vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  -- From Neovim 0.12 on, lenses follow the text by themselves.
  if vim.lsp.codelens.enable then
    return vim.lsp.codelens.enable(true, { bufnr = buffer })
  end

  local function refresh_lenses()
    if require("kleene.server").client(buffer) then
      vim.lsp.codelens.refresh({ bufnr = buffer })
    end
  end
  vim.api.nvim_create_autocmd({ "TextChanged", "InsertLeave" }, {
    group = vim.api.nvim_create_augroup("kleene.lenses." .. buffer, {}),
    buffer = buffer,
    callback = refresh_lenses,
  })
  vim.schedule(refresh_lenses)
end

return M

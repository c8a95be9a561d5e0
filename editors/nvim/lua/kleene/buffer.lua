-- What both file types share.
local M = {}

local warned = false

function M.set_up()
  vim.bo.commentstring = "# %s"
  vim.bo.comments = ":#,://"
  vim.bo.expandtab = true
  vim.bo.shiftwidth = 2
  vim.bo.softtabstop = -1
  vim.b.undo_ftplugin = "setlocal commentstring< comments< expandtab< shiftwidth< softtabstop<"
  require("kleene.typing").map_tab()

  -- Neovim only logs a server that is missing, and the file would seem to be free of mistakes.
  local problem = require("kleene.program").problem()
  if problem and not warned then
    warned = true
    vim.schedule(function()
      vim.notify("Kleene: " .. problem .. " See :checkhealth kleene.", vim.log.levels.WARN)
    end)
  end
end

return M

-- Finds the `kleene` program.
local M = {}

--- The program on the PATH, or else where it was installed, which a desktop launcher's PATH often lacks.
---@return string
function M.default()
  local cargo_home = vim.env.CARGO_HOME or vim.fs.normalize("~/.cargo")
  -- The installer leaves the path in this file.
  local noted = vim.api.nvim_get_runtime_file("kleene-program.txt", false)[1]
  local places = { "kleene", noted and vim.fn.readfile(noted)[1] or "", vim.fs.joinpath(cargo_home, "bin", "kleene") }
  return vim.iter(places):find(function(place)
    return vim.fn.executable(place) == 1
  end) or "kleene"
end

--- The program that the language client runs.
---@return string
function M.path()
  local command = vim.tbl_get(vim.lsp.config or {}, "kleene", "cmd")
  return type(command) == "table" and command[1] or M.default()
end

--- Why the server cannot start, if it cannot.
---@return string?
function M.problem()
  if vim.fn.has("nvim-0.11") == 0 then
    return "This plugin needs Neovim 0.11 or later."
  elseif vim.fn.executable(M.path()) == 0 then
    return ("The program `%s` was not found."):format(M.path())
  end
end

return M

local program = require("kleene.program")

local M = {}

local function check_program()
  local problem = program.problem()
  if problem then
    return vim.health.error(problem, {
      "Run `cargo xtask install` in Kleene's repository.",
      'Or name the program: vim.lsp.config("kleene", { cmd = { "/path/to/kleene", "lsp" } })',
    })
  end
  local path = vim.fn.exepath(program.path())
  local version = vim.system({ path, "--version" }):wait(10000).stdout or ""
  if vim.startswith(version, "kleene ") then
    vim.health.ok(("%s at %s"):format(vim.trim(version), path))
  else
    vim.health.error(("%s does not answer to --version as Kleene does."):format(path))
  end
end

local function check_file_types()
  for _, extension in ipairs({ "fa", "regex" }) do
    local filetype = vim.filetype.match({ filename = "example." .. extension })
    if filetype == extension then
      vim.health.ok((".%s files are recognized"):format(extension))
    else
      vim.health.error((".%s files get the file type %s, so the server leaves them alone."):format(extension, filetype))
    end
  end
end

function M.check()
  vim.health.start("kleene")
  check_program()
  check_file_types()
end

return M

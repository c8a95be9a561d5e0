-- Runs each test in a Neovim of its own. `cargo xtask test neovim` calls this, with `kleene` on the PATH.
local here = vim.fs.dirname(vim.fs.abspath(arg[0]))
package.path = here .. "/?.lua;" .. package.path

require("editing")
require("typing")
require("commands")
require("preview")
require("course")
local tests = require("support").tests

if arg[1] then
  tests[tonumber(arg[1])].body()
  -- Neovim's own way out sometimes dies of SIGPIPE if a language server is still starting.
  os.exit(0)
end

local failed = 0
for index, test in ipairs(tests) do
  local command = { vim.v.progpath, "--headless", "--clean", "-n", "-l", arg[0], tostring(index) }
  local result = vim.system(command, { timeout = 300000 }):wait()
  local passed = result.code == 0 and result.signal == 0 and not result.stderr:find("stack traceback", 1, true)
  local details = ("status %d, signal %d\n%s\n"):format(result.code, result.signal, result.stderr)
  io.write(passed and "ok    " or "FAIL  ", test.name, "\n", passed and "" or details)
  failed = failed + (passed and 0 or 1)
end
io.write(("neovim: %d passed, %d failed\n"):format(#tests - failed, failed))
os.exit(failed == 0 and 0 or 1)

local t = require("support")
local test = t.test

test("the likely mistake is marked, and its quick fix repairs it", function()
  t.open("course.fa")
  local mistake = t.diagnostic("likely-mistake")
  t.equal({ mistake.lnum + 1, t.diagnostic("wrong-step").lnum + 1 }, { 7, 18 })
  t.contains(t.diagnostic("check-bounded").message, "up to length")
  vim.fn.cursor(mistake.lnum + 1, mistake.col + 1)
  t.choose("^Repair the likely mistake")
  vim.lsp.buf.code_action()
  t.wait_for("the repair", function()
    return t.text():find("r a -> q; r b -> p", 1, true)
  end)
end)

test("a count in a set-builder is not coloured as a comment", function()
  t.open("course.fa")
  local line = vim.fn.search("#a(w)")
  for _, column in ipairs({ vim.fn.col("."), #vim.fn.getline(line) }) do
    assert(vim.fn.synIDattr(vim.fn.synID(line, column, 1), "name") ~= "faComment")
  end
end)

test(":KleeneRun shows the configurations of a pushdown automaton", function()
  t.open("machines.fa")
  vim.cmd("KleeneRun ab")
  t.message_with("ab is accepted")
  t.contains(t.text(), "(p, b, AZ)")
end)

test(":KleeneRun says that a Turing machine loops", function()
  t.open("machines.fa", 11)
  vim.cmd("KleeneRun 02")
  t.message_with("02 loops")
end)

local t = require("support")
local test = t.test

test("a .fa file that starts with a comment gets its diagnostics", function()
  t.open("ends01.fa")
  t.equal(vim.bo.filetype, "fa")
  local diagnostic = t.diagnostic("nondeterministic")
  t.equal({ diagnostic.lnum + 1, diagnostic.severity }, { 7, vim.diagnostic.severity.ERROR })
end)

test("a .regex file's diagnostic stands on the right bytes after an ε", function()
  t.open("words.regex")
  local found = t.diagnostic("check-failed")
  t.equal(vim.api.nvim_buf_get_text(0, found.lnum, found.col, found.end_lnum, found.end_col, {}), { "aaa" })
end)

local function group(line, column)
  return vim.fn.synIDattr(vim.fn.synID(line, column, 1), "name")
end

test("highlights the words of machines with outputs", function()
  t.open("outputs.fa")
  t.equal(
    { group(1, 1), group(7, 1), group(7, 13), group(9, 1), group(11, 3) },
    { "faKeyword", "faKeyword", "faKeyword", "faKeyword", "faKey" }
  )
end)

test("highlights and comments", function()
  t.open("ends01.fa")
  t.equal(
    { group(1, 5), group(2, 1), group(2, 5), group(3, 3), group(6, 3), group(6, 11), group(10, 1), group(10, 14) },
    { "faComment", "faKeyword", "faName", "faKey", "", "faOperator", "faKeyword", "faKeyword" }
  )
  vim.cmd.normal("7Ggcc")
  t.equal(vim.fn.getline(7), "  # q0 0 -> q1")
end)

test("K shows a hover", function()
  t.open("ends01.fa", 5, 10)
  t.diagnostic("nondeterministic")
  vim.cmd.normal("K")
  local window = t.wait_for("the hover", function()
    return vim.b.lsp_floating_preview
  end)
  t.contains(t.text(vim.api.nvim_win_get_buf(window)), "Reached by: `01`")
end)

test("a quick fix determinizes, and one undo takes it back", function()
  t.open("ends01.fa", 7, 6)
  local original = t.text()
  t.diagnostic("nondeterministic")
  t.choose("^Determinize$")
  vim.lsp.buf.code_action()
  t.wait_for("the subsets", function()
    return t.text():find("{q0,q2}", 1, true)
  end)
  t.wait_for("the error to go", function()
    return #vim.diagnostic.get(0, { severity = "ERROR" }) == 0
  end)
  vim.cmd.undo()
  t.equal(t.text(), original)
  t.diagnostic("nondeterministic")
end)

test("pasted LaTeX gets its doubt, a hover and a conversion in place", function()
  t.open("pasted.fa", 4, 28)
  local doubt = t.diagnostic("suspicious-symbol")
  t.equal(vim.api.nvim_buf_get_text(0, doubt.lnum, doubt.col, doubt.end_lnum, doubt.end_col, {}), { "null" })
  t.choose("^Change to ε$")
  vim.lsp.buf.code_action()
  t.wait_for("the ε", function()
    return t.text():find("\\text{ε}", 1, true)
  end)
  vim.api.nvim_win_set_cursor(0, { 3, 0 })
  vim.cmd.normal("K")
  local window = t.wait_for("the hover", function()
    return vim.b.lsp_floating_preview
  end)
  t.contains(t.text(vim.api.nvim_win_get_buf(window)), "`ab`")
  t.choose("^Convert to regex$")
  vim.lsp.buf.code_action()
  t.wait_for("the regex", function()
    return t.text():find("regex", 1, true)
  end)
  t.equal(t.text(), "Question 2\nregex a*bb*")
end)

test("hints and lenses show unasked", function()
  t.open("ends01.fa")
  t.wait_for("a hint on the check", function()
    return vim.lsp.inlay_hint.get({ bufnr = 0 })[1]
  end)
  t.equal(t.lens("Determinize").range.start.line, 1)
end)

test("settings reach the server", function()
  t.load_plugin()
  vim.lsp.config("kleene", { settings = { kleene = { maxStates = 2 } } })
  vim.fn.writefile({ "check (a|b)*a(a|b)^6 = (b|a)*a(b|a)^6" }, "large.fa")
  vim.cmd.edit("large.fa")
  t.diagnostic("limit")
end)

test("the health check passes", function()
  t.load_plugin()
  vim.cmd.checkhealth("kleene")
  t.contains(t.text(), "OK kleene 0.")
  assert(not t.text():find("ERROR"), t.text())
end)

test("a missing program is named on opening a file, and by the health check", function()
  t.load_plugin()
  vim.lsp.config("kleene", { cmd = { "no-such-kleene", "lsp" } })
  vim.cmd.edit("ends01.fa")
  t.message_with("`no-such-kleene` was not found")
  vim.cmd.checkhealth("kleene")
  t.contains(t.text(), "ERROR The program `no-such-kleene` was not found")
end)

test("the lines in the manual work without the plugin", function()
  t.enter_folder()
  assert(loadstring(t.read(t.root .. "/docs/editors.md"):match("### Without the plugin.-```lua\n(.-)```")))()
  vim.cmd.edit("ends01.fa")
  t.diagnostic("nondeterministic")
end)

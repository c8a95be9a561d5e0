local t = require("support")
local test = t.test

---@param keys string
local function type_in(keys)
  vim.api.nvim_feedkeys(vim.keycode(keys), "tx", false)
end

---@param name string
local function open_new(name)
  t.open(name)
  t.wait_for("the server", function()
    return vim.lsp.get_clients({ bufnr = 0 })[1]
  end)
end

for _, name in ipairs({ "new.fa", "new.regex" }) do
  test("headers outdent and their lines indent in " .. name, function()
    open_new(name)
    type_in("idfa A<CR>start: p<CR>p a -> dfa1<CR>dfa1 a -> p<CR>check accepts a<CR><CR>")
    type_in("amealy B<CR>start: p<CR><CR>grammar G<CR>S -> a<CR>regex R = a<CR>")
    local lines = { "dfa A", "  start: p", "  p a -> dfa1", "  dfa1 a -> p", "check accepts a", "" }
    vim.list_extend(lines, { "mealy B", "  start: p", "", "grammar G", "  S -> a", "regex R = a", "" })
    t.equal(t.text(), table.concat(lines, "\n"))
  end)
end

test("a blank line ends a block in a .regex file", function()
  open_new("new.regex")
  type_in("icfg G<CR>S -> a<CR><CR>R = a*")
  t.equal(t.text(), "cfg G\n  S -> a\n\nR = a*")
end)

test("dfa and Tab gives the snippet, and Tab is a tab elsewhere", function()
  open_new("new.fa")
  type_in("icfg G<CR>S<Tab>-> a<CR>dfa<Tab>")
  t.contains(t.text(), "cfg G\n  S -> a\ndfa M\n  alphabet: a, b\n  start: q0\n")
end)

test("a half-typed line leaves the other notices", function()
  t.open("marks.fa")
  t.diagnostic("unreachable-state")
  vim.fn.append(3, "  s b -")
  t.diagnostic("syntax")
  local held = t.diagnostic("unreachable-state")
  t.equal({ held.lnum + 1, held.message:match("^%S+") }, { 9, "“lost”" })
end)

test("the menu is short, and Convert to… has the rest", function()
  t.open("ends01.fa", 7, 6)
  t.diagnostic("nondeterministic")
  local menus = t.choose("^Convert to…", "^Convert to equations", "^In place")
  vim.lsp.buf.code_action()
  t.wait_for("the equations", function()
    return t.text():find("equations Ends01\n", 1, true)
  end)
  assert(#menus[1] <= 10, vim.inspect(menus[1]))
end)

test("the fences of Markdown get diagnostics, colour, a hover and an action", function()
  t.open("notes.md", 10, 3)
  t.equal({ t.diagnostic("nondeterministic").lnum + 1, t.diagnostic("check-failed").lnum + 1 }, { 10, 16 })
  t.wait_for("a colour", function()
    return vim.tbl_get(vim.lsp.semantic_tokens.get_at_pos(0, 5, 0) or {}, 1, "type") == "keyword"
  end)
  vim.cmd.normal("K")
  local window = t.wait_for("the hover", function()
    return vim.b.lsp_floating_preview
  end)
  t.contains(t.text(vim.api.nvim_win_get_buf(window)), "Reached by")
  t.choose("^Determinize$")
  vim.lsp.buf.code_action()
  t.wait_for("the subsets", function()
    return t.text():find("{p,q} b -> {p,q}\n```\n\n1. It is tested here:", 1, true)
  end)
end)

test("Markdown is left alone until a fence is typed", function()
  t.open("plain.md")
  t.equal({ vim.bo.filetype, vim.wait(300, function()
    return #vim.lsp.get_clients() > 0
  end) and "started" or "idle" }, { "markdown", "idle" })
  type_in("i```fa<CR>regex (a<CR>```<Esc>")
  t.diagnostic("syntax")
end)

test("nothing that the plugin calls is deprecated", function()
  local deprecated = {}
  vim.deprecate = function(name)
    table.insert(deprecated, name)
  end
  t.open("ends01.fa")
  t.diagnostic("nondeterministic")
  vim.fn.append(1, "# more")
  vim.api.nvim_exec_autocmds("TextChanged", { buffer = 0 })
  t.lens("Diagram")
  t.equal(deprecated, {})
end)

local M = {}

M.root = vim.fs.root(debug.getinfo(1, "S").source:sub(2), "Cargo.lock")

---@type { name: string, body: fun() }[]
M.tests = {}

---@param name string
---@param body fun()
function M.test(name, body)
  table.insert(M.tests, { name = name, body = body })
end

--- Waits for `look` to give something, and gives that.
---@generic T
---@param what string
---@param look fun(): T?
---@return T
function M.wait_for(what, look)
  local found
  vim.wait(60000, function()
    found = look()
    return found and true or false
  end, 10)
  return assert(found, ("waited in vain for %s; messages: %s"):format(what, vim.inspect(M.messages)))
end

---@param actual any
---@param expected any
function M.equal(actual, expected)
  assert(vim.deep_equal(actual, expected), ("%s is not %s"):format(vim.inspect(actual), vim.inspect(expected)))
end

---@param text string
---@param part string
function M.contains(text, part)
  assert(text:find(part, 1, true), ("%q is not in:\n%s"):format(part, text))
end

---@param buffer? integer
---@return string
function M.text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, true), "\n")
end

---@param path string
---@return string
function M.read(path)
  return table.concat(vim.fn.readfile(path), "\n")
end

---@type string[]
M.messages = {}

---@param part string
---@return string
function M.message_with(part)
  return M.wait_for("a message with " .. part, function()
    return vim.iter(M.messages):find(function(message)
      return message:find(part, 1, true) ~= nil
    end)
  end)
end

--- Moves to a copy of the fixtures, and collects messages from now on.
function M.enter_folder()
  local folder = vim.fn.tempname()
  vim.fn.mkdir(folder)
  for _, fixture in ipairs(vim.fn.glob(M.root .. "/tests/editors/fixtures/*", false, true)) do
    assert(vim.uv.fs_copyfile(fixture, vim.fs.joinpath(folder, vim.fs.basename(fixture))))
  end
  vim.cmd.cd(folder)
  vim.notify = function(message)
    table.insert(M.messages, message)
  end
end

--- Loads the plugin as a package is loaded at start-up.
function M.load_plugin()
  M.enter_folder()
  vim.opt.runtimepath:prepend(M.root .. "/editors/nvim")
  vim.cmd.runtime({ "plugin/kleene.lua", "ftdetect/kleene.lua", bang = true })
end

---@param name string
---@param line? integer
---@param column? integer
function M.open(name, line, column)
  M.load_plugin()
  vim.cmd.edit(name)
  vim.fn.cursor(line or 1, column or 1)
end

---@param code string
---@return vim.Diagnostic
function M.diagnostic(code)
  return M.wait_for("the diagnostic " .. code, function()
    return vim.iter(vim.diagnostic.get(0)):find(function(diagnostic)
      return diagnostic.code == code
    end)
  end)
end

--- Answers each menu with its first entry that matches the next pattern.
---@param ... string
---@return string[][] menus The labels of those that were shown.
function M.choose(...)
  local patterns, menus = { ... }, {}
  vim.ui.select = function(items, options, on_choice)
    local pattern = table.remove(patterns, 1)
    local labels = vim.tbl_map(options.format_item or tostring, items)
    table.insert(menus, labels)
    for index, label in ipairs(labels) do
      if label:match(pattern) then
        return on_choice(items[index], index)
      end
    end
    error(("no %s among %s"):format(pattern, vim.inspect(labels)))
  end
  return menus
end

---@param title string
---@return lsp.CodeLens
function M.lens(title)
  return M.wait_for("the lens " .. title, function()
    local found = vim.lsp.codelens.get(vim.lsp.codelens.enable and { bufnr = 0 } or 0)
    return vim.iter(found):map(function(item)
      return item.lens or item
    end):find(function(lens)
      return lens.command.title == title
    end)
  end)
end

---@param filetype string
function M.wait_for_window(filetype)
  M.wait_for("a window with " .. filetype, function()
    return vim.bo.filetype == filetype
  end)
end

return M

local t = require("support")
local test = t.test

--- The whole HTTP response.
---@param url string
---@return string
local function fetch(url)
  local address, path = url:match("^http://([^/]+)(.*)")
  local response, ended = "", false
  local channel = vim.fn.sockconnect("tcp", address, {
    data_buffered = true,
    on_data = function(_, lines)
      response, ended = table.concat(lines, "\n"), true
    end,
  })
  vim.fn.chansend(channel, ("GET %s HTTP/1.1\r\nHost: %s\r\n\r\n"):format(path, address))
  t.wait_for("the response", function()
    return ended
  end)
  return response
end

--- Runs :KleenePreview, and gives the URL that the browser was asked to open.
---@param open? fun() Another way to open it.
---@return string
local function preview(open)
  local opened
  vim.ui.open = function(url)
    opened = url
  end;
  (open or vim.cmd.KleenePreview)()
  return t.wait_for("the browser", function()
    return opened
  end)
end

---@param url string
---@param field string
---@param part string
---@return { title: string, svg: string, notice: string }
local function view_with(url, field, part)
  return t.wait_for(part, function()
    local view = vim.json.decode(fetch(url .. "view.json"):match("\r\n\r\n(.*)"))
    return view[field]:find(part, 1, true) and view
  end)
end

test(":KleenePreview serves the marked diagram, at its own URL only", function()
  t.open("marks.fa")
  local url = preview()
  t.contains(fetch(url), "<!DOCTYPE html>")
  t.contains(view_with(url, "title", "nfa Marks").svg, "state unreachable")
  t.contains(fetch(url:match("^http://127%.0%.0%.1:%d+/") .. "view.json"), "404")
end)

test("the preview follows each save, and draws what it can while a line is broken", function()
  t.open("marks.fa")
  local url = preview()
  vim.fn.append(8, "  f a -> extra")
  vim.cmd("silent write")
  view_with(url, "svg", "extra")

  vim.fn.append(8, { "  f a -> ->", "  f b -> more" })
  vim.cmd("silent write")
  t.contains(view_with(url, "notice", "Line 9").svg, "more")

  vim.fn.search("regex Other")
  vim.cmd("silent write")
  t.equal(view_with(url, "title", "regex Other").notice, "")

  vim.fn.setline(".", vim.fn.getline(".") .. "(")
  vim.cmd("silent write")
  t.contains(view_with(url, "notice", "Last good picture").svg, "<svg")
end)

test("a lens opens the diagram of its block", function()
  t.open("marks.fa", 11)
  local lens = t.lens("Diagram")
  local url = preview(function()
    vim.lsp.get_clients({ bufnr = 0 })[1]:exec_cmd(lens.command)
  end)
  view_with(url, "title", "nfa Marks")
end)

test("a viewer of the user's choice gets an SVG file", function()
  t.open("marks.fa")
  vim.g.kleene_viewer = { "sh", "-c", 'cp "$0" part && mv part seen.svg' }
  vim.cmd("KleenePreview")
  t.wait_for("the viewer", function()
    return vim.uv.fs_stat("seen.svg")
  end)
  t.contains(t.read("seen.svg"), "lost")
end)

test("an automaton too large to draw is pointed to its table", function()
  t.open("marks.fa", 13)
  vim.cmd("KleenePreview")
  t.contains(t.message_with("300"), ":KleeneExport markdown")
end)

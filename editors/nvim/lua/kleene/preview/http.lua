-- Serves the preview to this machine's browser. A page in a file would not do: it may not read its neighbours, and
-- a sandboxed browser cannot open temporary files at all.
local M = {}

local longest_request = 65536

---@alias kleene.Resource fun(): string, string Gives the content type and the body.

---@param resource kleene.Resource?
---@return string
local function response(resource)
  local status, content_type, body = "404 Not Found", "text/plain", "Not found"
  if resource then
    status, content_type, body = "200 OK", resource()
  end
  return table.concat({
    "HTTP/1.1 " .. status,
    "Content-Type: " .. content_type .. "; charset=utf-8",
    "Content-Length: " .. #body,
    "Cache-Control: no-store",
    "Connection: close",
    "",
    body,
  }, "\r\n")
end

---@param connection uv.uv_tcp_t
---@param find fun(path: string?): kleene.Resource?
local function answer(connection, find)
  local request = ""
  connection:read_start(function(_, chunk)
    request = request .. (chunk or "")
    if not chunk or #request > longest_request then
      connection:close()
    elseif request:find("\r\n\r\n", 1, true) then
      connection:read_stop()
      connection:write(response(find(request:match("^GET (%S+)"))), function()
        connection:close()
      end)
    end
  end)
end

--- Listens on a free port of the loopback address until Neovim ends. The random folder in the URL keeps out the
--- machine's other users.
---@param resources table<string, kleene.Resource> By their paths under the URL.
---@return string url
function M.serve(resources)
  local folder = "/" .. vim.text.hexencode(assert(vim.uv.random(16))) .. "/"
  local function find(path)
    return path and vim.startswith(path, folder) and resources[path:sub(#folder + 1)] or nil
  end

  local listener = assert(vim.uv.new_tcp())
  assert(listener:bind("127.0.0.1", 0))
  assert(listener:listen(16, function()
    local connection = assert(vim.uv.new_tcp())
    listener:accept(connection)
    answer(connection, find)
  end))
  return ("http://127.0.0.1:%d%s"):format(listener:getsockname().port, folder)
end

return M

-- Asks the server its own requests, which docs/protocol.md describes.
local ui = require("kleene.ui")

local M = {}

---@class kleene.Diagram
---@field status "ok"|"broken"|"too-large"|"none"
---@field states { name: string }[] Only if the status is "ok".

---@param buffer integer
---@return vim.lsp.Client?
function M.client(buffer)
  return vim.lsp.get_clients({ name = "kleene", bufnr = buffer })[1]
end

--- The place of the cursor, or nil after a message if this buffer has no server.
---@return lsp.TextDocumentPositionParams?
function M.cursor()
  local is_fenced = vim.bo.filetype == "markdown" and require("kleene.markdown").has_fence(0)
  if vim.bo.filetype ~= "fa" and vim.bo.filetype ~= "regex" and not is_fenced then
    return ui.fail("This command works in a .fa or .regex file, and in Markdown with a `fa` fence.")
  end
  local problem = require("kleene.program").problem()
  local client
  -- The server may still be starting, as it is for `nvim FILE +KleenePreview`.
  vim.wait(problem and 0 or 10000, function()
    client = M.client(0)
    return client ~= nil
  end)
  if not client then
    return ui.fail((problem or "The server is not running.") .. " See :checkhealth kleene.")
  end
  return vim.lsp.util.make_position_params(0, client.offset_encoding)
end

--- Asks about the block at a place. A refusal is shown to the user, and `on_answer` is then not called.
---@param method string
---@param place lsp.TextDocumentPositionParams
---@param extra table<string, any>
---@param on_answer fun(answer: any)
function M.ask(method, place, extra, on_answer)
  local buffer = vim.uri_to_bufnr(place.textDocument.uri)
  local client = M.client(buffer)
  if not client then
    return ui.fail("The server is not running. See :checkhealth kleene.")
  end
  client:request(method, vim.tbl_extend("error", place, extra), function(refusal, answer)
    if refusal then
      ui.fail(refusal.message)
    else
      on_answer(answer)
    end
  end, buffer)
end

return M

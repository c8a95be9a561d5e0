---@param command lsp.Command
---@return lsp.TextDocumentPositionParams
local function place_of(command)
  local argument = command.arguments[1] --[[@as lsp.TextDocumentPositionParams]]
  return { textDocument = argument.textDocument, position = argument.position }
end

---@type vim.lsp.Config
return {
  cmd = { require("kleene.program").default(), "lsp" },
  filetypes = { "fa", "regex", "markdown" },
  root_dir = function(buffer, start_in)
    if vim.bo[buffer].filetype ~= "markdown" or require("kleene.markdown").has_fence(buffer) then
      start_in(nil)
    end
  end,
  settings = { kleene = { actions = { menu = "short" } } },
  -- Neovim refuses an edit made for an older text, but the server sends versions only to a client that says so.
  capabilities = { workspace = { workspaceEdit = { documentChanges = true } } },
  on_attach = function(_, buffer)
    require("kleene.decorations").attach(buffer)
  end,
  commands = {
    ["kleene.server.showSteps"] = function(command)
      require("kleene.steps").show(place_of(command))
    end,
    ["kleene.server.showDiagram"] = function(command)
      require("kleene.preview").open(place_of(command))
    end,
  },
}

---@type vim.lsp.Config
return {
  cmd = { require("kleene.program").default(), "lsp" },
  filetypes = { "fa", "regex" },
  -- Neovim refuses an edit made for an older text, but the server sends versions only to a client that says so.
  capabilities = { workspace = { workspaceEdit = { documentChanges = true } } },
  on_attach = function(_, buffer)
    require("kleene.decorations").attach(buffer)
  end,
  commands = {
    ["kleene.server.showSteps"] = function(command)
      local argument = command.arguments[1] --[[@as lsp.TextDocumentPositionParams]]
      require("kleene.steps").show({ textDocument = argument.textDocument, position = argument.position })
    end,
  },
}

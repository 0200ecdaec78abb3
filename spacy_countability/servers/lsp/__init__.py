"""`countability lsp`: the language server."""

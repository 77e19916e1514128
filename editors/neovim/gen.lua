vim.filetype.add({ extension = { g = "gen" } })
vim.lsp.config("gen", { cmd = { "gen-cli", "lsp" }, filetypes = { "gen" }, root_markers = { ".git", "Cargo.toml" } })
vim.lsp.enable("gen")

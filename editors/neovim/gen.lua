vim.filetype.add({ extension = { g = "gen" } })
vim.api.nvim_create_autocmd("FileType", { pattern = "gen", command = "setlocal commentstring=//\\ %s" })
vim.lsp.config("gen", { cmd = { "gen-cli", "lsp" }, filetypes = { "gen" }, root_markers = { ".git", "Cargo.toml" } })
vim.lsp.enable("gen")

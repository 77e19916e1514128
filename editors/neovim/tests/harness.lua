-- What the scripts share. Neovim itself converts all positions and makes all edits.
local M = {}

function M.set_up(file)
  dofile(vim.fs.joinpath(vim.fs.dirname(vim.fs.dirname(arg[0])), file))
end

-- Writes a file with CRLF line ends.
function M.write(path, lines)
  local file = assert(io.open(path, "wb"))
  file:write(table.concat(lines, "\r\n"), "\r\n")
  file:close()
end

-- Waits until `look` gives `expected`.
function M.expect(what, expected, look)
  local function holds()
    return vim.deep_equal(look(), expected)
  end
  if not vim.wait(60000, holds, 10) then
    error(("%s: expected %s, found %s"):format(what, vim.inspect(expected), vim.inspect(look())), 2)
  end
end

function M.open(path)
  vim.cmd.edit(path)
  M.expect("a server for " .. path, 1, function()
    return #vim.lsp.get_clients({ bufnr = 0 })
  end)
  assert(vim.bo.fileformat == "dos")
end

-- Puts the cursor at the first `text`, or `shift` bytes after its start.
function M.go_to(text, shift)
  for row, line in ipairs(M.lines()) do
    local column = line:find(text, 1, true)
    if column then
      return vim.api.nvim_win_set_cursor(0, { row, column - 1 + (shift or 0) })
    end
  end
  error(text .. " is not in the buffer")
end

function M.lines(buffer)
  return vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, true)
end

function M.keys(keys)
  vim.api.nvim_feedkeys(vim.keycode(keys), "x", false)
end

-- The text that each diagnostic marks, and the first line of its message.
function M.problems()
  return vim.tbl_map(function(own)
    local marked = vim.api.nvim_buf_get_text(0, own.lnum, own.col, own.end_lnum, own.end_col, {})
    return { table.concat(marked, "\n"), own.message:match("[^\n]*") }
  end, vim.diagnostic.get(0))
end

-- The colour at the first `text`, and the whole stretch that has it.
function M.colour(text)
  M.go_to(text)
  local token = (vim.lsp.semantic_tokens.get_at_pos() or {})[1]
  return token and { token.type, M.lines()[token.line + 1]:sub(token.start_col + 1, token.end_col) }
end

-- The result of a request about the cursor.
function M.ask(method)
  local client = vim.lsp.get_clients({ bufnr = 0 })[1]
  local response = client:request_sync(method, vim.lsp.util.make_position_params(0, client.offset_encoding), 60000)
  return assert(response and response.result, method .. " has no result")
end

-- Takes the completion `label` at the cursor, and gives all that were offered.
function M.complete(label)
  local labels = {}
  for _, item in ipairs(M.ask("textDocument/completion")) do
    table.insert(labels, item.label)
    if item.label == label then
      vim.lsp.util.apply_text_edits({ item.textEdit }, vim.api.nvim_get_current_buf(), "utf-16")
    end
  end
  table.sort(labels)
  return labels
end

-- Calls `request` with options, and gives each place of its list as `file:line:byte`, or else as `shown` does.
function M.listed(request, shown)
  local items
  request({
    on_list = function(list)
      items = list.items
    end,
  })
  assert(vim.wait(60000, function()
    return items ~= nil
  end))
  return vim.tbl_map(shown or function(item)
    return ("%s:%d:%d"):format(vim.fs.basename(item.filename), item.lnum, item.col)
  end, items)
end

function M.same(expected, found)
  if not vim.deep_equal(expected, found) then
    error(("expected %s, found %s"):format(vim.inspect(expected), vim.inspect(found)), 2)
  end
end

return M

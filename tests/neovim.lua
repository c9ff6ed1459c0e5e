-- Mends the open file through Neovim's own client, and writes what it is told to the file `result`.
local lines = {}
local function wait_for_errors(count)
  return vim.wait(60000, function() return #vim.diagnostic.get(0) == count end, 10)
end
local function ask(method, line, character)
  local parameters = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = line, character = character } }
  return select(2, next(vim.lsp.buf_request_sync(0, method, parameters, 60000))).result
end

wait_for_errors(1)
local found = vim.diagnostic.get(0)[1]
table.insert(lines, string.format("%s at %d:%d", found.code or found.user_data.lsp.code, found.lnum, found.col))
vim.api.nvim_buf_set_text(0, found.lnum, found.col, found.end_lnum, found.end_col, { "2" })
table.insert(lines, wait_for_errors(0) and "no errors" or "still an error")
table.insert(lines, vim.split(ask("textDocument/hover", 1, 4).contents.value, "\n")[2])
local start = ask("textDocument/definition", 1, 17).range.start
table.insert(lines, string.format("defined at %d:%d", start.line, start.character))
table.insert(lines, "completes " .. ask("textDocument/completion", 1, 19).items[1].label)
vim.api.nvim_win_set_cursor(0, { 1, 4 })
vim.lsp.buf.rename("next")
vim.wait(60000, function() return vim.fn.getline(2):find("next") ~= nil end, 10)
table.insert(lines, vim.fn.getline(2))
vim.fn.writefile(lines, "result")

-- Uses the server as a person would in the open .ode file, and writes what it saw to $REPORT.

local function await(what, ready)
  assert(vim.wait(tonumber(vim.env.PATIENCE), ready, 50), "gave up waiting for " .. what)
end

local function floating_text()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= "" then
      return table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false), "\n")
    end
  end
end

local function session()
  await("a diagnostic", function() return #vim.diagnostic.get(0) > 0 end)
  local diagnostic = vim.diagnostic.get(0)[1]

  local length = vim.fn.line("$")
  vim.api.nvim_win_set_cursor(0, { length, 0 })
  vim.lsp.buf.hover()
  await("a hover", floating_text)
  local hover = floating_text()

  vim.ui.select = function(actions, options, choose)
    choose(vim.tbl_filter(function(each) return options.format_item(each) == "Solve with symmetries" end, actions)[1])
  end
  vim.lsp.buf.code_action()
  await("a solution", function() return vim.fn.line("$") > length end)

  return { line = diagnostic.lnum, message = diagnostic.message, hover = hover, inserted = vim.fn.getline(length + 1) }
end

local finished, result = pcall(session)
vim.fn.writefile({ vim.json.encode(finished and result or { failure = result }) }, vim.env.REPORT)
vim.cmd("qall!")

import json
import os
import shutil
import subprocess
import sys

import pytest

SCRIPT = """
local buffer, seen = vim.api.nvim_get_current_buf(), {}
local client = vim.lsp.start_client({
  cmd = { vim.env.PYTHON, "-m", "spacy_countability", "lsp" },
  root_dir = vim.fn.getcwd(),
})
vim.lsp.buf_attach_client(buffer, client)

local function await(count)
  assert(vim.wait(120000, function() return #vim.diagnostic.get(buffer) == count end, 50))
end

local function point_at_first()
  local first = vim.diagnostic.get(buffer)[1]
  vim.api.nvim_win_set_cursor(0, { first.lnum + 1, first.col })
  return vim.fn.getline(first.lnum + 1):sub(first.col + 1, first.end_col)
end

local function choose(title)
  vim.ui.select = function(items, options, chosen)
    for _, item in ipairs(items) do
      if options.format_item(item):find(title, 1, true) then return chosen(item) end
    end
  end
  vim.lsp.buf.code_action()
end

await(2)
seen.marked = point_at_first()
local place = vim.lsp.util.make_position_params(0, "utf-16")
seen.hover = vim.lsp.buf_request_sync(buffer, "textDocument/hover", place, 60000)[client].result
choose("an umbrella")
await(1)
point_at_first()
choose("Ignore this word")
await(0)
vim.fn.append(0, { "She ate a apple.", "" })
await(1)
seen.typed = point_at_first()
vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
vim.cmd("write")
"""


@pytest.mark.skipif(not shutil.which("nvim"), reason="needs nvim on PATH")
def test_from_a_diagnostic_to_a_fix_and_an_ignored_word(tmp_path):
    text = "I am naïve 😀. Lend me a **umbrella** now.\r\n\r\nHe gave me many informations.\r\n"
    (tmp_path / "essay.md").write_bytes(text.encode())
    (tmp_path / "drive.lua").write_text(SCRIPT)
    editor = subprocess.run(
        ["nvim", "--headless", "--clean", "-n", "essay.md", "+luafile drive.lua", "+quitall!"],
        cwd=tmp_path,
        env=os.environ | {"PYTHON": sys.executable, "XDG_CACHE_HOME": str(tmp_path)},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        timeout=300,
    )
    assert (tmp_path / "seen.json").exists(), editor.stderr
    seen = json.loads((tmp_path / "seen.json").read_bytes())
    assert (seen["marked"], seen["typed"]) == ("a **umbrella", "a apple")
    assert "**Right:**" in seen["hover"]["contents"]["value"]
    fixed = "She ate a apple.\r\n\r\n" + text.replace(" a *", " an *")
    assert (tmp_path / "essay.md").read_bytes().decode() == fixed
    assert (tmp_path / "countability.toml").read_text() == 'ignore = ["information"]\n'

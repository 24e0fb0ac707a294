import pytest


@pytest.mark.parametrize("columns", ["20", "40", "60", "200"])
def test_no_form_is_cut_and_a_pipe_gets_no_escape_codes(run, de, columns):
    env = {"COLUMNS": columns, "FORCE_COLOR": "1"}
    shown = run("paradigm", "zurückkommen", "--format", "table", env=env).stdout
    assert "\x1b" not in shown
    assert [form.form for form in de.paradigm("zurückkommen") if form.form not in shown] == []


def test_columns_that_do_not_fit_go_on_below(run):
    shown = run("paradigm", "unverständlich", "--format", "table", env={"COLUMNS": "60"}).stdout
    assert max(len(line.rstrip()) for line in shown.splitlines()) <= 60
    assert "unverständlichstem" in shown


@pytest.mark.parametrize("command", ["analyze", "tag", "evaluate"])
def test_every_table_fits_a_terminal(run, command):
    shown = run(command, "--format", "table", input="gibst\nan\n", env={"COLUMNS": "80"}).stdout
    assert shown.split()
    assert max(map(len, shown.splitlines())) <= 80

from staged import project
from web.pages import look_up


def test_the_page_shows_what_stages_change_and_block(client_for, tmp_path):
    project(tmp_path).save(tmp_path / "staged.tlfst")
    client = client_for(tmp_path / "staged.tlfst")
    assert "fox>s -> fox>es by Insert" in look_up(client, "foxes")["explanation"]
    assert 'Blocked: stage "Insert" turns fox>s' in look_up(client, "foxs")["explanation"]

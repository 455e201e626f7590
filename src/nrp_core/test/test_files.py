import pytest

from nrp_core import BadInput
from nrp_core.files.text import read_text, write_together
from nrp_core.files.yaml_file import parse_yaml


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_marked_encodings_and_windows_line_ends(tmp_path, encoding):
    (tmp_path / "a.yaml").write_bytes("a: é\r\nb: 2\r\n".encode(encoding))
    assert read_text(tmp_path / "a.yaml") == "a: é\nb: 2\n"


def test_a_code_page_is_taken_as_declared_or_guessed_aloud(tmp_path, caplog):
    (tmp_path / "a.py").write_bytes("# coding: cp1251\n# мозг".encode("cp1251"))
    assert read_text(tmp_path / "a.py").endswith("мозг") and not caplog.text
    (tmp_path / "a.py").write_bytes("x = 1\n# é €".encode("cp1252"))
    assert read_text(tmp_path / "a.py").endswith("é €")
    assert "a.py:2: byte 0xe9 is not UTF-8, so the file is read as Windows-1252" in caplog.text


@pytest.mark.parametrize("data", [b"ab\n\xe9\0", "é\n".encode() + b"\xe9", b"\xef\xbb\xbf\nabcd\xe9"])
def test_binary_or_damaged_text_is_refused(tmp_path, data):
    (tmp_path / "a.yaml").write_bytes(data)
    with pytest.raises(BadInput, match=r"a.yaml:2: byte .*Save it as UTF-8"):
        read_text(tmp_path / "a.yaml")


def test_if_one_file_cannot_be_written_none_changes(tmp_path):
    (tmp_path / "a").write_text("old")
    with pytest.raises(FileExistsError):
        write_together({tmp_path / "a": "new", tmp_path / "a" / "b": "new"})
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a", "old")]


def test_yaml_that_contains_itself_or_swells_is_refused(monkeypatch):
    with pytest.raises(BadInput, match="nested more than"):
        parse_yaml("a: &a [*a]", "x.yaml")
    monkeypatch.setattr("nrp_core.files.yaml_file.MAX_NODES", 1000)
    lines = ["a0: &a0 [1, 1]", *(f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]" for n in range(1, 30))]
    with pytest.raises(BadInput, match="once aliases are expanded"):
        parse_yaml("\n".join(lines), "x.yaml")

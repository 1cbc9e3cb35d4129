import pytest

from confusible import ConfusibleError
from confusible._files.decode import BinaryFileError, decode

TEXT = "The café’s “menu” is here.\r\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_text_and_bytes_come_back(encoding):
    data = TEXT.encode(encoding)
    text, found = decode(data)
    assert text == TEXT and found.encode(text) == data


def test_a_declared_encoding_is_believed():
    text = "# coding: cp1251\n# Привет\n"
    assert decode(text.encode("cp1251"))[0] == text


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("café\n".encode() + "café".encode("cp1252"), "line 2.*mixes encodings"),
        ("Привет, мир".encode("cp1251"), "line 1.*Windows-1252"),
        (TEXT.encode("utf-16")[:-1], "cut short"),
    ],
)
def test_doubt_is_named(data, message):
    with pytest.raises(ConfusibleError, match=message):
        decode(data)


@pytest.mark.parametrize("data", [b"\x89PNG\r\n\x1a\n", b"text\0with a nul", bytes(range(256)), b"\1\0\2\0" * 50])
def test_binary(data):
    with pytest.raises(BinaryFileError):
        decode(data)

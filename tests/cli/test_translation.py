import re
import xml.etree.ElementTree

from programs import COMMA_LOCALE, BUILD, ROOT, run

GERMAN = ROOT / "po/de.po"


def test_german_is_complete(tmp_path):
    """If this fails, run `./dev translate` and fill in what is missing."""
    run(ROOT / "dev", "strings", tmp_path / "all.pot")
    run("msgcmp", GERMAN, tmp_path / "all.pot")
    run("msgfmt", "--check", "--output", tmp_path / "de.mo", GERMAN)


def test_markup_and_columns_survive():
    text = run("msgcat", "--no-wrap", GERMAN).stdout.replace('"\n"', "")
    for english, german in re.findall(r'^msgid "(.+)"\nmsgstr "(.*)"$', text, re.M):
        assert english.count("\\t") == german.count("\\t"), german
        assert sorted(re.findall(r"</?\w+>", english)) == sorted(re.findall(r"</?\w+>", german))


def test_the_templates_translate_what_is_seen():
    for path in ROOT.glob("ui/*.ui"):
        for node in xml.etree.ElementTree.parse(path).iter():
            is_seen = node.get("name") in ("label", "title", "tooltip-text", "placeholder-text")
            text = node.text or ""
            is_formula = node.get("name") == "placeholder-text" and "*" in text
            if is_seen and re.search("[a-z]{2}", text) and text != "Cellwise" and not is_formula:
                assert node.get("translatable") == "yes", f"{path.name}: {node.text}"


def test_german_keeps_the_decimal_point(box):
    said = run(BUILD / "cellwise-cli", "cell", box, "19", env={**COMMA_LOCALE, "LANGUAGE": "de"})
    assert "Zelle 19" in said.stdout
    assert "0.0059184" in said.stdout

import subprocess
import sys

import pytest
import spacy
from tiny_project import ROOT

TEXT = "She gave me many informations."


@pytest.mark.parametrize(
    ("paper", "expected"),
    [
        ("2005", ("decision_list", 0.5, "majority", False, True)),
        ("japanese", ("decision_list", 0.5, "majority", False, True)),
        ("feedback", ("decision_list", 1.0, "next", True, False)),
        ("discourse", ("discourse", 1.0, "next", True, False)),
    ],
)
def test_each_paper_has_a_working_config(paper, expected):
    config = spacy.util.load_config(ROOT / "configs" / f"paper-{paper}.cfg")
    nlp = spacy.util.load_model_from_config(config, auto_fill=True)
    nlp.initialize()
    settings = nlp.config["components"]["countability"]
    names = ("method", "alpha", "ties", "prepositions", "all_is_mass")
    assert tuple(settings[name] for name in names) == expected
    assert nlp.config["components"]["article_errors"]["method"] == "rules"
    assert [error.noun for error in nlp(TEXT)._.article_errors] == ["information"]


def test_spacy_assemble_accepts_one(tmp_path):
    config = ROOT / "configs" / "paper-2005.cfg"
    subprocess.run([sys.executable, "-m", "spacy", "assemble", config, tmp_path], check=True)
    assert spacy.load(tmp_path)(TEXT)[4]._.mc == "mass"

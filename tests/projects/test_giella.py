from unicodedata import normalize

import pytest
from checkouts import CORE, GIELLA, SHARED, write
from click.testing import CliRunner

import twolevel
from twolevel.cli.test import command
from twolevel.errors import GrammarError, GrammarWarning, UsageError
from twolevel.projects.giella import filters

pytestmark = pytest.mark.filterwarnings("ignore:.*the rules do not know")

STEMS = "src/fst/morphology/stems"
XML = """<r>
<e><lg><l pos="N">ice cream</l><stg><st Contlex="End" varid="1">is:s</st></stg></lg>
<mg><semantics sem_type="Ani"/><tg xml:lang="fin"><t>jäätelö</t></tg></mg></e>
<e exclude="fst"><lg><l>café</l><stg><st Contlex="Noun">café</st></stg></lg></e>
<e><lg><l>sofa</l><stg><st Contlex="Noun"/></stg></lg></e>
</r>"""


def analyses(morphology, word):
    return {analysis.text for analysis in morphology.analyze(word)}


def forms(morphology, analysis):
    return set(morphology.generate(analysis))


@pytest.fixture
def language(tmp_path):
    write(tmp_path / "giella-core", CORE)
    write(tmp_path / "shared-mul", SHARED)
    return write(tmp_path / "lang-xxx", GIELLA)


def test_the_descriptive_analyser_and_the_normative_generator(language):
    built = twolevel.compile(language)
    assert analyses(built, "foxes") == {"fox+N+Sem/Ani+Pl"}
    assert analyses(built, "foks") == {"fox+Err/Orth+N+Sg"}
    assert analyses(built, normalize("NFD", "kafé")) == {"café+N+Sg"}
    assert analyses(built, ".") == {".+CLB"}
    assert forms(built, "fox+N+Pl") == forms(built, "fox+N+Sem/Ani+Pl") == {"foxes"}
    assert not forms(built, "fox+Err/Orth+N+Sg")


def test_a_variant_picks_both(language):
    built = twolevel.compile(language, variant="gt-norm")
    assert analyses(built, "foxes") == {"fox+N+Pl"}
    assert not analyses(built, "foks")
    with pytest.raises(UsageError, match="no variant 'gt-none'; try gt-desc, gt-norm"):
        twolevel.compile(language, variant="gt-none")


def test_shared_folders_may_be_elsewhere_under_other_names(tmp_path):
    core = write(tmp_path / "a b" / "core 2", CORE)
    write(tmp_path / "others" / "shared-mul", SHARED)
    language = write(tmp_path / "my languages" / "lang-xxx", GIELLA)
    built = twolevel.compile(language, shared=[core, tmp_path / "others"])
    assert analyses(built, ".") == {".+CLB"}


def test_without_a_shared_folder_its_words_are_missing(language):
    (language.parent / "shared-mul").rename(language.parent / "away")
    with pytest.warns(GrammarWarning) as caught:
        built = twolevel.compile(language)
    assert any("put shared-mul beside" in w.message.problem.hint for w in caught)
    assert analyses(built, "foxes")
    assert not analyses(built, ".")


@pytest.mark.parametrize("folder", ["src/fst/morphology", "src/fst", "src/morphology"])
def test_without_the_core_the_usual_stages_are_taken(folder, tmp_path):
    above = folder.rpartition("/")[0]
    files = {
        name.replace("src/fst/morphology", "@").replace("src/fst", above).replace("@", folder): text
        for name, text in GIELLA.items()
    }
    write(tmp_path / "shared-mul", SHARED)
    with pytest.warns(GrammarWarning, match="giella-core is missing(.|\n)*--shared"):
        built = twolevel.compile(write(tmp_path / "lang-xxx", files))
    assert analyses(built, "Foxes") == {"fox+N+Pl"}
    assert analyses(built, "kafé") == {"café+N+Sg"}
    assert analyses(built, ".") == {".+CLB"}
    assert forms(built, "fox+N+Sg") == {"fox"}
    assert not forms(built, "fox+Err/Orth+N+Sg")


def test_the_usual_stages_with_xml_stems_and_a_script_that_reads_the_lexicon(tmp_path):
    files = {
        name: text for name, text in GIELLA.items() if not name.endswith(("twolc", "loans.lexc"))
    }
    files[f"{STEMS}/loans.xml"] = XML.replace('"End"', '"#"')
    files[f"{STEMS}/../phonology.xfscript"] = 'regex @"fst/lexicon.&FST&" .o. s -> z || _ .#. ;'
    with pytest.warns(GrammarWarning):
        built = twolevel.compile(write(tmp_path / "lang-xxx", files))
    assert forms(built, "sofa+N+Pl") == {"sofaz"}


def test_a_language_may_have_its_own_version_of_a_shared_filter(language):
    write(language, {"src/fst/filters/remove-borders.regex": "%> -> %- ;"})
    assert forms(twolevel.compile(language), "fox+N+Pl") == {"fox-es"}
    # In a folder that has been built, it is a copy that the build has left.
    write(language, {"src/fst/filters/Makefile": ""})
    assert forms(twolevel.compile(language), "fox+N+Pl") == {"foxes"}


def test_stems_come_from_their_xml(language):
    write(language, {f"{STEMS}/loans.xml": XML.replace('"End"', '"#"')})
    built = twolevel.compile(language)
    assert analyses(built, "is:s") == {"ice cream+v1+N+Sem/Ani"}
    assert analyses(built, "sofas") == {"sofa+N+Pl"}
    assert not analyses(built, "café")
    write(language, {f"{STEMS}/loans.xml": "<r>\n<e></r>"})
    with pytest.raises(GrammarError, match=r"loans.xml:2:\d+: error: this is not XML"):
        twolevel.compile(language)


def test_xml_that_the_makefile_does_not_list_does_not_replace_a_source(language):
    makefile = "src/fst/morphology/Makefile.am"
    listing = GIELLA[makefile] + "EXTRA_DIST=$(GT_LEXC_SRCS)\n"
    write(language, {f"{STEMS}/loans.xml": XML, makefile: listing})
    assert analyses(twolevel.compile(language), "café")


TAGS = ["+S", "+T"]


@pytest.mark.parametrize(
    ("ours", "replacements"),
    [
        (filters.removing(TAGS), '0 <- "+S", 0 <- "+T"'),
        (filters.making_optional(TAGS), '0 (<-) "+S", 0 (<-) "+T"'),
        (filters.forbidding(TAGS), '~$["+S" | "+T"]'),
        (
            filters.reordering(TAGS, [["+N"], ["+N", "+P"]]),
            ", ".join(f'{c} "{t}" <- "{t}" {c}' for t in TAGS for c in ('"+N"', '"+N" "+P"')),
        ),
        (filters.respelling(["é", "+é", "a"], decomposes=True), "é (->) e \u0301"),
    ],
)
def test_generated_filters_are_the_replacements_that_they_stand_for(ours, replacements, tmp_path):
    strings = '[é | "+S" | "+T" | "+N" | "+P"]^<5'
    both = [f"[[{strings} .o. [{each}] .o. ?^<9] .i]" for each in (ours, replacements)]
    found = []
    for number, expression in enumerate(both):
        write(tmp_path, {f"{number}.xfscript": f"regex {expression} ;"})
        built = twolevel.compile(tmp_path / f"{number}.xfscript")
        words = "é+S+N+P", "+S+T+N", "+N+S", "+N+S+P", "+T", "éé", "+N+P+T"
        found.append([(analyses(built, word), forms(built, word)) for word in words])
    assert found[0] == found[1]
    assert any(up or down for up, down in found[0])


def test_each_test_runs_against_its_own_variant(language, monkeypatch):
    runner = "transducer={}\nyaml_file_subdir={}\n".format
    yaml = "Tests:\n  T:\n    {}\n".format
    tests = {
        "test/run-norm-yaml-testcases.sh": runner("gt-norm", "norm"),
        "test/run-desc-yaml-testcases.sh": runner("gt-desc", "."),
        "test/run-dict-yaml-testcases.sh": runner("dict-gt-norm", "."),
        "test/norm/a_gt-norm.yaml": yaml("café+N+Sg: [café, ~kafé]"),
        "test/norm/b_gt-norm.~hfst.yaml": yaml("not: run"),
        "test/old/c_gt-norm.yaml": yaml("not: run"),
        "test/d_gt-desc.ana.yaml": yaml("café+N+Sg: kafé"),
        "test/e_dict-gt-norm.gen.yaml": yaml("a: b"),
        "orthography/test/run-caps-yaml-testcases.sh": runner("inituppercase", "."),
        "orthography/test/f_inituppercase.gen.yaml": yaml("ff: [ff, Ff]"),
    }
    write(language / "src/fst", tests)
    monkeypatch.chdir(language.parent)
    result = CliRunner().invoke(command, ["lang-xxx"])
    lines = result.stdout.replace("\\", "/").replace("lang-xxx/src/fst/", "").splitlines()
    assert lines == [
        "morphology/stems/nouns.lexc: 2 passed",
        "morphology/phonology.twolc: 1 passed",
        "orthography/test/f_inituppercase.gen.yaml: 1 passed",
        "test/d_gt-desc.ana.yaml: 1 passed",
        "test/norm/a_gt-norm.yaml: 1 passed",
        "6 passed; 1 file could not be run",
    ]
    assert "no variant 'dict-gt-norm'" in result.stderr
    assert CliRunner().invoke(command, ["lang-xxx/src/fst/test/norm"]).stdout == "1 passed\n"

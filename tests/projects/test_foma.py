import pytest
from checkouts import write

import twolevel
from twolevel.errors import UsageError

SCRIPTS = {
    "nouns.lexc": "Multichar_Symbols +Pl\nLEXICON Root\nfly+Pl:fly^s # ;\n",
    "rules.foma": "define Rules y %^ -> i e ;\n",
    "main.foma": "source rules.foma\nread lexc nouns.lexc\ndefine L ;\nregex L .o. Rules ;\n",
}
WITH_MAKEFILE = {
    **SCRIPTS,
    "Makefile": """\
CPP=gcc -E -traditional -P -w -x c
.PHONY: analyser
analyser: words.fst
%.cpp.xfst: %.xfst %.P
\t$(CPP) -o $@ $<
%.P:
\t./depend.sh > $@
words.fst: parts words.cpp.xfst
\tfoma -f words.cpp.xfst
plain.fst: main.foma
\tfoma -l $< -e "save stack $@" -s
parts:
\tfor dir in lib; do $(MAKE) -C $$dir; done
options.h: options.h-default
\ttest -e $@ || cp $< $@
""",
    "options.h-default": "#define CAPITALS 1\n",
    "words.xfst": '#include "options.h"\nsource main.foma\ndefine W ;\n'
    '#if CAPITALS\nregex W .o. @"lib/capitals.fst" ;\n#else\nregex W ;\n#endif\n'
    "save stack words.fst\n",
    "lib/capitals.xfst": "regex f (->) F ;\n",
    "lib/Makefile": 'all: capitals.fst\n%.fst: %.xfst\n\tfoma -q -e "source $<" -e "ss $@" -s\n',
}


def forms(folder, **choices):
    built = twolevel.compile(folder, strict=True, **choices)
    return set(built.generate("fly+Pl"))


def test_the_script_that_no_other_reads_is_the_main_one(tmp_path):
    assert forms(write(tmp_path, SCRIPTS)) == {"flies"}
    with pytest.raises(UsageError, match=r"several scripts; give one: main.foma, other.foma"):
        forms(write(tmp_path, {"other.foma": "regex a ;"}))


def test_a_makefile_with_preprocessing(tmp_path):
    assert forms(write(tmp_path, WITH_MAKEFILE)) == {"flies", "Flies"}
    assert forms(tmp_path, variant="plain") == {"flies"}
    assert forms(write(tmp_path, {"options.h": "#define CAPITALS 0\n"})) == {"flies"}

"""Small projects of our own, in the layouts of Apertium and GiellaLT."""

from twolevel.projects.building import Builder
from twolevel.projects.checkout import ROOT, Checkout
from twolevel.projects.make.autoconf import configuration_of
from twolevel.projects.shell.contents import Gap


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return folder


def made(folder, target="out", warnings=None):
    """What following the folder's makefile leaves in a target."""
    checkout = Checkout(folder, (), None, ([] if warnings is None else warnings).append)
    builder = Builder(checkout, configuration_of(checkout, {}, {}), {}, lambda _: [])
    line = builder.makefiles.in_folder(ROOT).makefile.line
    return builder.read(f"{ROOT}/{target}", line)


def text_made(folder, target="out"):
    content = made(folder, target)
    assert not isinstance(content, Gap), content.problem
    return content.plain


APERTIUM = {
    "configure.ac": "AC_INIT([apertium-xxx], [0.1])\nAP_MKINCLUDE\n",
    "Makefile.am": """\
LANG1=xxx
BASENAME=apertium-$(LANG1)
@ap_include@

.deps/%.twol.hfst: $(BASENAME).%.twol .deps/.d
\thfst-twolc $< -o $@
.deps/RL.lexc: $(BASENAME).$(LANG1).lexc .deps/.d
\tcat $< | grep -v 'Dir/LR' > $@
.deps/LR.lexc: $(BASENAME).$(LANG1).lexc .deps/.d
\tgrep -v -e 'Dir/RL' $< > $@
.deps/%.hfst: .deps/%.lexc .deps/$(LANG1).twol.hfst
\thfst-lexc --Werror $< | hfst-compose-intersect -1 - -2 $(word 2,$^) -o $@
.deps/relax.hfst: dev/relax.regex
\thfst-regexp2fst -S -o $@ < $<

$(LANG1).automorf.hfst: .deps/LR.hfst .deps/relax.hfst
\thfst-compose -F $^ | hfst-invert | hfst-fst2fst -w -o $@
$(LANG1).autogen.hfst: .deps/RL.hfst
\thfst-fst2fst -w $< -o $@
$(LANG1)@Caps.autogen.hfst: .deps/RL.hfst
\techo 'f -> F' | hfst-regexp2fst | hfst-compose -1 $< -o $@
""",
    "apertium-xxx.xxx.lexc": """\
Multichar_Symbols %<n%> %<sg%> %<pl%>
LEXICON Root
fox Noun ;
fox:foks Noun ; ! Dir/LR
cat Noun ;
LEXICON Noun
%<n%>%<sg%>:0 # ;
%<n%>%<pl%>:%>s # ;
""",
    "apertium-xxx.xxx.twol": """\
Alphabet a c f k o s t x 0:e %>:0 ;
Rules
"e after a sibilant" 0:e <=> [ s | x ] %>: _ s ;
!@ f o x >:0 0:e s
""",
    "dev/relax.regex": "c (->) k ;\n",
}

CORE = {
    "configure.ac": "AC_INIT([giella-core], [1.0])\n",
    "fst-filters/remove-borders.regex": "%> -> 0 ;\n",
    "am-shared/formats.am": """\
%.hfst: %.regex
\t"$(HFST_REGEXP2FST)" --xerox-composition=ON -S $< -o $@
%.lookup.hfst: %.hfst
\tcp $< $@
%.hfst : INVERT = invert net\\n
""",
    "am-shared/morphology.am": """\
noinst_DATA=lexicon.hfst lexicon.rev.hfst phonology.rev.hfst
lexicon.lexc: $(GT_LEXC_ROOT) $(GT_LEXC_SRCS) $(GENERATED_LEXC_SRCS)
\techo "! joined" > $@
\tcat $^ >> $@
stems/%.lexc: stems/%.xml
\t$(SAXON) -xsl:$(GTCORE)/generate_lex-fileVM.xsl $< inFile=$(abs_builddir)/$< > $@
%.hfst: %.lexc
\thfst-lexc -A --format=foma -o $@ $<
%.compose.hfst: %.twolc
\tif test "x$(AM_V_P)" == "xfalse"; then hfst-twolc -i $< -o $@ 2>log; else \\
\thfst-twolc -v -i $< -o $@ 2> >(tee -a log >&2) ; fi
%.rev.hfst: %.compose.hfst
\thfst-split -p split -e $*.hfst -i $<
\tfor i in split*$*.hfst; do hfst-reverse $$i | hfst-minimize >> $@ ; done
\trm -f split*$*.hfst
lexicon.rev.hfst: lexicon.hfst
\thfst-reverse $< > $@
""",
    "am-shared/filters.am": """\
NAMES=remove-borders remove-error-strings remove-semantic-tags reorder-semantic-tags \\
      make-optional-semantic-tags
noinst_DATA=$(addsuffix .hfst,$(NAMES))
tags.txt: $(top_builddir)/src/fst/morphology/lexicon.hfst
\thfst-summarize -v 2>/dev/null $< | grep -A1 '^sigma set' | grep -v '^sigma set' \\
\t| perl -pe 's/, /\\n/g' | ( grep -E '^\\+.' || echo '+None' ) > $@
error-tags.txt: tags.txt
\t$(GTCORE)/scripts/extract-tags.sh $< $@ Err/
semantic-tags.txt: tags.txt
\t$(GTCORE)/scripts/extract-tags.sh $< $@ Sem/
remove-%-tags.regex: %-tags.txt
\t$(GTCORE)/scripts/taglist2remove_tags_regex.sh $< > $@
make-optional-%-tags.regex: %-tags.txt
\t$(GTCORE)/scripts/taglist2make_optional_tags_regex.sh $< > $@
remove-%-strings.regex: %-tags.txt
\t$(GTCORE)/scripts/taglist2remove_strings_regex.sh $@ $* $^
reorder-%-tags.regex: %-tags.txt
\t$(GTCORE)/scripts/taglist2reorder_$*_tags_regex.sh $@ $^
%.regex: $(GIELLA_CORE)/fst-filters/%.regex
\tcp -f $< $@
include $(top_srcdir)/../giella-core/am-shared/formats.am
""",
    "am-shared/orthography.am": """\
noinst_DATA=spellrelax.hfst nfd.hfst inituppercase.lookup.hfst
nfd.regex: ../morphology/lexicon.hfst
\t$(GTCORE)/scripts/generate-nfc-nfd-regex.bash $@ $<
include $(top_srcdir)/../giella-core/am-shared/formats.am
""",
    "am-shared/fst.am": """\
raw.hfst: morphology/lexicon.rev.hfst morphology/phonology.rev.hfst
\thfst-compose-intersect -1 $< -2 morphology/phonology.rev.hfst | hfst-reverse -o $@
define chain
$(1).tmp.%: raw.% $(foreach f,$(2) $(3),$(f).%)
\tprintf "read regex $(foreach f,$(2),@\\"$(f).$$*\\" .o.) @\\"$$<\\" \\
\t\t$(foreach f,$(3),.o. @\\"$(f).$$*\\") ;\\n save stack $$@\\n quit\\n" | hfst-xfst -p
endef
SEM=filters/reorder-semantic-tags
BORDERS=filters/remove-borders
RELAX=orthography/nfd orthography/spellrelax
NORM=filters/remove-error-strings $(SEM)
$(eval $(call chain,analyser-gt-desc,$(SEM),$(BORDERS) $(RELAX)))
$(eval $(call chain,analyser-gt-norm,filters/remove-semantic-tags $(NORM),$(BORDERS)))
$(eval $(call chain,generator-gt-norm,filters/make-optional-semantic-tags $(NORM),$(BORDERS)))
analyser-%.hfst: analyser-%.tmp.hfst
\tprintf "load stack $<\\n$(INVERT) save stack $@\\n" | hfst-xfst -p
generator-%.hfst: generator-%.tmp.hfst
\tmv $< $@
include $(top_srcdir)/../giella-core/am-shared/formats.am
""",
}

SHARED = {"src/fst/stems/marks.lexc": "LEXICON Marks\n.+CLB:. # ;\n"}

_INCLUDE = "include $(top_srcdir)/../giella-core/am-shared/{}.am\n".format
GIELLA = {
    "configure.ac": """\
AC_INIT([Giella xxx], [0.1])
gt_PROGRAMS
gt_USE_SHARED([common], [shared-mul])
AM_CONDITIONAL([HAVE_SHARED_COMMON], [test x$gt_SHARED_common != xfalse])
""",
    "m4/programs.m4": """\
AC_DEFUN([gt_PROGRAMS], [
AC_PATH_PROG(HFST_REGEXP2FST, hfst-regexp2fst, false)
AC_PATH_PROG([SAXON], [saxonb-xslt saxon9], [false])])
""",
    "src/fst/Makefile.am": "SUBDIRS = morphology filters orthography .\n" + _INCLUDE("fst"),
    "src/fst/filters/Makefile.am": _INCLUDE("filters"),
    "src/fst/orthography/Makefile.am": _INCLUDE("orthography"),
    "src/fst/orthography/spellrelax.regex": "c (->) k ;\n",
    "src/fst/orthography/inituppercase.regex": "f (->) F || .#. _ ;\n",
    "src/fst/morphology/Makefile.am": """\
GT_LEXC_ROOT=$(srcdir)/root.lexc
GT_LEXC_SRCS=stems/nouns.lexc stems/loans.lexc
GENERATED_LEXC_SRCS=generated_files/marks.lexc
GT_PHONOLOGY_MAIN=phonology.twolc
if HAVE_SHARED_COMMON
generated_files/%.lexc: $(gt_SHARED_common)/src/fst/stems/%.lexc
\tcp $< $@
endif
"""
    + _INCLUDE("morphology"),
    "src/fst/morphology/root.lexc": """\
Multichar_Symbols +N +Sg +Pl +CLB +Err/Orth +Sem/Ani
LEXICON Root
Nouns ; loans ; Marks ;
LEXICON Noun
+N+Sg:0 # ;
+N+Pl:%>s # ;
""",
    "src/fst/morphology/stems/nouns.lexc": """\
LEXICON Nouns
fox+Sem/Ani:fox Noun ;
fox+Err/Orth:foks Noun ;
!!€gt-desc.ana: Misspellings
!!€ foks: fox+Err/Orth+N+Sg
!!€gt-norm: Plurals
!!€ foxes: fox+N+Pl
""",
    "src/fst/morphology/stems/loans.lexc": "LEXICON loans\ncafé:café Noun ;\n",
    "src/fst/morphology/phonology.twolc": """\
Alphabet a c é f k o s x 0:e %> ;
Rules
"e after a sibilant" 0:e <=> [ s | x ] %> _ s ;
!!€ fox>0s
!!€ fox>es
""",
}

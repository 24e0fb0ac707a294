/* The plain stretches of a text, cut as text/tokenising/ would cut them.
 *
 * Python says what is right, and goes on wherever this stops: at any token that its neighbours
 * might join or change. So each test here only has to be sure.
 */
#include <stdbool.h>
#include <string.h>

#include "../binding.h"

#define PAST_THE_END ((Py_UCS4)-1)

typedef struct {
    PyObject *segment_class, *word_kind, *mark_kind, *other_kind;
    PyObject *clitic_ends;           /* the last letters of the clitics */
    PyObject *is_whole, *is_dotless; /* mappings from a word: it has no clitic; it takes no dot */
    PyObject *is_apart;              /* and from two words with a slash: they are three tokens */
    PyObject *text;
    Py_ssize_t length, offset;
    int is_last, wants_segments;
} Scanner;

static inline Py_UCS4 at(const Scanner *s, Py_ssize_t place) {
    return place < s->length ? PyUnicode_ReadChar(s->text, place) : PAST_THE_END;
}

/* Those of the Latin script that no normal form changes. */
static inline bool is_letter(Py_UCS4 c) {
    return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || (c >= 0xC0 && c <= 0x24F && c != 0xD7 && c != 0xF7);
}

static inline bool is_digit(Py_UCS4 c) { return c >= '0' && c <= '9'; }
static inline bool is_space(Py_UCS4 c) {
    return c == ' ' || c == '\n' || c == '\r' || c == '\t' || c == 0x2029 || c == PAST_THE_END;
}
static inline bool is_final(Py_UCS4 c) { return c == '.' || c == '!' || c == '?'; }
static inline bool is_pause(Py_UCS4 c) { return c == ',' || c == ';' || c == ':'; }
static inline bool is_quote(Py_UCS4 c) {
    return c == '"' || c == 0xAB || c == 0xBB || c == 0x201C || c == 0x201D || c == 0x201E;
}
static inline bool is_closer(Py_UCS4 c) { return c == ')' || c == ']' || is_quote(c); }

/* Whether only a few marks stand between here and white space. */
static bool only_marks_follow(const Scanner *s, Py_ssize_t place) {
    for (const Py_ssize_t last = place + 8; place < last; place++) {
        Py_UCS4 c = at(s, place);
        if (is_space(c)) return true;
        if (!is_final(c) && !is_pause(c) && !is_closer(c)) break;
    }
    return false;
}

/* Whether what follows a dot cannot be the next word of an abbreviation. */
static bool no_dot_follows(const Scanner *s, Py_ssize_t place) {
    if (!is_space(at(s, place))) return true;
    while (place < s->length && is_space(at(s, place))) place++;
    if (place == s->length) return s->is_last;
    while (is_letter(at(s, place))) place++;
    return is_space(at(s, place)) ? is_letter(at(s, place - 1)) : at(s, place) == ',' && is_space(at(s, place + 1));
}

static Py_ssize_t letters_end(const Scanner *s, Py_ssize_t end) {
    for (Py_UCS4 c = at(s, end); is_letter(c) || (c == '-' && is_letter(at(s, end + 1)));) c = at(s, ++end);
    return end;
}

static inline bool is_emoticon(const Scanner *s, Py_ssize_t start) {
    return (at(s, start) | 0x20) == 'x' && at(s, start + 1) == 'D';
}

/* Each of the next three gives the end of its token, or 0 if that is in doubt. */
static Py_ssize_t word_end(const Scanner *s, Py_ssize_t start) {
    if (is_emoticon(s, start)) return 0;
    const Py_ssize_t end = letters_end(s, start);
    const Py_UCS4 c = at(s, end);
    if (c == '/')
        return is_letter(at(s, end + 1)) && only_marks_follow(s, letters_end(s, end + 1)) ? end : 0;
    if (c == '-') {
        Py_ssize_t space = end + 1 + (at(s, end + 1) == ',');
        return at(s, space) == ' ' && is_letter(at(s, space + 1)) ? end + 1 : 0;
    }
    if (!only_marks_follow(s, end)) return 0;
    return c != '.' || no_dot_follows(s, end + 1) ? end : 0;
}

static Py_ssize_t number_end(const Scanner *s, Py_ssize_t start) {
    Py_ssize_t end = start;
    while (is_digit(at(s, end))) end++;
    Py_UCS4 c = at(s, end);
    if (c == ' ') return is_letter(at(s, end + 1)) ? end : 0;
    if (c == PAST_THE_END) return end;
    return (is_pause(c) || is_closer(c)) && only_marks_follow(s, end) ? end : 0;
}

static Py_ssize_t mark_end(const Scanner *s, Py_ssize_t start) {
    Py_UCS4 c = at(s, start), next = at(s, start + 1);
    bool is_plain = false;
    if (is_pause(c) || c == '=') is_plain = is_space(next);
    else if (c == '|' || c == '/' || c == 0x2013) is_plain = is_space(next) || is_letter(next);
    else if (is_final(c)) is_plain = is_space(next) || is_closer(next);
    else if (c == '(' || c == '[') is_plain = is_letter(next) || is_digit(next) || is_quote(next) || next == '=';
    else if (is_closer(c)) is_plain = is_letter(next) || only_marks_follow(s, start + 1);
    return is_plain ? start + 1 : 0;
}

/* 1 or 0; -1 on an error. */
static int says(PyObject *mapping, PyObject *word) {
    PyObject *answer = PyObject_GetItem(mapping, word);
    int is_so = answer ? answer == Py_True : -1;
    Py_XDECREF(answer);
    return is_so;
}

/* Whether the lexicon leaves a word as it is; -1 on an error. */
static int stays(const Scanner *s, PyObject *word, Py_ssize_t start, Py_ssize_t end) {
    int is_so = at(s, end) == '.' ? says(s->is_dotless, word) : 1;
    if (at(s, end) == '/') {
        PyObject *pair = PyUnicode_Substring(s->text, start, letters_end(s, end + 1));
        is_so = pair ? says(s->is_apart, pair) : -1;
        Py_XDECREF(pair);
    }
    const Py_UCS4 last = at(s, end - 1);
    for (Py_ssize_t n = PyUnicode_GetLength(s->clitic_ends); is_so > 0 && n--;)
        if (PyUnicode_ReadChar(s->clitic_ends, n) == last) return says(s->is_whole, word);
    return is_so;
}

/* `tuple.__new__` would make two more tuples. It would also prepare the hash, which none asks for. */
static PyObject *new_segment(const Scanner *s, PyObject *text, PyObject *kind, Py_ssize_t gap, Py_ssize_t start) {
    enum { SEGMENT_SIZE = 5 };
    PyObject *place = PyLong_FromSsize_t(s->offset + start), *space = PyUnicode_Substring(s->text, gap, start);
    PyObject *values[SEGMENT_SIZE] = {text, text, place, space, kind};
    PyObject *segment = place && space ? PyType_GenericAlloc((PyTypeObject *)s->segment_class, SEGMENT_SIZE) : NULL;
    for (int n = 0; segment && n < SEGMENT_SIZE; n++)
        if (PyTuple_SetItem(segment, n, Py_NewRef(values[n])) < 0) Py_CLEAR(segment);
    Py_XDECREF(place);
    Py_XDECREF(space);
    return segment;
}

/* Appends the token after `*position`, and moves on. 0 if it is in doubt, and -1 on an error. */
static int add_token(const Scanner *s, PyObject *tokens, Py_ssize_t *position) {
    const Py_UCS4 before = at(s, *position);
    const Py_ssize_t start = *position + (before == ' ' || before == '\n');
    const Py_UCS4 first = at(s, start);
    const Py_UCS4 before_digit = start ? at(s, start - 1) : ' ';
    Py_ssize_t end;
    if (is_letter(first)) end = word_end(s, start);
    else if (is_digit(first)) end = is_space(before_digit) || before_digit == '(' || before_digit == '[' ? number_end(s, start) : 0;
    else end = mark_end(s, start);
    if (!end) return 0;
    PyObject *kind = is_letter(first) || is_digit(first) ? s->word_kind : is_final(first) ? s->mark_kind : s->other_kind;
    PyObject *text = PyUnicode_Substring(s->text, start, end);
    int status = !text ? -1 : kind == s->word_kind ? stays(s, text, start, end) : 1;
    if (status > 0) {
        PyObject *token = s->wants_segments ? new_segment(s, text, kind, *position, start) : Py_NewRef(text);
        status = token && PyList_Append(tokens, token) == 0 ? 1 : -1;
        Py_XDECREF(token);
        *position = end;
    }
    Py_XDECREF(text);
    return status;
}

/* A converter for PyArg_ParseTuple. */
static int read_scanner(PyObject *parts, void *scanner) {
    Scanner *s = scanner;
    return PyArg_ParseTuple(parts, "O!UUUUOOO", &PyType_Type, &s->segment_class, &s->word_kind, &s->mark_kind,
                            &s->other_kind, &s->clitic_ends, &s->is_whole, &s->is_dotless, &s->is_apart);
}

static PyObject *run_from(Scanner *s, Py_ssize_t *position) {
    enum { LONGEST_RUN = 1000 };
    s->length = PyUnicode_GetLength(s->text);
    PyObject *tokens = PyList_New(0);
    int status = tokens ? *position >= 0 && *position < s->length : -1;
    while (status > 0 && PyList_Size(tokens) < LONGEST_RUN)
        if ((status = add_token(s, tokens, position)) > 0 && is_final(at(s, *position - 1))) break;
    if (status < 0) Py_CLEAR(tokens);
    return tokens;
}

static PyObject *plain_tokens(PyObject *Py_UNUSED(module), PyObject *arguments) {
    Scanner s = {.wants_segments = true};
    Py_ssize_t position;
    if (!PyArg_ParseTuple(arguments, "O&Unnp", read_scanner, &s, &s.text, &position, &s.offset, &s.is_last))
        return NULL;
    PyObject *tokens = run_from(&s, &position);
    return tokens ? Py_BuildValue("Nn", tokens, position) : NULL;
}

static PyObject *plain_words(PyObject *Py_UNUSED(module), PyObject *arguments) {
    Scanner s = {.is_last = true};
    Py_ssize_t position = 0;
    if (!PyArg_ParseTuple(arguments, "O&U", read_scanner, &s, &s.text)) return NULL;
    PyObject *words = run_from(&s, &position);
    if (!words || position == s.length) return words;
    Py_DECREF(words);
    return Py_NewRef(Py_None);
}

PyMethodDef scanning_functions[] = {
    {"plain_tokens", plain_tokens, METH_VARARGS, "Plain tokens up to a final mark, and the place after them."},
    {"plain_words", plain_words, METH_VARARGS, "The words of a text that is one such run; else None."},
    {NULL, NULL, 0, NULL},
};

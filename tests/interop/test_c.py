"""The C interface: its example against HMMER, its header and chapter against the library, and misuse."""

import ctypes
import io
import itertools
import random
import re
import subprocess

import easel_rs
import pytest
from conftest import LIBRARY, ROOT
from easel_rs._library import SIGNATURES, SOURCE, CValue, library
from easel_rs._native import BUG, Handle, Handles, take

FOLDER = ROOT / "bindings/c"
SAMPLES = ROOT / "examples/data"
HEADER = (FOLDER / "include/easel_rs.h").read_text()
# A dynamic linker's and the C library's own blocks stay reachable, so only those that are lost count.
VALGRIND = "valgrind -q --error-exitcode=9 --leak-check=full --errors-for-leak-kinds=definite,indirect"


@pytest.fixture
def search(ours):
    linking = f"-L {LIBRARY.parent} -Wl,-rpath,{LIBRARY.parent} -leaselrs"
    ours(f"cc -std=c99 -Wall -Wextra -pedantic -Werror -I {FOLDER}/include {FOLDER}/examples/search.c {linking} -o c")
    return f"./c {SAMPLES}/receiver.sto {SAMPLES}/proteins.faa"


def test_the_example_finds_hmmers_domains_under_valgrind(search, ours, theirs, check_agreement):
    found = ours(f"{VALGRIND} {search} 'E=1e-5 cpus=2'")
    theirs(f"hmmbuild hmm {SAMPLES}/receiver.sto; hmmsearch -E 1e-5 --domtblout table hmm {SAMPLES}/proteins.faa")
    expected = theirs("awk '!/^#/ { print $1, $18, $19, $14, $13 }' table")
    assert len(expected.splitlines()) >= 18
    check_agreement(found, expected)


def test_the_example_reports_errors(search, ours):
    for command, message in [
        (f"{search} evalue=1", "the option evalue does not apply here"),
        (f"{search} bit_cutoffs=noise", "has no NC cut-offs"),
        (f"./c {SAMPLES}/receiver.sto absent.faa", "absent.faa: "),
    ]:
        done = ours.run(command, check=False)
        assert done.returncode == 1
        assert message in done.stderr.decode()


def test_the_header_the_exports_and_ctypes_agree():
    symbols = subprocess.check_output(["nm", "-D", "--defined-only", LIBRARY], text=True)
    exported = {line.split()[-1] for line in symbols.splitlines()}
    declared = dict(re.findall(r"(?m)^[a-z][\w *]*?(easel_\w+)\(([^;]*)\);", HEADER))
    assert exported == set(declared) == set(SIGNATURES)
    for name, parameters in declared.items():
        assert len(SIGNATURES[name]) - 1 == (0 if parameters == "void" else parameters.count(",") + 1), name


def test_a_value_has_one_layout_in_c_and_in_python(ours):
    offsets = ", ".join(f"offsetof(easel_value, {name})" for name, _ in CValue._fields_)
    program = f'int main() {{ printf("%zu %zu %zu %zu %zu %zu", {offsets}, sizeof(easel_value)); }}'
    (ours.folder / "layout.c").write_text(f'#include <stdio.h>\n#include "easel_rs.h"\n{program}')
    expected = [getattr(CValue, name).offset for name, _ in CValue._fields_] + [ctypes.sizeof(CValue)]
    assert ours(f"cc -I {FOLDER}/include layout.c && ./a.out").split() == list(map(str, expected))


def objects():
    """One object of each kind."""
    hmm = easel_rs.plan7.HMMFile(SAMPLES / "receiver.hmm").read()
    file = easel_rs.easel.SequenceFile(SAMPLES / "proteins.faa", digital=True)
    block = file.read_block()
    pipeline = easel_rs.plan7.Pipeline(hmm.alphabet)
    hits = pipeline.search_hmm(hmm, block)
    msa = easel_rs.easel.MSAFile(SAMPLES / "receiver.sto", digital=True).read()
    wrappers = [hmm.alphabet, block[0], msa, hmm, hmm.to_profile(), hits, hits[0], hits[0].best_domain]
    wrappers.append(pipeline.iterate_hmm(hmm, block))
    handles = [wrapper._handle for wrapper in wrappers]
    handles += [file._reader, easel_rs.plan7.Builder(hmm.alphabet)._native(None)]
    handles.append(pipeline._start(b"search", [hmm._handle], Handles([block[0]._handle]), None, 1)._handle)
    return {handle.get(b"kind"): handle for handle in handles}


def test_objects_have_the_fields_that_the_chapter_lists():
    table = (FOLDER / "README.md").read_text().split("## Fields")[1].split("\n## ")[0]
    rows = dict(re.findall(r"(?m)^\| ([a-z ]+) \| (.*`.*) \|$", table))
    assert len(rows) == 10
    kinds = objects()
    profiles = easel_rs.plan7.HMMFile(SAMPLES / "receiver.hmm")._reader
    for kind, cell in rows.items():
        for bold, field in re.findall(r"(\*\*)?`([\w:]+)`", cell):
            handle = profiles if kind == "reader" and field in ("pressed", "count") else kinds[kind]
            value = handle.get(field.encode())
            if bold:
                handle.set(field.encode(), value)
                assert handle.get(field.encode()) == value
            else:
                with pytest.raises(ValueError, match="no writable"):
                    handle.set(field.encode(), True)


def test_no_arguments_crash_a_function_or_make_it_panic():
    """Calls each function with NULLs, objects of any kind, and words that mean something elsewhere."""
    generator = random.Random(1)
    handles = [None, *objects().values()]
    chapter = (FOLDER / "README.md").read_text()
    names = sorted(set(re.findall(r"`(\w+)`", chapter))) + ["search", "scan", "long", "key", "amino", "DNA", ""]
    values = ["0", "1", "-1", "2", "1e300", "nan", "true", "amino", "DNA", "0,1", "hand", ""]
    tried = set()

    def text():
        if generator.random() < 0.4:
            return generator.choice([None, b"", b"\xff", b"search", b"scan", b"long", b"amino", b"copy"])
        name = generator.choice(names)
        return (name if generator.random() < 0.6 else f"{name}={generator.choice(values)}").encode()

    def call(name):
        parameters = re.search(rf"{name}\(([^;]*)\);", HEADER)[1].split(",")
        arguments, count = [], 0
        for parameter, kind in zip(parameters, SIGNATURES[name][1:], strict=True):
            if "*const *" in parameter:
                members = [text() for _ in range(2)] if "char" in parameter else generator.choices(handles, k=2)
                addresses = [getattr(member, "_as_parameter_", member) for member in members]
                arguments.append(((ctypes.c_char_p if "char" in parameter else ctypes.c_void_p) * 2)(*addresses))
                count = generator.randrange(3)
            elif "const easel_object *" in parameter:
                arguments.append(generator.choice(handles))
            elif "const easel_value" in parameter:
                arguments.append(generator.choice([None, CValue(generator.randrange(9), size=generator.randrange(2))]))
            elif "const void *" in parameter:
                arguments.append(generator.choice([None, b"\x01A", b"\x01\x02", b"AC"]))
                count = generator.randrange(3)
            elif "**records" in parameter:
                arguments.append(generator.choice([None, (ctypes.c_void_p * 2)()]))
                count = generator.randrange(3)
            elif kind is ctypes.c_char_p:
                arguments.append(text())
            elif "*" in parameter:
                arguments.append(kind._type_() if generator.random() < 0.9 else None)
            else:
                arguments.append(generator.choice([0, 1, 2**64 - 1]) if "index" in parameter else count)
        error = getattr(library, name)(*arguments)
        assert library.easel_error_kind(error) != BUG, (name, arguments, library.easel_error_message(error))
        tried.add((name, error is None))
        library.easel_error_free(error)
        if isinstance(arguments[-1], ctypes.c_void_p):
            Handle(arguments[-1].value)
        elif isinstance(arguments[-1], CValue) and name != "easel_set":
            take(arguments[-1])

    # The rest would touch files or the network under arbitrary names.
    outward = {"easel_connect", "easel_open", "easel_open_stream", "easel_press"}
    functions = re.findall(r"(?m)^easel_error \*(\w+)\(", HEADER)
    functions = [name for name in functions if name not in outward]
    for name, _ in itertools.product(functions, range(3000)):
        call(name)
    assert {name for name, succeeded in tried if not succeeded} == set(functions)
    assert len({name for name, succeeded in tried if succeeded}) > len(functions) * 0.7


def test_a_source_that_says_nothing_has_failed_and_not_ended():
    data = io.BytesIO(b">a\nACDEF\n")

    def fill(_context, buffer, capacity, count):
        if piece := data.read(capacity):
            ctypes.memmove(buffer, piece, len(piece))
            count[0] = len(piece)

    reader = ctypes.c_void_p()
    error = library.easel_open_stream(b"sequences", b"mine", SOURCE(fill), None, None, reader)
    assert library.easel_error_message(error) == b"mine: the stream could not be read"
    assert reader.value is None

"""Holds each layer's includes, and the symbols that it links to, to the layers that the build says it may use."""
import os
import re
import subprocess
import unittest
from collections import namedtuple
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
Layer = namedtuple("Layer", "uses files objects")


def read_layers():
    layers = {}
    for line in Path(os.environ["SHOPWRIGHT_LAYERS"]).read_text().splitlines():
        name, uses, files, objects = ([word for word in part.split(";") if word] for part in line.split("|"))
        reach = set(name).union(*(layers[used].uses for used in uses))
        layers[name[0]] = Layer(reach, [Path(file).resolve().relative_to(ROOT).as_posix() for file in files], objects)
    return layers


LAYERS = read_layers()
OWNERS = {file: name for name, layer in LAYERS.items() for file in layer.files}


def forbidden_includes(name, text):
    """Only the folders of the kinds, the chain and the catalogs may name a kind."""
    names_kinds = not re.fullmatch("ui_(widgets|document|page|compare|report|shell)", name)
    own_kind = re.fullmatch("ui_kinds_(.*)", name)
    found = []
    for header in re.findall(r'^#include "((?:core|ui|app|tests)/[^"]+)"', text, re.MULTILINE):
        kind = re.match("core/kinds/([^/]+)/", header)
        if OWNERS.get(header) not in LAYERS[name].uses:
            found.append(header)
        elif kind and (not names_kinds or (own_kind and own_kind[1] != kind[1])):
            found.append(header)
    if not name.startswith("ui_"):
        found += re.findall(r"^#include <(Q[^>]*)>", text, re.MULTILINE)
    return found


def foreign_keys(text):
    """The keys that a file reads or writes without declaring them itself, as it does for a dialog's answers."""
    used = re.findall(r'\["(\w+)"\]|\.(?:set|has|erase)\("(\w+)"', text)
    declared = re.findall(r'(?:\{|\.key = |[fF]ield\(\s*)"(\w+)[",[]', text)
    return {read or written for read, written in used} - set(declared)


def symbols(layer, types):
    objects = [file for file in layer.objects if file.endswith(".o")]
    listing = subprocess.run(["nm", "-P", *objects], capture_output=True, text=True, check=bool(objects)).stdout
    return {words[0] for words in map(str.split, listing.splitlines()) if len(words) > 1 and words[1] in types}


class Layers(unittest.TestCase):
    def test_every_source_is_in_a_layer(self):
        sides = {file.split("/")[0] for file in OWNERS}
        sources = {file.relative_to(ROOT).as_posix() for side in sides for file in (ROOT / side).rglob("*.cpp")}
        self.assertEqual(sources - OWNERS.keys(), set())

    def test_no_include_runs_the_wrong_way(self):
        faults = [f"{file} ({name}) includes {header}" for file, name in OWNERS.items()
                  for header in forbidden_includes(name, (ROOT / file).read_text())]
        self.assertEqual(faults, [])

    def test_no_call_runs_the_wrong_way(self):
        defined_in = {symbol: name for name, layer in LAYERS.items() for symbol in symbols(layer, "TDBR")}
        self.assertIn("hoist_check", defined_in.values())
        faults = [f"{name} calls {symbol} of {defined_in[symbol]}" for name, layer in LAYERS.items()
                  for symbol in symbols(layer, "U") if defined_in.get(symbol, name) not in layer.uses]
        self.assertEqual(faults, [])

    def test_only_a_kind_knows_its_keys(self):
        # The chain owns the record of where a study came from, and the session the settings under "Advanced".
        own = {"core/chain/origin.cpp": {"derived_from", "name", "notes"},
               "ui/document/session_solving.cpp": {"method", "seed", "threads", "alternatives"}}
        faults = {file: foreign_keys((ROOT / file).read_text()) - own.get(file, set())
                  for file in OWNERS if file.startswith(("ui/", "core/chain/"))}
        self.assertEqual({file: keys for file, keys in faults.items() if keys}, {})
        self.assertEqual(foreign_keys('study["tnaks"].set("w", Json::object({{"w", 1}}))'), {"tnaks"})

    def test_a_wrong_include_is_noticed(self):
        for name, header in [("line_solve", "core/kinds/line/check/check.h"),
                             ("line_check", "core/kinds/line/solve/solve.h"),
                             ("hoist_model", "core/kinds/agv/model/model.h"),
                             ("core_base", "core/study/outcome.h")]:
            self.assertEqual(forbidden_includes(name, f'#include "{header}"'), [header])

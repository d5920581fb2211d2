"""Runs shopwright-cli as a user would."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

CLI = os.environ.get("SHOPWRIGHT_CLI", "build/bin/shopwright-cli")
CASES = Path("tests/cases")
BY_WORK = ("--threads", "1", "--work-limit", "200000")


class CliTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def run_cli(self, *arguments, status=0):
        done = subprocess.run([CLI, *map(str, arguments)], capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def results(self, *arguments, status=0):
        return json.loads(self.run_cli(*arguments, "--json", status=status).stdout)["results"]

    def write_project(self, *studies):
        file = self.folder / "plant.shop"
        file.write_text(json.dumps({"format": "shopwright", "version": 1, "name": "Plant", "studies": studies}))
        return file


def two_cells(first="saw"):
    return {
        "kind": "layout", "name": "Two cells", "width": 10, "height": 6, "unit": 0.5,
        "cells": [{"id": first, "w": 3, "h": 2, "at": {"x": 1, "y": 1}},
                  {"id": "007", "w": 3, "h": 2, "at": {"x": 5, "y": 1}}],
        "flows": [{"from": "007", "to": first, "rate": 2.5}],
    }

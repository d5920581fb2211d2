"""Files that Shopwright writes are opened by independent readers, and the reverse."""

import base64
import datetime
import json
import re
import subprocess
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import ezdxf
import openpyxl

from support import BY_WORK, CASES, CliTest, two_cells

HOSTILE = '=1+1<b>&"é'


class Exchange(CliTest):
    def export(self, project, name, *options):
        self.run_cli("export", project, "--output", self.folder / name, *BY_WORK, *options)
        return self.folder / name

    def imported(self, *arguments):
        self.run_cli("import", *arguments, "--output", self.folder / "imported.shop")
        return json.loads((self.folder / "imported.shop").read_text())["studies"][0]

    def test_a_workbook_opens_in_openpyxl_and_reads_back_after_an_edit(self):
        book = openpyxl.load_workbook(self.export(self.write_project(two_cells(HOSTILE)), "plant.xlsx"))
        self.assertEqual([(cell.value, cell.data_type) for cell in book["Cells"]["A"][1:]],
                         [(HOSTILE, "s"), ("007", "s")])
        book["Flows"]["C2"] = 9
        book.save(self.folder / "edited.xlsx")
        expected = two_cells(HOSTILE)
        expected["flows"][0]["rate"] = 9
        self.assertEqual(self.imported(self.folder / "edited.xlsx"), expected)

    def test_cells_are_read_as_the_spreadsheet_shows_them(self):
        book = openpyxl.Workbook()
        book.active.append(["Weekly flows"])
        sheet = book.create_sheet("Data")
        for row in (["From", "To", "Rate"], [7, "saw", "1 200,5"]):
            sheet.append(row)
        sheet["A2"].number_format = "000"
        file = self.folder / "flows.xlsx"
        book.save(file)
        into = ("--into", self.write_project(two_cells()), "--table", "flows")
        self.assertEqual(self.imported(file, *into)["flows"], [{"from": "007", "to": "saw", "rate": 1200.5}])
        for value, cause in ((datetime.date(2026, 5, 1), "the date 2026-05-01"), ("=1+1", "without its value")):
            sheet["C2"] = value
            book.save(file)
            done = self.run_cli("import", file, *into, "--output", self.folder / "never.shop", status=2)
            self.assertIn(cause, done.stderr)
        self.assertFalse((self.folder / "never.shop").exists())

    def test_a_workbook_that_unpacks_to_too_much_is_refused(self):
        with zipfile.ZipFile(self.folder / "bomb.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            with archive.open("xl/workbook.xml", "w") as part:
                for _ in range(260):
                    part.write(bytes(1_000_000))
        self.assertIn("unpacks to more than", self.run_cli("check", self.folder / "bomb.xlsx", status=2).stderr)

    def test_a_layout_opens_in_ezdxf_in_metres_on_layers(self):
        drawing = ezdxf.readfile(self.export(self.write_project(two_cells("a\nEOF%%d")), "plan.dxf"))
        self.assertFalse(drawing.audit().has_errors)
        self.assertEqual(drawing.header["$INSUNITS"], 6)
        cell = drawing.modelspace().query('POLYLINE[layer=="CELLS"]')[0]
        self.assertEqual([(point.x, point.y) for point in cell.points()], [(0.5, 1.5), (2, 1.5), (2, 2.5), (0.5, 2.5)])
        self.assertEqual(drawing.modelspace().query("TEXT")[0].dxf.text, "a EOF\\U+0025%d")

    def test_a_new_vehicle_study_counts_in_seconds_for_fractions_of_minutes(self):
        (self.folder / "travel.csv").write_text("Fahrzeit;A;B\nA;0;1,5\nB;2,5;0\n")
        study = self.imported(self.folder / "travel.csv", "--kind", "agv")
        self.assertEqual((study["time_unit"], study["travel"]["A"]["B"], study["travel"]["B"]["A"]), ("s", 90, 150))

    def test_text_stays_text(self):
        project = self.write_project({**two_cells(HOSTILE), "name": HOSTILE, "notes": HOSTILE})
        page = self.export(project, "report.html").read_text()
        self.assertNotIn("1+1<b>", page)
        self.assertNotRegex(page, r'(src|href)="(?!data:)')
        pictures = [base64.b64decode(data) for data in re.findall('base64,([^"]*)', page)]
        for picture in (pictures[0], self.export(project, "plan.svg").read_bytes()):
            self.assertIn(HOSTILE, ElementTree.fromstring(picture).itertext())
        self.assertIn("'=1+1", self.export(project, "cells.csv", "--table", "cells").read_text())

    def test_every_type_of_study_exports_to_every_format(self):
        kinds = {}
        for file in sorted(Path("examples").glob("*.shop"), key=lambda each: -each.stat().st_size):
            for study in json.loads(file.read_text())["studies"]:
                if "candidates" in study:
                    kinds[study["kind"], study.get("model", "floor")] = (file, study["name"])
        self.assertEqual(len(kinds), 8)
        for file, name in kinds.values():
            with self.subTest(name):
                made = {suffix: self.export(file, "out." + suffix, "--study", name)
                        for suffix in ("svg", "png", "pdf", "html", "csv", "xlsx", "dxf")}
                ElementTree.parse(made["svg"])
                self.assertTrue(made["png"].read_bytes().startswith(b"\x89PNG"))
                self.assertIn("Result Figures", openpyxl.load_workbook(made["xlsx"]).sheetnames)
                self.assertGreater(len(ezdxf.readfile(made["dxf"]).modelspace()), 5)
                words = subprocess.check_output(["pdftotext", made["pdf"], "-"], text=True)
                self.assertIn("Checked and priced", words)

    def test_a_public_format_becomes_a_project(self):
        self.assertEqual(len(self.imported(CASES / "files/project/line.alb")["operations"]), 4)

    def test_a_planners_workbook_becomes_a_study_and_what_is_left_out_is_named(self):
        done = self.run_cli("import", CASES / "import/hall3-data.xlsx", "--output", self.folder / "hall.shop")
        self.assertIn('sheet "Departments": warning: the column "Remark" is left out', done.stderr)
        study = json.loads((self.folder / "hall.shop").read_text())["studies"][0]
        self.assertEqual((len(study["cells"]), len(study["products"])), (16, 10))

        book = openpyxl.load_workbook(self.export(self.folder / "hall.shop", "hall.xlsx"))
        book["Cells"]["B2"] = 10.25
        book.save(self.folder / "edited.xlsx")
        study["cells"][0]["w"] = 10.25
        self.assertEqual(self.imported(self.folder / "edited.xlsx"), study)

    def test_columns_are_chosen_on_the_command_line(self):
        file = self.folder / "tasks.csv"
        file.write_text("Task,Manual,Auto,Remark\nA,1,30,new\nB,2,90,\n")
        into = ("--into", CASES / "import/base-line.shop")
        done = self.run_cli("import", file, *into, "--output", self.folder / "never.shop", status=2)
        self.assertIn('the columns "Manual", "Auto", "Remark" are left out', done.stderr)
        self.assertIn("--column HEADER=USE", done.stderr)
        study = self.imported(file, *into, "--column", "Auto=time:s", "--column", "D=description")
        self.assertEqual(study["operations"], [{"id": "A", "name": "new", "time": 0.5}, {"id": "B", "time": 1.5}])
        for choice, cause in (("Atuo=time", 'did you mean "Auto"'), ("Auto=colour", 'cannot be used as "colour"')):
            done = self.run_cli("import", file, *into, "--column", choice, "--output", self.folder / "x.shop", status=2)
            self.assertIn(cause, done.stderr)

    def test_the_parts_of_a_workbook_are_found_through_its_relationships(self):
        moved = {"xl/workbook.xml": "book/main.xml", "xl/_rels/workbook.xml.rels": "book/_rels/main.xml.rels",
                 "xl/sharedStrings.xml": "words.xml"}
        with zipfile.ZipFile(CASES / "import/wrong-sheet.xlsx") as source:
            with zipfile.ZipFile(self.folder / "moved.xlsx", "w") as target:
                for name in source.namelist():
                    content = source.read(name)
                    if name.endswith(".rels"):
                        content = content.replace(b"xl/workbook.xml", b"book/main.xml")
                        content = content.replace(b'"sharedStrings.xml', b'"../words.xml')
                    target.writestr(moved.get(name, name), content)
        study = self.imported(self.folder / "moved.xlsx", "--into", CASES / "import/base-floor.shop")
        self.assertEqual([flow["rate"] for flow in study["flows"]], [140, 95])

"""A building comes in from CAD, and the plan goes back onto it."""

import json

import ezdxf

from support import BY_WORK, CASES, CliTest

CENTIMETRES = 5


class Building(CliTest):
    def imported(self, *arguments):
        self.run_cli("import", *arguments, "--output", self.folder / "plant.shop")
        return json.loads((self.folder / "plant.shop").read_text())["studies"][0]

    def drawn(self, close):
        """Walls 40 cm thick as one wide polyline, far from the origin, and a pit on a frozen layer."""
        drawing = ezdxf.new(units=CENTIMETRES)
        drawing.layers.add("X-7").freeze()
        corners = [(50000, 70000), (53040, 70000), (53040, 72040), (50000, 72040)]
        space = drawing.modelspace()
        space.add_lwpolyline(corners + ([] if close else corners[:1]), close=close,
                             dxfattribs={"layer": "WALLS", "const_width": 40})
        space.add_lwpolyline([(50020, 70020), (50520, 70020), (50520, 70320), (50020, 70320)], close=True,
                             dxfattribs={"layer": "X-7"})
        drawing.saveas(self.folder / "hall.dxf")
        return self.folder / "hall.dxf"

    def test_the_hall_is_the_inner_face_of_a_wide_polyline(self):
        for close in (True, False):
            with self.subTest(close):
                study = self.imported(self.drawn(close))
                self.assertEqual((study["width"], study["height"], study.get("zones", [])), (30, 20, []))

    def test_a_layer_that_is_named_is_read_though_frozen(self):
        (pit,) = self.imported(self.drawn(True), "--layer", "x-7=blocked")["zones"]
        self.assertEqual([pit[key] for key in "xywh"], [0, 17, 5, 3])

    def test_a_wrong_layer_or_role_is_named_and_nothing_is_written(self):
        for option, words in (("ROOF=hall", "WALLS"), ("WALLS=roof", "column"), ("WALLS", "NAME=ROLE")):
            refusal = self.run_cli("import", self.drawn(True), "--layer", option, "--output", self.folder / "no.shop",
                                   status=2)
            self.assertIn(words, refusal.stderr)
        self.assertFalse((self.folder / "no.shop").exists())

    def test_the_export_has_the_origin_and_unit_of_the_import(self):
        self.imported(self.drawn(True))
        project = json.loads((self.folder / "plant.shop").read_text())
        project["studies"][0].update(cells=[{"id": "Saw", "w": 8.2, "h": 3, "at": {"x": 2, "y": 1}, "fixed": True}],
                                     keep_to_aisles=False)
        del project["studies"][0]["new_aisles"]
        (self.folder / "plant.shop").write_text(json.dumps(project))
        self.run_cli("export", self.folder / "plant.shop", "--output", self.folder / "out.dxf", *BY_WORK)
        drawing = ezdxf.readfile(self.folder / "out.dxf")
        self.assertEqual(drawing.header["$INSUNITS"], CENTIMETRES)
        (saw,) = drawing.modelspace().query('POLYLINE[layer=="CELLS"]')
        self.assertEqual({(round(point.x, 3), round(point.y, 3)) for point in saw.points()},
                         {(x, y) for x in (50220, 51040) for y in (71920, 71620)})

    def test_a_workbook_and_a_plan_make_a_plant_that_is_solved(self):
        self.imported(CASES / "plant/hall3-data.xlsx")
        study = self.imported(CASES / "plant/hall3-building.dxf", "--into", self.folder / "plant.shop")
        self.assertTrue(study["doors"] and study["products"])
        (result,) = self.results("solve", self.folder / "plant.shop", "--threads", "1", "--work-limit", "1000000")
        self.assertEqual(result["status"], "feasible")
        self.assertTrue(result["solution"]["aisles"])

import json
import signal
import subprocess
import time
from pathlib import Path

import jsonschema

from support import BY_WORK, CASES, CLI, CliTest, two_cells


def is_searching(process):
    status = Path(f"/proc/{process.pid}/status").read_text()
    return int(status.split("Threads:")[1].split()[0]) > 2


class Commands(CliTest):
    def test_solve_prints_only_the_documented_json(self):
        (result,) = self.results("solve", CASES / "hoist/tiny.json", *BY_WORK)
        self.assertEqual(list(result),
                         ["study", "kind", "method", "status", "objective", "bound", "seconds", "solution"])
        self.assertEqual((result["status"], result["objective"], result["bound"]), ("optimal", 236, 236))

    def test_exit_status_tells_the_outcome(self):
        self.assertEqual(self.results("solve", CASES / "hoist/tiny-infeasible.json", status=1)[0]["status"],
                         "infeasible")
        tiny = CASES / "hoist/tiny.json"
        for arguments, cause in [(("solve", "nowhere.shop"), "nowhere.shop: cannot be read"),
                                 (("solve", tiny, "--method", "magic"), 'no method "magic"'),
                                 (("solve", tiny, "--study", "x"), 'no study named "x"'),
                                 (("solve", tiny, "--time-limit", "-1"), "--time-limit"),
                                 (("solve", tiny, "--output", self.folder / "no/folder.shop"), "cannot save"),
                                 (("methods", "boats"), '"boats"')]:
            self.assertIn(cause, self.run_cli(*arguments, status=2).stderr)

    def test_a_faulty_study_is_named_and_the_others_are_solved(self):
        file = self.write_project({**two_cells(), "width": "wide"}, {**two_cells(), "name": "Sound"})
        done = self.run_cli("solve", file, *BY_WORK, status=2)
        self.assertIn('plant.shop: studies[0].width: expected a whole number from 1 to 10,000, found "wide"',
                      done.stderr)
        self.assertIn("Sound", done.stdout)

    def test_check_catches_a_candidate_that_was_tampered_with(self):
        file = self.folder / "solved.shop"
        self.run_cli("solve", self.write_project(two_cells()), *BY_WORK, "--output", file)
        self.run_cli("check", file)
        project = json.loads(file.read_text())
        project["studies"][0]["candidates"][0]["solution"]["placements"]["saw"]["x"] = -3
        file.write_text(json.dumps(project))
        self.assertIn("saw reaches outside the hall", self.run_cli("check", file, status=1).stdout)

    def test_ctrl_c_prints_the_best_so_far(self):
        command = [CLI, "solve", "examples/gearbox-plant.shop", "--time-limit", "9999", "--threads", "2", "--json"]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
            while not is_searching(process):
                time.sleep(0.01)
            process.send_signal(signal.SIGINT)
            self.assertEqual(json.load(process.stdout)["results"][0]["status"], "feasible")
        self.assertEqual(process.returncode, 0)

    def test_sweep_solves_each_value(self):
        results = self.results("sweep", CASES / "hoist/tiny.json", "--vary", "tanks[2].capacity", "--values", "1,2")
        self.assertEqual([(each["value"], each["objective"]) for each in results], [(1, 236), (2, 118)])

    def test_sweep_solves_the_present_value_apart_from_those_given(self):
        done = self.run_cli("sweep", CASES / "hoist/tiny.json", "--vary", "places_plate", "--values", "2", "--json")
        answer = json.loads(done.stdout)
        self.assertEqual([each["value"] for each in answer["results"]], [2])
        self.assertEqual((answer["present"]["value"], answer["present"]["objective"]), (1, 236))

    def test_sweep_states_its_answer(self):
        done = self.run_cli("sweep", CASES / "hoist/tiny.json", "--vary", "places_plate", "--values", "1,2", "--json")
        self.assertIn("Places in plate: cycle time is lowest at 2", json.loads(done.stdout)["answer"])

    def test_every_example_passes_its_check_and_the_schema(self):
        schemas = Path("resources/schema").resolve()
        schema = json.loads((schemas / "project.schema.json").read_text())
        resolver = jsonschema.RefResolver(schemas.as_uri() + "/", schema)
        validator = jsonschema.Draft202012Validator(schema, resolver=resolver)
        for file in [*Path("examples").glob("*.shop"), *CASES.glob("versions/*.shop")]:
            with self.subTest(file.name):
                self.assertEqual(self.run_cli("check", file).stderr, "")
                validator.validate(json.loads(file.read_text()))
        faulty = json.loads(self.write_project({**two_cells(), "width": -1}).read_text())
        self.assertFalse(validator.is_valid(faulty))

"""The paper's values in the source are those of its tables, cell for cell."""
import csv

TABLES = {"table-4": "table4", "table-5-printed": "table5", "table-5-monotone": "table5",
          "table-7": "table7"}


def test_published_values(whlcp, data):
    tables = whlcp.json("reproduce", "--max-size", 1)["tables"]

    def ours(name, *keys):
        return [[float(cell[key]) for key in (*keys, "paper", "paper_seconds")]
                for cell in tables[name]]

    def published(name):
        with open(data / "paper" / f"{name}.csv") as file:
            return [[float(field) for field in row] for row in list(csv.reader(file))[1:]]

    for name, source in TABLES.items():
        assert ours(name, "n", "s0", "theta") == published(source)
    for name, problem in ("table-6-problem1", 1), ("table-6-printed", 2), ("table-6-monotone", 2):
        assert ours(name, "n", "theta", "q") == [row[1:] for row in published("table6")
                                                 if row[0] == problem]

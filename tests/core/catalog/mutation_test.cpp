#include <gtest/gtest.h>

#include "core/platform/files.h"
#include "tests/fuzz/readers.h"
#include "tests/support/studies.h"

namespace shopwright {
namespace {

std::string mutatedBytes(std::string bytes, Random& random) {
    const std::vector<std::string> tokens{
        "\n", ",", ";", "\"", "-1", "0", "1e308", "99999999999", "nan", "\xFF", std::string(1, '\0'), "[", " "};
    for (int changes = random.between(1, 4); changes > 0 && !bytes.empty(); --changes) {
        const std::size_t at = random.below(bytes.size());
        switch (random.below(4)) {
        case 0: bytes[at] = static_cast<char>(random.below(256)); break;
        case 1: bytes.erase(at, random.below(random.chance(0.1) ? bytes.size() : 20)); break;
        case 2: bytes.insert(at, bytes.substr(random.below(bytes.size()), random.below(60))); break;
        default: bytes.replace(at, random.below(3), random.pick(tokens));
        }
    }
    return bytes;
}

Json mutatedData(Json data, Random& random) {
    static const Json oddValues = parseJson(
        R"([null, true, "", "x", -1, 0, 0.5, 1, 2, 7, 1e-9, 1e9, 1e18, -1e300, [], [[]], [1], ["x"], {}, {"id": 1}])");
    const auto anyPlace = [&] {
        Path place;
        while (data.at(place).size() > 0 && (place.empty() || random.chance(0.85))) {
            const Json& owner = data.at(place);
            place = owner.isArray() ? place / random.below(owner.size()) : place / random.pick(owner.members()).first;
        }
        return place;
    };
    for (int changes = random.between(1, 2); changes > 0; --changes) {
        const Path place = anyPlace();
        random.chance(0.2)
            ? data.eraseAt(place)
            : data.setAt(place, random.chance(0.25) ? data.at(anyPlace()) : random.pick(oddValues.items()));
    }
    return data;
}

/// Counts both outcomes, so that a test in which nothing gets past the first check cannot pass.
struct Tally {
    int taken = 0;
    int refused = 0;

    void attempt(const std::function<void()>& read, const std::function<std::string()>& input) {
        try {
            read();
            ++taken;
        } catch (const InputError& error) {
            ++refused;
            EXPECT_STRNE(error.what(), "");
        } catch (const std::exception& error) {
            ADD_FAILURE() << error.what() << "\n" << input().substr(0, 4000);
        }
    }
};

TEST(Mutation, EveryFileReaderGivesAResultOrAnInputError) {
    const std::map<std::string, void (*)(std::string_view)> readers{
        {"csv", fuzz::csv}, {"workbook", fuzz::workbook}, {"dxf", fuzz::dxf}, {"project", fuzz::project}};
    for (const auto& [name, read] : readers) {
        Tally tally;
        for (const auto& sample : std::filesystem::directory_iterator("tests/cases/files/" + name)) {
            const std::string original = readFile(sample.path());
            Random random(1);
            for (int round = 0; round < 400; ++round) {
                const std::string bytes = mutatedBytes(original, random);
                tally.attempt([&, reader = read] { reader(bytes); }, [&] { return bytes; });
            }
        }
        EXPECT_GT(tally.taken, 0) << name;
        EXPECT_GT(tally.refused, 0) << name;
    }
}

TEST(Mutation, AnyStudyIsRefusedOrSolvedAndAnySolutionIsJudged) {
    for (const StudyType* type : studyTypes()) {
        SCOPED_TRACE(type->description().title);
        const Json starter = type->starter();
        const Json solution = test::solve(starter, test::byWork("auto", 20'000)).solution;
        Random random(2);
        Tally tally;
        int rejected = 0;
        for (int round = 0; round < 600; ++round) {
            const Json study = mutatedData(starter, random);
            const auto use = [&] {
                for (const Table& table : type->form(study).tables) table.write(study, rowValues(table, study));
                const Candidate answer = solveStudy(*type, study, RunControl(test::byWork("auto", 300))).front();
                if (answer.hasSolution())
                    static_cast<void>(type->explain(study, answer.solution).size() +
                                      type->resultTables(study, answer.solution).size());
            };
            tally.attempt(use, [&] { return compactText(study); });
            const Json damaged = mutatedData(solution, random);
            const Evaluation verdict = checkSolution(*type, starter, damaged);
            EXPECT_TRUE(verdict.legal() ? verdict.objective.has_value() : !verdict.violations.empty())
                << compactText(damaged);
            rejected += verdict.legal() ? 0 : 1;
        }
        EXPECT_GT(rejected, 20);
        EXPECT_GT(tally.taken, 20);
        EXPECT_GT(tally.refused, 100);
    }
}

}  // namespace
}  // namespace shopwright

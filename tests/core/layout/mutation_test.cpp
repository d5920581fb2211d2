#include <gtest/gtest.h>

#include "core/catalog/study_types.h"
#include "tests/core/layout/floor_studies.h"
#include "tests/core/layout/machine_studies.h"

namespace shopwright::layout {
namespace {

void collectPlaces(const Json& value, const Path& place, std::vector<Path>& places) {
    if (!place.empty()) places.push_back(place);
    for (const auto& [key, member] : value.members()) collectPlaces(member, place / key, places);
    for (std::size_t index = 0; index < value.items().size(); ++index)
        collectPlaces(value[index], place / index, places);
}

Json mutated(Json value, Random& random) {
    static const std::vector<Json> oddities{{},   0,    -1,   1,  2,    0.5,           1e-9,          1000,
                                            1e12, "M1", "C0", "", true, Json::array(), Json::object()};
    std::vector<Path> places;
    collectPlaces(value, {}, places);
    const Path place = random.pick(places);
    return random.chance(0.15) ? value.eraseAt(place) : value.setAt(place, random.pick(oddities));
}

Json anyStudy(int trial, Random& random) {
    switch (trial % 5) {
    case 0: return test::randomSites(random, 4, 5, 1 + trial % 2);
    case 1: return test::randomRows(random, 5);
    case 2: return test::randomGrouping(random, 5, 4, trial % 2 == 0);
    case 3:
        return Json(test::twoCells())
            .set("max_moves", 1)
            .set("periods", parseJson(R"([{"id":"A"},{"id":"B","weight":2}])"));
    default: return test::randomHall(random, 4, 14, 10);
    }
}

TEST(LayoutMutations, GiveALocatedErrorOrACheckedAnswer) {
    Random random(5);
    int solved = 0;
    for (int trial = 0; trial < 1500; ++trial) {
        const Json sound = anyStudy(trial, random);
        const Json study = mutated(sound, random);
        SCOPED_TRACE(compactText(study));
        const StudyType& type = typeOf(sound);
        for (const Table& table : type.form(study).tables) static_cast<void>(table.read(study));
        if (validateStudy(type, study).hasErrors() || findType(study) != &type) continue;
        const std::vector<Method> methods = type.description().methods;
        const std::string method = random.pick(methods).name;
        try {
            const Candidate answer = test::solve(study, test::byWork(method, random.chance(0.2) ? 1 : 6000));
            if (!answer.hasSolution()) continue;
            ++solved;
            for (const Json& solution : {answer.solution, mutated(answer.solution, random)}) {
                static_cast<void>(type.explain(study, solution));
                static_cast<void>(type.resultTables(study, solution));
            }
        } catch (const InputError& refusal) {
            EXPECT_TRUE(refusal.diagnostics().hasErrors());
        }
    }
    EXPECT_GT(solved, 250);
}

}  // namespace
}  // namespace shopwright::layout

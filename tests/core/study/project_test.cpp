#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include <sys/stat.h>
#include <unistd.h>
#include <csignal>

#include "core/catalog/open_project.h"
#include "core/catalog/study_types.h"
#include "core/platform/files.h"
#include "tests/support/studies.h"

namespace shopwright {
namespace {

namespace fs = std::filesystem;
using ::testing::HasSubstr;

const int fixedSeed = setenv("RC_PARAMS", "seed=7", 0);

std::string refusalOf(const std::string& bytes) {
    try {
        static_cast<void>(openBytes(bytes, "x"));
        return "";
    } catch (const InputError& error) {
        return error.what();
    }
}

std::string projectWith(const std::string& studies) {
    return R"({"format": "shopwright", "version": 1, "studies": [)" + studies + "]}";
}

Json arbitraryJson(int depth) {
    const auto word = [] {
        return *rc::gen::element<std::string>("", "a", "id", "é€", "\"\\\n\t", "007", std::string(200, 'x'));
    };
    switch (*rc::gen::inRange(0, depth == 0 ? 4 : 6)) {
    case 0: return {};
    case 1: return *rc::gen::arbitrary<bool>();
    case 2: return *rc::gen::arbitrary<double>() / *rc::gen::element(1.0, 3.0, 1e30);
    case 3: return word();
    default: break;
    }
    const bool isList = *rc::gen::arbitrary<bool>();
    Json container = isList ? Json::array() : Json::object();
    for (int count = *rc::gen::inRange(0, 5); count > 0; --count)
        isList ? container.push(arbitraryJson(depth - 1)) : container.set(word(), arbitraryJson(depth - 1));
    return container;
}

RC_GTEST_PROP(ProjectFile, AnyDataSurviveSavingAndLoading, ()) {
    Project project{"Plant", {{Json::object({{"name", "Study"}, {"anything", arbitraryJson(4)}})}}};
    addCandidate(project.studies[0], {.name = "Run",
                                      .method = "auto",
                                      .seed = 9'007'199'254'740'991,
                                      .status = Status::Feasible,
                                      .objective = *rc::gen::arbitrary<double>(),
                                      .reasons = {{"Why", {{"tank", "T1"}}}},
                                      .solution = arbitraryJson(3),
                                      .study = Json::object({{"old", arbitraryJson(2)}})});
    const std::string text = projectText(project);
    const Project loaded = openBytes(text, "x").project;
    RC_ASSERT(static_cast<bool>(loaded == project));
    RC_ASSERT(projectText(loaded) == text);
}

TEST(ProjectFile, ACopyOfDataIsNotChangedWithTheOriginal) {
    Json original = parseJson(R"({"cells": [{"w": 1}]})");
    const Json copy = original;
    original.setAt(Path::parse("cells[0].w"), 2).set("self", original);
    EXPECT_EQ(copy, parseJson(R"({"cells": [{"w": 1}]})"));
    EXPECT_EQ(original["self"]["cells"][0]["w"], 2);
    EXPECT_FALSE(original["self"].has("self"));
}

TEST(ProjectFile, WhatCannotBeAProjectIsRefusedWithItsCause) {
    EXPECT_THAT(refusalOf("{\n  \"format\": \"shopwright\",\n  \"version\" 1}"),
                HasSubstr("line 3, column 13: this is not valid JSON"));
    EXPECT_THAT(refusalOf(R"({"format": "shopwright", "version": 3, "studies": []})"), HasSubstr("format version 3"));
    EXPECT_THAT(refusalOf(R"({"format": "other"})"), HasSubstr("format: expected \"shopwright\""));
    EXPECT_THAT(refusalOf(projectWith(R"({"cells": [{"w": 1, "w": 2}]})")),
                HasSubstr("studies[0].cells[0]: the key \"w\" is given twice"));
    EXPECT_THAT(refusalOf(projectWith(std::string(100'000, '['))), HasSubstr("nested more than 64 levels"));
    EXPECT_THAT(refusalOf(projectWith("1e999")), HasSubstr("overflow"));
    EXPECT_THAT(refusalOf(" \n"), HasSubstr("empty"));
}

TEST(ProjectFile, AnErrorNamesItsPlaceAndAMisspeltKeyItsNearest) {
    const Project project =
        openBytes(
            projectWith(
                R"({"kind": "layout", "width": 9, "height": 9, "clearence": 1, "cells": [{"id": "saw", "w": -2, "h": 1}]}, {"kind": "lay"})"),
            "x")
            .project;
    EXPECT_THAT(validateStudyAt(project, 0).text().english(),
                HasSubstr("studies[0].cells[0].w: saw: expected a whole number from 1 to 100,000, found -2"));
    EXPECT_THAT(validateStudyAt(project, 0).text().english(),
                HasSubstr("unknown key \"clearence\" is ignored; did you mean \"clearance\"?"));
    EXPECT_THAT(validateStudyAt(project, 1).text().english(), HasSubstr("studies[1].kind: expected \"layout\""));
}

TEST(ProjectFile, EveryUsualEncodingGivesTheSameProject) {
    const std::string latin = projectWith("{\"name\": \"Fr\xE4se\"}\r\n");
    std::string little = "\xFF\xFE";
    std::string big;
    for (const char letter : latin) {
        little += {letter, '\0'};
        big += {'\0', letter};
    }
    for (const std::string& bytes : {latin, little, big, "\xEF\xBB\xBF" + projectWith("{\"name\": \"Fräse\"}")}) {
        EXPECT_EQ(openBytes(bytes, "x").project.studies[0].name(), "Fräse");
    }
}

class FileOfVersion : public ::testing::TestWithParam<int> {};
INSTANTIATE_TEST_SUITE_P(Saved, FileOfVersion, ::testing::Values(1, 2));

TEST_P(FileOfVersion, OpensWhole) {
    const std::string text = readFile("tests/cases/versions/" + std::to_string(GetParam()) + ".shop");
    const Project project = openBytes(text, "x").project;
    EXPECT_EQ(parseJson(projectText(project, GetParam())), parseJson(text));
    for (const Study& study : project.studies) {
        EXPECT_EQ(test::problemsOf(study.data), "");
        ASSERT_FALSE(study.candidates.empty());
        EXPECT_TRUE(faultsOf(typeOf(study.data), study.candidates[0]).empty());
    }
}

class Saving : public ::testing::Test {
protected:
    Saving() {
        fs::create_directories(folder);
        writeFileAtomically(file, "old");
    }
    ~Saving() override { fs::remove_all(folder); }

    /// The exit status of `body` in a process of its own, which may not write more than a thousand bytes to a file.
    static int underSizeLimit(const std::function<int()>& body) {
        const pid_t child = fork();
        if (child == 0) {
            const rlimit size{1000, 1000};
            const rlimit noCore{0, 0};
            _exit(setrlimit(RLIMIT_FSIZE, &size) == 0 && setrlimit(RLIMIT_CORE, &noCore) == 0 ? body() : 99);
        }
        int status = 0;
        waitpid(child, &status, 0);
        return WIFSIGNALED(status) ? -WTERMSIG(status) : WEXITSTATUS(status);
    }

    fs::path folder = fs::temp_directory_path() / ("shopwright-test-" + std::to_string(getpid()));
    fs::path file = folder / "plant.shop";
};

TEST_F(Saving, ASaveThatCannotBeCompletedSaysSoAndLeavesTheOldFile) {
    for (const std::size_t size : {5'000, 100'000}) {
        EXPECT_EQ(7, underSizeLimit([&] {
                      std::signal(SIGXFSZ, SIG_IGN);
                      try {
                          writeFileAtomically(file, std::string(size, 'n'));
                      } catch (const InputError& error) {
                          return std::string(error.what()).ends_with("File too large") ? 7 : 1;
                      }
                      return 0;
                  }));
        EXPECT_EQ(readFile(file), "old");
        EXPECT_EQ(std::distance(fs::directory_iterator(folder), {}), 1);
    }
}

TEST_F(Saving, AProgramKilledWhileSavingLeavesTheFileWhollyOldOrWhollyNew) {
    // The size limit's signal kills it in the middle of a write.
    EXPECT_EQ(-SIGXFSZ, underSizeLimit([&] { return writeFileAtomically(file, std::string(100'000, 'n')), 0; }));
    EXPECT_EQ(readFile(file), "old");

    const std::array versions{std::string(300'000, 'a'), std::string(200'000, 'b')};
    writeFileAtomically(file, versions[0]);
    for (int round = 1; round <= 20; ++round) {
        const pid_t child = fork();
        if (child == 0) {
            for (std::size_t turn = 0;; ++turn) writeFileAtomically(file, versions.at(turn % 2));
        }
        usleep(700 * round);
        kill(child, SIGKILL);
        waitpid(child, nullptr, 0);
        EXPECT_EQ(std::ranges::count(versions, readFile(file)), 1);
    }
}

TEST_F(Saving, TheOwnerAndTheGroupAreKept) {
    std::vector<gid_t> groups(static_cast<std::size_t>(::getgroups(0, nullptr)));
    groups.resize(static_cast<std::size_t>(::getgroups(static_cast<int>(groups.size()), groups.data())));
    std::erase(groups, ::getegid());
    const bool mayGiveAway = ::geteuid() == 0;
    const uid_t owner = mayGiveAway ? 4321 : ::geteuid();
    const gid_t group = groups.empty() ? 4322 : groups.front();
    if (::chown(file.c_str(), owner, group) != 0) GTEST_SKIP() << "this user has no second group";
    writeFileAtomically(file, "new");
    struct stat saved{};
    ASSERT_EQ(::stat(file.c_str(), &saved), 0);
    EXPECT_EQ(saved.st_uid, owner);
    EXPECT_EQ(saved.st_gid, group);
}

TEST_F(Saving, ALinkAndThePermissionsAreKept) {
    fs::permissions(file, fs::perms::owner_read | fs::perms::owner_write);
    fs::create_symlink(file, folder / "link.shop");
    writeFileAtomically(folder / "link.shop", "new");
    EXPECT_TRUE(fs::is_symlink(folder / "link.shop"));
    EXPECT_EQ(readFile(file), "new");
    EXPECT_EQ(fs::status(file).permissions(), fs::perms::owner_read | fs::perms::owner_write);
    EXPECT_THROW(writeFileAtomically(folder, "new"), InputError);
}

}  // namespace
}  // namespace shopwright

#include "ui/shell/compared_candidates.h"

namespace shopwright::ui {
namespace {

ComparePage::Request ofOneStudy(const Session& session, std::vector<Candidate> candidates, bool picked) {
    ComparePage::Request request{.commonData = session.diagnostics().hasErrors() ? Json() : session.data()};
    const Candidate* baseline = session.baselineCandidate();
    if (!baseline && !candidates.empty()) baseline = &candidates.front();
    if (!baseline) return request;
    const Candidate first = *baseline;
    const bool isKept = std::ranges::count(session.candidates(), first) > 0;
    const bool isAmongThem = std::erase(candidates, first) > 0;
    request.candidates = std::move(candidates);
    if (isAmongThem || !isKept || !picked) request.candidates.insert(request.candidates.begin(), first);
    if (request.commonData.isNull()) request.commonData = request.candidates.back().study;

    const auto surplus = std::ssize(request.candidates) - 1 - static_cast<std::ptrdiff_t>(Comparison::mostCandidates);
    if (surplus > 0) {
        request.candidates.erase(request.candidates.begin() + 1, request.candidates.begin() + 1 + surplus);
        request.note = ComparePage::tr(
                           "The baseline and the last six candidates are shown; %1 left out. Select others in the "
                           "project with Ctrl+click.")
                           .arg(surplus);
    }
    return request;
}

}  // namespace

ComparePage::Request comparedCandidates(Workbench& workbench, StudyId open,
                                        const std::vector<ProjectTree::Entry>& selected) {
    if (selected.size() < 2) {
        const Session* session = workbench.session(open);
        if (!session) return {};
        std::vector<Candidate> candidates = session->candidates();
        if (const auto draft = session->unkeptDraft()) candidates.push_back(*draft);
        return ofOneStudy(*session, candidates, false);
    }
    const StudyId first = selected.front().study;
    const bool oneStudy = std::ranges::count(selected, first, &ProjectTree::Entry::study) == std::ssize(selected);
    std::vector<Candidate> chosen;
    for (const ProjectTree::Entry& entry : selected) {
        const Study& study = *workbench.document().find(entry.study);
        if (study.candidates.empty()) continue;
        const auto named = std::ranges::find(study.candidates, entry.candidate, &Candidate::name);
        Candidate candidate = named != study.candidates.end() ? *named : study.candidates.back();
        if (!oneStudy) candidate.name = study.name() + ": " + candidate.name;
        if (std::ranges::count(chosen, candidate) == 0) chosen.push_back(candidate);
    }
    if (oneStudy && workbench.session(first)) return ofOneStudy(*workbench.session(first), chosen, true);
    return {chosen, chosen.empty() ? Json() : chosen.front().study};
}

}  // namespace shopwright::ui

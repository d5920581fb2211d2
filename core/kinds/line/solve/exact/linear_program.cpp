#include "core/kinds/line/solve/exact/linear_program.h"

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <CbcStrategy.hpp>
#include <ClpEventHandler.hpp>
#include <OsiClpSolverInterface.hpp>
#include <map>

namespace shopwright::line {
namespace {

/// Cutting the simplex short makes CBC take unfinished nodes for infeasible ones. So once that has happened,
/// only the bound from before it counts, and no proof.
struct Watch {
    const RunControl& control;
    const CbcModel* top = nullptr;
    bool cutShort = false;
    double bound = 0;

    bool mustStop(std::int64_t work) { return cutShort = cutShort || !control.spend(work); }
};

class SimplexWatcher final : public ClpEventHandler {
public:
    explicit SimplexWatcher(Watch& watch) : watch_(&watch) {}
    int event(Event which) override { return which == endOfIteration && watch_->mustStop(1) ? 0 : -1; }
    [[nodiscard]] ClpEventHandler* clone() const override { return new SimplexWatcher(*this); }

private:
    Watch* watch_;
};

class TreeWatcher final : public CbcEventHandler {
public:
    explicit TreeWatcher(Watch& watch) : watch_(&watch) {}
    using CbcEventHandler::event;
    CbcAction event(CbcEvent which) override {
        if (which != node && which != treeStatus) return noAction;
        if (which == treeStatus && !watch_->cutShort && model_ == watch_->top) {
            watch_->bound = std::max(watch_->bound, model_->getBestPossibleObjValue());
        }
        return watch_->mustStop(1) ? stop : noAction;
    }
    [[nodiscard]] CbcEventHandler* clone() const override { return new TreeWatcher(*this); }

private:
    Watch* watch_;
};

}  // namespace

int LinearProgram::addBinary(double cost) {
    binaries_.push_back(addReal(1));
    costs_.back() = cost;
    return binaries_.back();
}

int LinearProgram::addReal(double most) {
    costs_.push_back(0);
    uppers_.push_back(most);
    return static_cast<int>(costs_.size()) - 1;
}

void LinearProgram::addAtMost(const Terms& terms, double most) {
    const auto raises = [](const Term& term) { return term.variable >= 0 && term.factor > 0; };
    if (most < 0 || std::ranges::any_of(terms, raises)) addRow(terms, -COIN_DBL_MAX, most);
}

void LinearProgram::addEqual(const Terms& terms, double value) {
    addRow(terms, value, value);
}

void LinearProgram::addRow(const Terms& terms, double least, double most) {
    std::map<int, double> merged;
    for (const Term& term : terms) merged[term.variable] += term.factor;
    for (const auto& [variable, factor] : merged) {
        if (variable < 0 || factor == 0) continue;
        variables_.push_back(variable);
        factors_.push_back(factor);
    }
    rowStarts_.push_back(static_cast<int>(variables_.size()));
    rowLeast_.push_back(least);
    rowMost_.push_back(most);
}

LinearProgram::Result LinearProgram::solve(double cutoff, const RunControl& control) const {
    const int columns = static_cast<int>(costs_.size());
    const CoinPackedMatrix matrix(false, columns, static_cast<int>(rowMost_.size()), rowStarts_.back(), factors_.data(),
                                  variables_.data(), rowStarts_.data(), nullptr);
    OsiClpSolverInterface solver;
    solver.messageHandler()->setLogLevel(0);
    solver.loadProblem(matrix, nullptr, uppers_.data(), costs_.data(), rowLeast_.data(), rowMost_.data());
    solver.setInteger(binaries_.data(), static_cast<int>(binaries_.size()));
    // Presolve cannot be stopped, and the initial solve would take over the handler of Ctrl+C.
    solver.setHintParam(OsiDoPresolveInInitial, false, OsiHintDo);
    ClpSolve plainDual;
    plainDual.setSolveType(ClpSolve::useDual);
    plainDual.setPresolveType(ClpSolve::presolveOff);
    plainDual.setSpecialOption(2, 1);
    solver.setSolveOptions(plainDual);

    Watch watch{control};
    const SimplexWatcher simplexWatcher(watch);
    solver.getModelPtr()->passInEventHandler(&simplexWatcher);
    solver.resolve();
    if (watch.cutShort) return {};
    if (solver.isProvenPrimalInfeasible()) return {.complete = true};
    if (solver.isProvenOptimal()) watch.bound = solver.getObjValue();

    CbcModel model(solver);
    watch.top = &model;
    model.setLogLevel(0);
    const TreeWatcher treeWatcher(watch);
    model.passInEventHandler(&treeWatcher);
    CbcStrategyDefault strategy(1, 5, 5);
    model.setStrategy(strategy);
    if (cutoff < COIN_DBL_MAX) model.setCutoff(cutoff);
    model.branchAndBound();

    Result result{.bound = std::min(watch.bound, cutoff),
                  .complete = !watch.cutShort && (model.isProvenOptimal() || model.isProvenInfeasible())};
    if (const double* best = model.bestSolution()) result.values.emplace(best, best + columns);
    return result;
}

}  // namespace shopwright::line

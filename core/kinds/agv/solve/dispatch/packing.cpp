#include <algorithm>

#include "core/kinds/agv/solve/dispatch/simulation.h"

namespace shopwright::agv {
namespace {

/// Seven bits to a byte; the eighth says that more follow.
void putNumber(std::string& text, Time number) {
    for (; number >= 128; number >>= 7) text.push_back(static_cast<char>((number & 127) | 128));
    text.push_back(static_cast<char>(number));
}

Time takeNumber(std::string_view& text) {
    Time number = 0;
    for (int shift = 0;; shift += 7) {
        const auto byte = static_cast<unsigned char>(text.front());
        text.remove_prefix(1);
        number |= static_cast<Time>(byte & 127) << shift;
        if (byte < 128) return number;
    }
}

}  // namespace

void Simulation::pack(std::string& text) const {
    // Past dates only ever get compared, so each is written as the number of later ones.
    std::vector<Time> dates{now_};
    dates.reserve(1 + requests_ + waiting_);
    for (const Machine& machine : machines_) {
        for (int pallet = machine.requests.first; pallet != none; pallet = pallets_[pallet].next)
            dates.push_back(pallets_[pallet].requested);
    }
    for (const Cart& cart : carts_) {
        if (cart.phase == Phase::Waiting) dates.push_back(cart.waitingSince);
    }
    std::ranges::sort(dates);
    dates.erase(std::unique(dates.begin(), dates.end()), dates.end());
    const auto put = [&text](Time number) { putNumber(text, number); };
    const auto putAge = [&](Time date) { put(dates.end() - std::ranges::upper_bound(dates, date)); };

    text.clear();
    for (const int count : toCome_) put(count);
    for (std::size_t station = 0; station < machines_.size(); ++station) {
        const Machine& machine = machines_[station];
        put(machine.taken);
        put(machine.inOutput);
        put(machine.pallet == none ? 0 : pallets_[machine.pallet].leg + 1);
        if (machine.pallet != none) put(workEnds_[station] == never ? 0 : workEnds_[station] - now_);
        put(machine.input.size);
        for (int pallet = machine.input.first; pallet != none; pallet = pallets_[pallet].next)
            put(pallets_[pallet].leg);
        put(machine.requests.size);
        for (int pallet = machine.requests.first; pallet != none; pallet = pallets_[pallet].next) {
            put(pallets_[pallet].leg);
            putAge(pallets_[pallet].requested);
        }
    }
    for (const Cart& cart : carts_) {
        put(static_cast<int>(cart.phase));
        put(cart.place);
        if (cart.phase == Phase::Idle) continue;
        put(pallets_[cart.pallet].leg);
        cart.phase == Phase::Waiting ? putAge(cart.waitingSince) : put(cart.until - now_);
    }
}

void Simulation::unpack(std::string_view text, Time now) {
    const auto take = [&text] { return static_cast<int>(takeNumber(text)); };
    now_ = now;
    nextWorkEnd_ = never;
    pallets_.clear();
    sparePallet_ = none;
    idle_ = waiting_ = requests_ = 0;
    admitted_ = shop_->jobCount();
    for (int& count : toCome_) admitted_ -= count = take();
    for (std::size_t station = 0; station < machines_.size(); ++station) {
        Machine& machine = machines_[station];
        machine = {.taken = take(), .inOutput = take()};
        workEnds_[station] = never;
        if (const int leg = take() - 1; leg != none) {
            machine.pallet = newPallet(leg, 0);
            if (const Time left = takeNumber(text); left > 0) workEnds_[station] = now + left;
            nextWorkEnd_ = std::min(nextWorkEnd_, workEnds_[station]);
        }
        for (int left = take(); left > 0; --left) append(machine.input, newPallet(take(), 0));
        for (int left = take(); left > 0; --left, ++requests_) {
            append(machine.requests, newPallet(take(), 0));
            pallets_.back().requested = now - take();
        }
    }
    for (Cart& cart : carts_) {
        cart = {.phase = static_cast<Phase>(take()), .place = take()};
        if (cart.phase == Phase::Idle) {
            ++idle_;
            continue;
        }
        cart.pallet = newPallet(take(), 0);
        if (cart.phase == Phase::Waiting) {
            cart.waitingSince = now - take();
            ++waiting_;
        } else {
            cart.until = now + takeNumber(text);
        }
    }
    gone_ = admitted_ - static_cast<int>(pallets_.size());
}

}  // namespace shopwright::agv

#include "core/kinds/layout/floor/model/starter.h"

#include "core/base/json_text.h"

namespace shopwright::layout::floor {

Json blankStudy() {
    return parseJson(R"({
        "kind": "layout", "name": "Workshop layout", "model": "floor", "lengths": "metres", "unit": 0.5,
        "width": 60, "height": 40, "clearance": 1, "wall_clearance": 0.5, "currency": "EUR", "period": "year",
        "transports": [{"id": "forklift", "width": 3.5, "speed": 1.5, "handling_time": 30, "cost_per_hour": 45}],
        "keep_to_aisles": true, "new_aisles": {"width": 3.5, "most": 6, "reach_doors": true}, "cells": []})");
}

Json sampleStudy() {
    const Json things = parseJson(R"({
        "width": 42, "height": 26,
        "zones": [{"id": "Office", "x": 0, "y": 21, "w": 7, "h": 5}],
        "doors": [{"id": "Goods in", "x": 0, "y": 12, "width": 4}, {"id": "Goods out", "x": 42, "y": 12, "width": 4}],
        "cells": [
            {"id": "Store", "area": 48, "today": {"x": 28, "y": 4, "w": 8, "h": 6, "side": "bottom"}},
            {"id": "Sawing", "w": 6.2, "h": 4, "access": "any_side", "today": {"x": 9, "y": 13.5, "side": "top"}},
            {"id": "Turning", "w": 7, "h": 5, "access": "any_side", "today": {"x": 5, "y": 5, "side": "bottom"}},
            {"id": "Milling", "w": 6.5, "h": 5, "access": "any_side", "today": {"x": 29, "y": 13.5, "side": "top"}},
            {"id": "Welding", "w": 5, "h": 5, "access": "any_side", "today": {"x": 17, "y": 5, "side": "bottom"}},
            {"id": "Assembly", "w": 9, "h": 5.5, "access": "any_side", "today": {"x": 17, "y": 13.5, "side": "top"}}],
        "today_aisles": [{"x": 0, "y": 10, "w": 42, "h": 3.5}],
        "products": [
            {"id": "Shaft", "demand": 60000, "batch": 20,
             "route": ["Goods in", "Store", "Sawing", "Turning", "Assembly", "Goods out"]},
            {"id": "Housing", "demand": 20000, "batch": 10,
             "route": ["Goods in", "Store", "Milling", "Assembly", "Goods out"]},
            {"id": "Frame", "demand": 6000, "batch": 5,
             "route": ["Goods in", "Store", "Sawing", "Welding", "Milling", "Goods out"]}]})");
    Json study = blankStudy();
    for (const auto& [key, value] : things.members()) study.set(key, value);
    return study;
}

}  // namespace shopwright::layout::floor

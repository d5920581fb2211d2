#pragma once

#include <array>

namespace shopwright::dxf {

constexpr double surveyFoot = 1200.0 / 3937;

/// By the code in $INSUNITS. Code 0 is no unit.
constexpr std::array metresInUnit{0.0,
                                  0.0254,
                                  0.3048,
                                  1609.344,
                                  0.001,
                                  0.01,
                                  1.0,
                                  1e3,
                                  2.54e-8,
                                  2.54e-5,
                                  0.9144,
                                  1e-10,
                                  1e-9,
                                  1e-6,
                                  0.1,
                                  10.0,
                                  100.0,
                                  1e9,
                                  149'597'870'700.0,
                                  9.4607304725808e15,
                                  3.0856775814914e16,
                                  surveyFoot,
                                  surveyFoot / 12,
                                  3 * surveyFoot,
                                  5280 * surveyFoot};

}  // namespace shopwright::dxf

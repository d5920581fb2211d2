#include <shopwright/shopwright.h>

#include <iostream>

int main(int, char** arguments) {
    for (const auto& result : shopwright::api::solveFile(arguments[1], {.timeLimit = 600})) {
        std::cout << result.study << ": " << result.status << ' ' << result.objective.value_or(0) << '\n';
    }
}

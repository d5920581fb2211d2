#pragma once

namespace shopwright {

/// The cores that this process may use, which can be fewer than the machine has.
[[nodiscard]] int usableCores();

/// Has the calling thread, and the threads that it starts, yield to the rest of the program on a busy machine.
void lowerThreadPriority();

}  // namespace shopwright

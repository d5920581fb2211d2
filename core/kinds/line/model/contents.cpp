#include "core/kinds/line/model/contents.h"

#include "core/kinds/line/model/part/library.h"

namespace shopwright::line {

TypedCounts typedCountsOf(const Json& study) {
    return {study["operations"].size(), study["part"]["features"].size(), study["precedence"].size()};
}

PlaneSize sizeOfPlane(const Json& study, const std::string& feature) {
    const Json& features = study["part"]["features"];
    const Json& plane = features[features.indexOfId(feature).value_or(features.size())];
    return {plane["length"].optionalNumber(), plane["width"].optionalNumber()};
}

bool usesBuiltInCuttingData(const Json& study) {
    return libraryOf(study["part"])["cutting"] == builtInLibrary()["cutting"];
}

}  // namespace shopwright::line

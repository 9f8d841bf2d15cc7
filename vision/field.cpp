#include "echoroute/vision/field.hpp"

namespace echoroute::vision {

template class Grid<float>;

}  // namespace echoroute::vision

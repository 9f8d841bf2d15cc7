# Debian's CMake package for OpenCV needs every module installed; we use three.
find_path(OPENCV_INCLUDE_DIR opencv2/core.hpp PATH_SUFFIXES opencv4 REQUIRED)
add_library(opencv INTERFACE IMPORTED GLOBAL)
target_include_directories(opencv INTERFACE ${OPENCV_INCLUDE_DIR})
target_link_libraries(opencv INTERFACE opencv_core opencv_imgproc opencv_video)

echoroute_library(vision PUBLIC_HEADERS field.hpp nowcast/nowcast.hpp contours.hpp)
target_link_libraries(echoroute_vision PRIVATE opencv)

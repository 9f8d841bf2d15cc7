#define CATCH_CONFIG_RUNNER
#include <cstdlib>
#include <iostream>
#include <string_view>

#include <catch2/catch.hpp>

int main(int argc, char** argv) {
  constexpr int skipped = 77;
  if (std::string_view(argv[0]).ends_with("test_samples") && std::getenv("ECHOROUTE_SAMPLES") == nullptr) {
    std::cout << "Skipped: set ECHOROUTE_SAMPLES to the folder of real samples.\n";
    return skipped;
  }
  return Catch::Session().run(argc, argv) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

#pragma once

#include <memory>
#include <string>

#include <cpl_conv.h>
#include <cpl_vsi.h>
#include <gdal.h>
#include <ogr_srs_api.h>

namespace echoroute::vision {

/// A function of GDAL, which is loaded on first use: linking it would add 0.1 s to every command.
/// Only the GTiff, GRIB and netCDF drivers are registered. Throws PictureError.
[[nodiscard]] void* gdal_symbol(const char* name);

#define ECHOROUTE_GDAL(function) reinterpret_cast<decltype(&(function))>(gdal_symbol(#function))

/// A name in GDAL's memory file system, removed with this object. GDAL is never given a path on disk, so
/// it reads no side files.
class GdalMemoryFile {
 public:
  GdalMemoryFile();
  /// A file of these bytes, which must outlive it.
  explicit GdalMemoryFile(std::string& bytes);
  GdalMemoryFile(const GdalMemoryFile&) = delete;
  GdalMemoryFile& operator=(const GdalMemoryFile&) = delete;
  ~GdalMemoryFile();

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::string bytes() const;

 private:
  std::string name_;
};

using GdalDataset = std::unique_ptr<void, decltype(&GDALClose)>;

/// GDAL's last message on this thread, without the memory file's name.
[[nodiscard]] std::string gdal_message(const GdalMemoryFile& file);

}  // namespace echoroute::vision

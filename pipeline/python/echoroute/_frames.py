"""Grids in memory: our own `Frame`, and xarray's DataArray."""
import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timezone
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._calls import FileName, file_name, is_file, seconds

EAST_NAMES = "lon", "longitude", "x", "projection_x_coordinate"
NORTH_NAMES = "lat", "latitude", "y", "projection_y_coordinate"
MEMBER_NAMES = "realization", "member", "ens_number", "number"
FEET_IN = {"ft": 1, "feet": 1, "kft": 1000, "m": 1 / 0.3048, "km": 1000 / 0.3048}


@dataclass(frozen=True, eq=False)
class Frame:
    """One radar scan as a grid of reflectivity.

    dbz: rows from the north. NaN, or a mask, marks what the radar did not see; -99 or -inf is clear air.
    bounds: the grid's outer edges (west, south, east, north), in degrees or else in the units of `crs`.
    time: of the scan. One without a time zone is UTC.
    crs: anything that PROJ knows, such as "EPSG:3857". None for longitude and latitude.
    """

    dbz: ArrayLike
    bounds: tuple[float, float, float, float]
    time: datetime
    crs: str | None = None


#: A picture's file, a `Frame`, or an xarray DataArray, which may have several times.
FrameLike = FileName | Frame | Any


def frame_from(made: tuple[NDArray[np.float32], tuple[float, float, float, float], int, str]) -> Frame:
    dbz, bounds, time, crs = made
    return Frame(dbz, bounds, datetime.fromtimestamp(time, timezone.utc), crs or None)


def is_data_array(value: object) -> bool:
    return all(hasattr(value, name) for name in ("dims", "coords", "isel", "dtype"))


def _run_coordinate(array: Any) -> Any:
    """When a forecast was made, or None."""
    return next((coordinate for key, coordinate in array.coords.items()
                 if "forecast_reference_time" in (key, coordinate.attrs.get("standard_name"))), None)


def _require_observed(name: str, value: Any) -> None:
    array = value.dbz if isinstance(value, Frame) else value
    run = _run_coordinate(array) if is_data_array(array) else None
    if run is not None and any((array[key] > run).any() for key in ("valid_time", "time")
                               if key in array.coords and array[key].dtype.kind == "M"):
        raise ValueError(f"{name}: has a forecast, and not what a radar saw. Leave it out, or if it is of "
                         "reflectivity give it as `forecast`.")


def _dimension(array: Any, names: Iterable[str]) -> str | None:
    def names_of(dimension: str) -> set[str]:
        attributes = array.coords[dimension].attrs if dimension in array.coords else {}
        return {str(dimension).lower(), attributes.get("standard_name", "")}

    return next((dimension for dimension in array.dims if names_of(dimension) & set(names)), None)


def _north_up(name: str, array: Any) -> tuple[Any, str, str]:
    """With its rows from the north and its columns from the west, and the names of those two dimensions."""
    north, east = _dimension(array, NORTH_NAMES), _dimension(array, EAST_NAMES)
    if north is None or east is None or north not in array.coords or east not in array.coords:
        raise ValueError(
            f"{name}: has the dimensions {array.dims}, and no coordinates along them that say where it "
            "lies. Give it 1-D lat and lon, or y and x with a CRS.")
    across = np.unwrap(array[east].values, period=360) if _is_degrees(array, east) else array[east].values
    array = array.assign_coords({east: array[east].copy(data=across)}).transpose(..., north, east)
    return array.sortby(east).sortby(north, ascending=False), north, east


def _is_degrees(array: Any, east: str) -> bool:
    attributes = array[east].attrs
    return east.lower().startswith("lon") or attributes.get("standard_name") == "longitude" or (
        attributes.get("units") == "degrees_east")


def _edges(name: str, axis: Any) -> tuple[float, float]:
    centres = np.sort(axis.values.astype(float))
    step = (centres[-1] - centres[0]) / max(len(centres) - 1, 1)
    if not step > 0 or np.abs(centres - centres[0] - step * np.arange(len(centres))).max() > step / 10:
        raise ValueError(f"{name}: its {axis.name} is not evenly spaced. Interpolate it onto a regular grid.")
    # Twelve digits take off what the division has added.
    return float(f"{centres[0] - step / 2:.12g}"), float(f"{centres[-1] + step / 2:.12g}")


def _crs(name: str, array: Any, east: str) -> str | None:
    if _is_degrees(array, east):
        return None
    holders = [
        array.attrs, *(coordinate.attrs for coordinate in array.coords.values() if coordinate.ndim == 0)
    ]
    found = next((holder[key] for holder in holders
                  for key in ("crs_wkt", "spatial_ref", "crs") if key in holder), None)
    if found is None or array[east].attrs.get("units") == "km":
        raise ValueError(f'{name}: its x and y need a CRS, and to be in its units. Give one as attrs["crs"].')
    return str(found)


def frames_in(name: str, array: Any) -> list[Frame]:
    """One for each time of a DataArray, placed by its coordinates."""
    array, north, east = _north_up(name, array)
    clock = next((key for key in ("valid_time", "time") if key in array.coords), None)
    if clock is None or array[clock].dtype.kind != "M":
        raise ValueError(f"{name}: has no time. Give it a coordinate `time` of dates, as with assign_coords.")
    array = array.squeeze([key for key in array.dims if key not in (north, east) and array.sizes[key] == 1])
    if set(array.dims[:-2]) - set(array[clock].dims) or array[clock].ndim > 1:
        raise ValueError(
            f"{name}: has the dimensions {array.dims}. Keep only time and the two of the map, as with "
            "max or isel.")
    (west_edge, east_edge), (south_edge, north_edge) = _edges(name, array[east]), _edges(name, array[north])
    crs = _crs(name, array, east)
    turns = 360 * round(west_edge / 360) if crs is None else 0
    bounds = west_edge - turns, south_edge, east_edge - turns, north_edge
    steps = list(array.sortby(clock)) if array.ndim == 3 else [array]
    return [
        Frame(step.values, bounds, datetime.fromtimestamp(seconds(name, step[clock].values[()]),
                                                          timezone.utc), crs) for step in steps
    ]


def _dbz_frames(name: str, value: Any) -> list[Frame]:
    """A Frame whose values are a DataArray is turned by that, and must agree with it on where it lies."""
    array = value.dbz if isinstance(value, Frame) else value
    if isinstance(value, Frame) and not (is_data_array(array) and set(array.dims) & set(array.coords)):
        return [value]
    if not is_data_array(array):
        raise ValueError(
            f"{name}: has a {type(value).__name__}. Give each frame as a file name, an echoroute.Frame "
            "or a DataArray.")
    # Arithmetic drops an array's unit, and keeps its name.
    names = f"{array.name} {array.attrs.get('standard_name')} {array.attrs.get('long_name')}"
    is_rain = re.search("rain|prec|rate", names, re.I) and not re.search("dbz|refl", names, re.I)
    unit = str(array.attrs.get("units", "no stated unit, and is named as rain" if is_rain else "dBZ"))
    if not unit.lower().startswith("db"):
        raise ValueError(
            f'{name}: is in {unit}. Convert it and set its units to "dBZ", or give its file.')
    if not isinstance(value, Frame):
        return frames_in(name, array)
    array, north, _ = _north_up(name, array)
    south_edge, north_edge = _edges(name, array[north])
    pixel = (north_edge - south_edge) / array.sizes[north]
    if max(abs(south_edge - value.bounds[1]), abs(north_edge - value.bounds[3])) > pixel:
        raise ValueError(
            f"{name}: its bounds are not those of its DataArray's coordinates. Give the DataArray alone.")
    return [Frame(array.values, value.bounds, value.time, value.crs)]


def grid_of(name: str, frame: Frame, factor: float = 1) -> _core.Grid:
    values: Any = np.ma.asarray(frame.dbz)
    if values.ndim != 2 or values.dtype.kind not in "fiu":
        raise ValueError(f"{name}: has the shape {values.shape} and the type {values.dtype}. "
                         "Give rows and columns of dBZ.")
    try:
        west, south, east, north = map(float, frame.bounds)
    except (TypeError, ValueError):
        raise ValueError(
            f"{name}: has the bounds {frame.bounds!r}. Give (west, south, east, north).") from None
    dbz = values.astype(np.float32).filled(np.nan) * np.float32(factor)
    dbz[np.isneginf(dbz)] = -99
    return _core.Grid(dbz, (west, south, east, north), seconds(name, frame.time), str(frame.crs or ""))


def listed(value: Any) -> list[Any]:
    is_one = (is_file(value) or hasattr(value, "coords") or isinstance(value, np.ndarray) and value.ndim != 1
              or not isinstance(value, Iterable))
    return [] if value is None else [value] if is_one else list(value)


def files_among(name: str, value: Any) -> list[bytes]:
    return [file_name(name, item) for item in listed(value) if is_file(item)]


def radar_frames(name: str, value: Any, radar: FileName | None) -> _core.Frames:
    for item in listed(value):
        _require_observed(name, item)
    grids = [
        grid_of(f"{name}, grid {number}", frame) for number, item in enumerate(listed(value))
        if not is_file(item) for frame in _dbz_frames(name, item)
    ]
    return _core.Frames(files_among(name, value), grids, file_name("radar", radar))


def tops_grids(value: Any) -> list[_core.Grid]:
    grids = []
    for item in (item for item in listed(value) if not is_file(item)):
        if not is_data_array(item) or item.attrs.get("units") not in FEET_IN:
            raise ValueError(f"tops: give files, or DataArrays whose units are one of {', '.join(FEET_IN)}.")
        _require_observed("tops", item)
        grids += [grid_of("tops", frame, FEET_IN[item.attrs["units"]]) for frame in frames_in("tops", item)]
    return grids


def forecast_grids(value: Any) -> tuple[list[list[_core.Grid]], int | None]:
    """By member and then by time, with the time of their run where that is stated."""
    items = [item for item in listed(value) if not is_file(item)]
    if not items:
        return [], None
    axis = _dimension(items[0], MEMBER_NAMES) if is_data_array(items[0]) else None
    members = [[item.isel({axis: member}) for item in items]
               for member in range(items[0].sizes[axis])] if axis else [items]
    by_member = [sorted((frame for item in member for frame in _dbz_frames("forecast", item)),
                        key=lambda frame: seconds("forecast", frame.time)) for member in members]
    run = _run_coordinate(items[0]) if is_data_array(items[0]) else None
    return ([[grid_of("forecast", frame) for frame in frames] for frames in by_member],
            None if run is None else seconds("forecast", run.values.max()))
